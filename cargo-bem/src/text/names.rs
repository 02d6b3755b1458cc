//! Resolves the names of the project's constants, functions and template slots to their text. An
//! ambiguous name is not resolved.

use super::tree::{Name, Slot, Text};
use crate::source::SourceId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::sync::Arc;

/// The most glob imports of one file that are searched for a name.
const MOST_GLOBS: usize = 100;

/// The Rust block and module in which a declaration or an import is visible, for resolving names.
#[derive(Clone)]
pub struct Reach {
    /// The byte range of the innermost Rust block or module around a declaration, in which the
    /// declared name is visible.
    pub block: Range<usize>,
    /// The byte offset at which the module around a declaration begins. It identifies the module,
    /// because a nested module inherits no names.
    pub module_start: usize,
    /// The name of the innermost Rust module around a declaration, for resolving paths such as
    /// `ui::card`.
    pub module: Arc<str>,
}

/// One name that a `use` brings in.
pub struct Import {
    /// The name under which the item is imported, or `*` for a glob.
    pub alias: Arc<str>,
    /// The path segments before the imported item's own name, such as `crate` and `ui` in
    /// `use crate::ui::CARD`.
    pub path: Vec<Arc<str>>,
    pub name: Arc<str>,
    pub is_public: bool,
    pub reach: Reach,
}

impl Import {
    fn owner(&self) -> &str {
        self.path.last().map_or("", |it| it)
    }
}

/// Returns whether a path begins with `crate`, `self` or `super`, and so stays in its own crate.
pub fn is_local_path(path: &[Arc<str>]) -> bool {
    path.first().is_some_and(|it| ["crate", "self", "super"].contains(&&**it))
}

/// A Rust constant or function, and the text that it produces, so that the classes in `class=CARD`
/// can be found.
pub struct Item {
    /// The name of the item's module, or of its type if `is_member` is set.
    pub owner: Arc<str>,
    pub name: String,
    pub is_member: bool,
    pub text: Text,
}

/// The constants, functions, imports and template blocks of one file, through which a name in a
/// class attribute is followed to its text.
#[derive(Default)]
pub struct Declared {
    pub items: Vec<Item>,
    /// The names that the file's `use` items bring in, keyed by the name under which each is
    /// visible, or `*` for a glob.
    imports: FxHashMap<Arc<str>, Vec<Import>>,
    pub slots: Vec<(Slot, Text)>,
}

impl Declared {
    pub fn import(&mut self, import: Import) {
        self.imports.entry(import.alias.clone()).or_default().push(import);
    }

    pub fn imports(&self) -> impl Iterator<Item = &Import> {
        self.imports.values().flatten()
    }

    pub fn imported(&self, alias: &str) -> &[Import] {
        self.imports.get(alias).map_or(&[], Vec::as_slice)
    }

    /// Returns the name that `use … as alias` renamed, or else `alias` itself.
    pub fn original<'a>(&'a self, alias: &'a str) -> &'a str {
        self.imported(alias).last().map_or(alias, |import| &import.name)
    }
}

/// A key for finding a Rust constant or function by name. Each is indexed with its file and its
/// module or type, with only the latter, and by its bare name.
#[derive(PartialEq, Eq, Hash)]
enum Lookup<'a> {
    InFile { file: SourceId, owner: &'a str, name: &'a str },
    Owned { owner: &'a str, name: &'a str },
    Free(&'a str),
    Method(&'a str),
}

/// An index of the constants, functions and template blocks in all files, for following a name such
/// as `CARD` in `class=CARD` to its text.
#[derive(Default)]
pub struct Names<'a> {
    files: FxHashMap<SourceId, &'a Declared>,
    /// The text that each Rust constant or function produces. The slice is empty if several share
    /// the key, so that an ambiguous name is not followed.
    items: FxHashMap<Lookup<'a>, &'a [Text]>,
    slots: FxHashMap<&'a Slot, Vec<Text>>,
    /// The names of `bem!`, its wrapper macros, and the macros that may call one of them.
    pub our_macros: FxHashSet<String>,
}

