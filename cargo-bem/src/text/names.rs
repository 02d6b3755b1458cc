//! What the project's names stand for. One that could stand for two things stands for nothing.

use super::Text;
use crate::source::SourceId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::sync::Arc;

/// The `use … ::*` of one file that are searched for a name.
const MOST_GLOBS: usize = 100;

pub enum Name {
    /// A Rust path's last name, and the type or module before it, as written in `module`.
    Path {
        file: SourceId,
        module: Arc<str>,
        owner: Option<Arc<str>>,
        name: Arc<str>,
    },
    /// A method of a type that is not known.
    Method(Arc<str>),
    /// A macro's call. Its arguments stand for it, unless the macro is one of ours.
    Macro {
        name: Arc<str>,
        arguments: Text,
    },
    Slot(Slot),
}

/// Something in a template that any template may fill.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Slot {
    /// A `{% block %}`, which a child replaces.
    Block(String),
    /// What a `{% macro %}` gives.
    Body(String),
    /// A macro's parameter, by its name or by its number.
    Argument { of: String, key: String },
    /// What stands between a `{% set name %}` and its end.
    Capture { file: SourceId, offset: usize },
}

/// The part of a Rust file in which a name is known.
#[derive(Clone)]
pub struct Reach {
    /// The bytes of the innermost block or module.
    pub block: Range<usize>,
    /// Where the innermost module begins, as one inside it inherits no names.
    pub module_start: usize,
    /// That module's name.
    pub module: Arc<str>,
}

/// One name that a `use` brings in.
pub struct Import {
    /// `*` for a glob.
    pub alias: Arc<str>,
    /// The names before the last.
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

/// Whether a path surely stays in its own crate.
pub fn is_local_path(path: &[Arc<str>]) -> bool {
    path.first().is_some_and(|it| ["crate", "self", "super"].contains(&&**it))
}

/// A constant or a function, and the text that it gives.
pub struct Item {
    /// Its module, or its type if it `is_member`.
    pub owner: Arc<str>,
    pub name: String,
    pub is_member: bool,
    pub text: Text,
}

/// The names of one file.
#[derive(Default)]
pub struct Declared {
    pub items: Vec<Item>,
    /// By their aliases.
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

    /// What a name was before a `use … as`.
    pub fn original<'a>(&'a self, alias: &'a str) -> &'a str {
        self.imported(alias).last().map_or(alias, |import| &import.name)
    }
}

/// The ways to find an item, from the narrowest.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    InFile { file: SourceId, owner: &'a str, name: &'a str },
    Owned { owner: &'a str, name: &'a str },
    Free(&'a str),
    Method(&'a str),
}

/// The names of all files.
#[derive(Default)]
pub struct Names<'a> {
    files: FxHashMap<SourceId, &'a Declared>,
    /// Empty if several items have the key.
    items: FxHashMap<Key<'a>, &'a [Text]>,
    slots: FxHashMap<&'a Slot, Vec<Text>>,
    /// The macros that are ours, or that may call one of ours.
    pub our_macros: FxHashSet<String>,
}

impl<'a> Names<'a> {
    pub fn add(&mut self, file: SourceId, declared: &'a Declared) {
        self.files.insert(file, declared);
        for Item { owner, name, is_member, text } in &declared.items {
            let widest = if *is_member { Key::Method(name) } else { Key::Free(name) };
            for key in [Key::InFile { file, owner, name }, Key::Owned { owner, name }, widest] {
                self.items
                    .entry(key)
                    .and_modify(|it| *it = &[])
                    .or_insert(std::slice::from_ref(text));
            }
        }
        for (slot, text) in &declared.slots {
            self.slots.entry(slot).or_default().push(text.clone());
        }
    }

    /// The texts that a name stands for, if that is known.
    pub fn follow<'b>(&'b self, name: &'b Name) -> &'b [Text] {
        let texts = match name {
            Name::Slot(slot) => self.slot(slot),
            Name::Macro { name, arguments } => {
                (!self.our_macros.contains(&**name)).then_some(std::slice::from_ref(arguments))
            }
            Name::Method(name) => self.item(&Key::Method(name)),
            Name::Path { file, module, owner, name } => {
                self.path(*file, module, owner.as_deref(), name)
            }
        };
        texts.unwrap_or_default()
    }

    fn item<'b>(&'b self, key: &Key<'b>) -> Option<&'b [Text]> {
        self.items.get(key).copied()
    }

    fn slot(&self, slot: &Slot) -> Option<&[Text]> {
        if let Slot::Body(name) | Slot::Argument { of: name, .. } = slot {
            self.slots.get(&Slot::Body(name.clone())).filter(|bodies| bodies.len() == 1)?;
        }
        self.slots.get(slot).map(Vec::as_slice)
    }

    fn path<'b>(
        &'b self,
        file: SourceId,
        module: &'b str,
        owner: Option<&'b str>,
        name: &'b str,
    ) -> Option<&'b [Text]> {
        let declared = self.files.get(&file)?;
        let here = |owner, name| self.item(&Key::InFile { file, owner, name });
        let of_owner =
            |owner, name| here(owner, name).or_else(|| self.item(&Key::Owned { owner, name }));
        // The project may have re-exported it, but another crate's item is never ours.
        let through = |import: &'b Import, name| {
            of_owner(import.owner(), name)
                .or_else(|| self.item(&Key::Free(name)).filter(|_| is_local_path(&import.path)))
        };
        match owner {
            Some("crate" | "super") => self.item(&Key::Free(name)),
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