impl<'a> Names<'a> {
    /// Indexes the constants, functions and template blocks that each file declares.
    pub fn new(files: impl Iterator<Item = (SourceId, &'a Declared)> + Clone) -> Self {
        const KEYS_OF_AN_ITEM: usize = 3;
        let mut names = Self::default();
        names
            .items
            .reserve(KEYS_OF_AN_ITEM * files.clone().map(|(_, it)| it.items.len()).sum::<usize>());
        files.for_each(|(file, declared)| names.add(file, declared));
        names
    }

    fn add(&mut self, file: SourceId, declared: &'a Declared) {
        self.files.insert(file, declared);
        for Item { owner, name, is_member, text } in &declared.items {
            let widest = if *is_member { Lookup::Method(name) } else { Lookup::Free(name) };
            for key in [Lookup::InFile { file, owner, name }, Lookup::Owned { owner, name }, widest]
            {
                let entry = self.items.entry(key);
                entry.and_modify(|it| *it = &[]).or_insert(std::slice::from_ref(text));
            }
        }
        for (slot, text) in &declared.slots {
            self.slots.entry(slot).or_default().push(text.clone());
        }
    }

    /// Returns the texts that a constant, function, macro call or template block may produce. The
    /// slice is empty if that is unknown.
    pub fn follow<'b>(&'b self, name: &'b Name) -> &'b [Text] {
        let texts = match name {
            Name::Slot(slot) => self.slot(slot),
            Name::Macro { name, arguments } => {
                (!self.our_macros.contains(&**name)).then_some(std::slice::from_ref(arguments))
            }
            Name::Method(name) => self.item(&Lookup::Method(name)),
            Name::Path { file, module, owner, name } => {
                self.path(*file, module, owner.as_deref(), name)
            }
        };
        texts.unwrap_or_default()
    }

    fn item<'b>(&'b self, key: &Lookup<'b>) -> Option<&'b [Text]> {
        self.items.get(key).copied()
    }

    /// Returns the texts that templates supply for a `{% block %}`, a variable, or a
    /// `{% macro %}`'s body or parameter. A macro counts only if it is defined exactly once.
    fn slot(&self, slot: &Slot) -> Option<&[Text]> {
        if let Slot::Body(name) | Slot::Argument { of: name, .. } = slot {
            self.slots.get(&Slot::Body(name.clone())).filter(|bodies| bodies.len() == 1)?;
        }
        self.slots.get(slot).map(Vec::as_slice)
    }

    /// Returns the text of the constant or function that a Rust path names, trying the file's own
    /// items before those that it imports.
    fn path<'b>(
        &'b self,
        file: SourceId,
        module: &'b str,
        owner: Option<&'b str>,
        name: &'b str,
    ) -> Option<&'b [Text]> {
        let declared = self.files.get(&file)?;
        let here = |owner, name| self.item(&Lookup::InFile { file, owner, name });
        let of_owner =
            |owner, name| here(owner, name).or_else(|| self.item(&Lookup::Owned { owner, name }));
        // A path inside the crate may go through a re-export. Another crate's item is not followed.
        let through = |import: &'b Import, name| {
            of_owner(import.owner(), name)
                .or_else(|| self.item(&Lookup::Free(name)).filter(|_| is_local_path(&import.path)))
        };
        match owner {
            Some("crate" | "super") => self.item(&Lookup::Free(name)),
            Some(owner) => of_owner(declared.original(owner), name),
            None => here(module, name).or_else(|| match declared.imported(name).last() {
                Some(import) => through(import, &import.name),
                None => {
                    declared.imported("*").iter().take(MOST_GLOBS).find_map(|it| through(it, name))
                }
            }),
        }
    }
}
