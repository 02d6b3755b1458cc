//! Which macro a call means. Rust's rules are followed as far as names show, and wherever they
//! leave a choice, every candidate is kept. A call is read only if all of them agree.

use super::Part;
use super::definition::{Definition, KNOWN_TO_A_BUILD};
use crate::files::{Crate, PackageId, Packages, Standing};
use crate::project::Project;
use crate::read::{Call, Context, UserMacro};
use crate::settings::Entry;
use crate::text::{Import, Reach};
use crate::uses::Key;
use bem_engine::reading::{self, Defined, Front};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// How many `use`s are followed, one to the next, and how many `@block`s, one made by the last.
const LONGEST_CHAIN: usize = 6;

/// What a macro's name may stand for.
#[derive(Clone, PartialEq, Eq)]
pub enum Meaning {
    Ours {
        front: Front,
        key: Option<Key>,
    },
    /// One of ours, whose settings the source does not show.
    Unknown,
    /// A `macro_rules!`, by its number among `Macros::of_users`.
    Users(usize),
}

/// A macro that the project declares.
struct Declaration<'a> {
    name: String,
    meaning: Meaning,
    part: usize,
    /// `None` inside a `macro_rules!`, which may be called anywhere.
    reach: Option<&'a Reach>,
    is_exported: bool,
    definition: Option<Definition>,
}

pub struct Macros<'a> {
    parts: &'a [Part<'a>],
    packages: &'a Packages,
    declarations: Vec<Declaration<'a>>,
    by_name: FxHashMap<String, Vec<usize>>,
    by_part: FxHashMap<usize, Vec<usize>>,
    /// Each `use` through which other files may reach one of `names`, with the number of its part.
    exports: FxHashMap<&'a str, Vec<(usize, &'a Import)>>,
    /// Those that only a build has told of, as in a registry's crate.
    recorded: FxHashSet<&'a str>,
    /// The project's own `macro_rules!`.
    pub of_users: Vec<Wrapper<'a>>,
    /// Every name that may be a macro of ours, or one that calls such a macro.
    pub names: FxHashSet<String>,
}

pub struct Wrapper<'a> {
    pub declared: &'a UserMacro,
    /// The calls in its body. It is no wrapper if none may be ours.
    pub calls: Vec<&'a Call>,
}

impl<'a> Macros<'a> {
    pub fn new(project: &'a Project, parts: &'a [Part<'a>]) -> Self {
        let mut macros = Self {
            parts,
            packages: &project.files.packages,
            declarations: Vec::new(),
            by_name: FxHashMap::default(),
            by_part: FxHashMap::default(),
            exports: FxHashMap::default(),
            recorded: project.built.macros.iter().map(|it| &*it.name).collect(),
            of_users: Vec::new(),
            names: FxHashSet::default(),
        };
        let may_use_ours =
            project.settings.workspace.as_ref().is_none_or(|it| it.depends_on_macros);
        if may_use_ours || macros.packages.use_macros {
            macros.names.extend(macros.recorded.iter().copied().chain(["bem"]).map(String::from));
            macros.add_definitions(project);
            macros.add_user_macros();
            macros.add_block_macros();
        }
        macros
    }

    /// Each `define!` that names sheets, with the number of its part.
    pub fn definitions(&self) -> impl Iterator<Item = (usize, &Definition)> {
        self.declarations.iter().filter_map(|it| Some((it.part, it.definition.as_ref()?)))
    }

    /// Every call outside tests, with the number of its part.
    fn calls(&self) -> impl Iterator<Item = (usize, &'a Call)> + use<'a> {
        let parts = self
            .parts
            .iter()
            .enumerate()
            .filter(|(_, it)| !matches!(it.standing, Standing::Test(_)));
        parts.flat_map(|(at, part)| part.notes.calls.iter().map(move |call| (at, call)))
    }

    fn declare(&mut self, declaration: Declaration<'a>) {
        self.by_name.entry(declaration.name.clone()).or_default().push(self.declarations.len());
        self.by_part.entry(declaration.part).or_default().push(self.declarations.len());
        self.declarations.push(declaration);
    }

    fn declare_ours(
        &mut self,
        part: usize,
        call: &'a Call,
        defined: Defined,
        key: Option<Key>,
        definition: Option<Definition>,
    ) {
        let (Defined { name, is_exported, front }, reach) = (defined, reach_of(call));
        let front = front.filter(|_| reach.is_some());
        let meaning = front.map_or(Meaning::Unknown, |front| Meaning::Ours { front, key });
        self.names.insert(name.clone());
        self.declare(Declaration { name, meaning, part, reach, is_exported, definition });
    }

    fn add_definitions(&mut self, project: &Project) {
        for (part, call) in self.calls() {
            if !self.is_define(part, call) {
                continue;
            }
            let package = self.parts[part].file.package.map(|it| self.packages.folder(it));
            let folder = package.unwrap_or(&project.settings.root);
            let environment = |name: &str| match name {
                "CARGO_MANIFEST_DIR" => Some(folder.display().to_string()),
                _ => Some(format!("<{name}{KNOWN_TO_A_BUILD}>")),
            };
            let read = call.with_tokens(|tokens| {
                let (defined, sheets) = reading::definition(tokens, &environment)?;
                let definition = sheets.map(
                    |reading::Sheets { paths, load_paths, sass_command, allow, delimiters }| {
                        let entry = |(text, at): (String, proc_macro2::Span)| Entry {
                            place: call.arguments.place_of(at.byte_range()).narrowed_to(&text),
                            text,
                        };
                        Definition::new(
                            folder,
                            [paths, load_paths, sass_command],
                            allow.into_iter().map(entry).collect(),
                            delimiters,
                        )
                    },
                );
                Some((defined, definition))
            });
            if let Some((defined, definition)) = read {
                self.declare_ours(
                    part,
                    call,
                    defined,
                    definition.as_ref().map(|it| it.sheets.key),
                    definition,
                );
            }
        }
    }

    fn is_define(&self, part: usize, call: &Call) -> bool {
        let imported = self.parts[part]
            .notes
            .names
            .imported(&call.name)
            .last()
            .filter(|_| call.path.is_empty());
        let (path, name) = imported.map_or((&call.path, &call.name), |it| (&it.path, &it.name));
        let has_our_setting =
            || ["stylesheet", "naming", "namespace"].iter().any(|it| call.arguments.contains(it));
        &**name == "define"
            && (path.first().is_some_and(|it| self.is_our_crate(it)) || has_our_setting())
    }

    fn is_our_crate(&self, name: &str) -> bool {
        self.packages.crate_named(name) == Some(Crate::Ours)
    }

    fn add_user_macros(&mut self) {
        for (part, Part { notes, .. }) in self.parts.iter().enumerate() {
            let in_bodies: Vec<_> =
                notes.calls.iter().filter(|it| matches!(it.context, Context::MacroBody)).collect();
            for declared in &notes.user_macros {
                let first = in_bodies.partition_point(|it| it.place < declared.body);
                let calls = in_bodies[first..]
                    .iter()
                    .copied()
                    .take_while(|it| declared.body.reaches(&it.place))
                    .collect();
                let (name, meaning) =
                    (declared.name.to_string(), Meaning::Users(self.of_users.len()));
                self.of_users.push(Wrapper { declared, calls });
                self.declare(Declaration {
                    name,
                    meaning,
                    part,
                    reach: Some(&declared.reach),
                    is_exported: true,
                    definition: None,
                });
            }
        }
    }

    /// One may be made by another, so each round takes those whose own macro is known by then.
    fn add_block_macros(&mut self) {
        let is_block = |call: &Call| {
            call.arguments
                .trim_start()
                .strip_prefix('@')
                .is_some_and(|it| it.trim_start().starts_with("block"))
        };
        let mut waiting: Vec<_> = self.calls().filter(|(_, call)| is_block(call)).collect();
        for _ in 0..LONGEST_CHAIN {
            self.spread_names();
            let (ready, later): (Vec<_>, _) =
                waiting.into_iter().partition(|(_, call)| self.names.contains(&*call.name));
            waiting = later;
            if ready.is_empty() {
                break;
            }
            let meanings: Vec<_> =
                ready.iter().map(|(part, call)| self.meanings(*part, call)).collect();
            for ((part, call), meanings) in ready.into_iter().zip(meanings) {
                for meaning in &meanings {
                    self.add_block_macro(part, call, meaning);
                }
            }
        }
    }

    fn add_block_macro(&mut self, part: usize, call: &'a Call, made_by: &Meaning) {
        let (defined, key) = match made_by {
            Meaning::Ours { front, key } => {
                (call.read(front).and_then(|it| it.defines.clone()), *key)
            }
            Meaning::Unknown | Meaning::Users(_) => (None, None),
        };
        let by_its_last_word = || {
            let name = call
                .arguments
                .trim_end_matches([',', ' ', '\n'])
                .rsplit([' ', ':'])
                .next()
                .unwrap_or_default();
            Defined {
                name: name.replace('-', "_"),
                is_exported: call.arguments.contains("pub "),
                front: None,
            }
        };
        self.declare_ours(part, call, defined.unwrap_or_else(by_its_last_word), key, None);
    }

    /// Adds the aliases of the names so far, and the macros that call any of them.
    fn spread_names(&mut self) {
        let parts = self.parts.iter().enumerate();
        let imports =
            parts.flat_map(|(at, part)| part.notes.names.imports().map(move |it| (at, it)));
        let is_from_a_crate =
            |it: &Import| it.path.first().is_some_and(|it| self.packages.crate_named(it).is_some());
        let imports: Vec<_> = imports
            .filter(|(_, it)| it.is_public || it.alias != it.name || is_from_a_crate(it))
            .collect();
        for _ in 0..LONGEST_CHAIN {
            let aliases = imports
                .iter()
                .filter(|(_, it)| self.names.contains(&*it.name))
                .map(|(_, it)| &it.alias);
            let wrappers =
                self.of_users.iter().filter(|it| self.is_wrapper(it)).map(|it| &it.declared.name);
            let new: Vec<_> = aliases
                .chain(wrappers)
                .filter(|it| !self.names.contains(&***it))
                .map(ToString::to_string)
                .collect();
            if new.is_empty() {
                break;
            }
            self.names.extend(new);
        }
        self.exports.clear();
        for (part, import) in imports.into_iter().filter(|(_, it)| self.names.contains(&*it.alias))
        {
            self.exports.entry(&import.alias).or_default().push((part, import));
        }
    }

    pub fn is_wrapper(&self, candidate: &Wrapper<'_>) -> bool {
        candidate.calls.iter().any(|call| self.names.contains(&*call.name))
    }

    /// Empty if the call is surely another crate's.
    pub fn meanings(&self, part: usize, call: &Call) -> Vec<Meaning> {
        let mut all = match reach_of(call) {
            _ if !call.path.is_empty() => self.by_path(part, &call.path, &call.name, LONGEST_CHAIN),
            Some(reach) => self.in_scope(part, call, reach),
            // A template is compiled wherever its type is.
            None => self.in_package(self.parts[part].file.package, None, &call.name, LONGEST_CHAIN),
        };
        if all.is_empty() && self.recorded.contains(&*call.name) {
            all.push(Meaning::Unknown);
        }
        let mut distinct = Vec::new();
        for meaning in all {
            distinct.extend((!distinct.contains(&meaning)).then_some(meaning));
        }
        distinct
    }

    /// What the innermost block that has the name declares or imports, or else what a glob brings.
    fn in_scope(&self, part: usize, call: &Call, here: &Reach) -> Vec<Meaning> {
        let (name, imports) = (&*call.name, &self.parts[part].notes.names);
        let is_visible = |reach: &Reach| {
            reach.module_start == here.module_start && reach.block.contains(&call.place.range.start)
        };
        let own = self.by_part.get(&part).into_iter().flatten().map(|&at| &self.declarations[at]);
        let declared = own
            .filter(|it| it.name == name)
            .filter_map(|it| Some((it.reach?, vec![it.meaning.clone()])));
        let through =
            |it: &'a Import| (&it.reach, self.by_path(part, &it.path, &it.name, LONGEST_CHAIN));
        let mut named: Vec<_> = declared
            .chain(imports.imported(name).iter().map(through))
            .filter(|(reach, _)| is_visible(reach))
            .collect();
        if let Some(innermost) = named.iter().map(|(reach, _)| reach.block.start).max() {
            named.retain(|(reach, _)| reach.block.start == innermost);
            return named.into_iter().flat_map(|(_, meanings)| meanings).collect();
        }
        let globs = imports.imported("*").iter().filter(|it| is_visible(&it.reach));
        let mut all: Vec<_> =
            globs.flat_map(|it| self.by_path(part, &it.path, name, LONGEST_CHAIN)).collect();
        // These need no import: a `macro_rules!` above it, and what `#[macro_use]` brings.
        let package = self.parts[part].file.package;
        let needs_none =
            |it: &&Declaration<'_>| matches!(it.meaning, Meaning::Users(_)) || it.reach.is_none();
        all.extend(
            self.named(name)
                .filter(|it| self.package_of(it) == package)
                .filter(needs_none)
                .map(|it| it.meaning.clone()),
        );
        if all.is_empty() {
            all = self.in_package(package, None, name, LONGEST_CHAIN);
            all.extend(builtin(name));
            // Nothing is seen to import it, so it may as well be another crate's. But a file that
            // does not parse has lost its imports.
            let is_in_doubt = name != "bem" && self.parts[part].notes.fault.is_none();
            if is_in_doubt && all.iter().any(|it| !matches!(it, Meaning::Users(_))) {
                all.push(Meaning::Unknown);
            }
        }
        all
    }

    /// What `path::name` is in a file. `steps` is how many more `use`s may be followed.
    fn by_path(&self, part: usize, path: &[Arc<str>], name: &str, steps: usize) -> Vec<Meaning> {
        let (Some(first), Some(last)) = (path.first(), path.last()) else {
            return self.in_package(self.parts[part].file.package, None, name, steps);
        };
        let Part { file, notes, .. } = &self.parts[part];
        let module = Some(notes.names.original(last)).filter(|it| !["self", "super"].contains(it));
        let is_local = ["crate", "self", "super"].contains(&&**first);
        match self.packages.crate_named(notes.names.original(first)).filter(|_| !is_local) {
            Some(Crate::Ours) => Vec::from_iter(builtin(name)),
            Some(Crate::Package(package)) => self.in_package(
                Some(package),
                if path.len() == 1 { Some("crate") } else { module },
                name,
                steps,
            ),
            None if is_local => self.in_package(file.package, module, name, steps),
            // A module of this crate, or a crate that is not read.
            None => module
                .map(|it| self.in_module(file.package, Some(it), name, steps))
                .unwrap_or_default(),
        }
    }

    /// What the module has. If it has nothing by name, a glob may bring it from anywhere.
    fn in_package(
        &self,
        package: Option<PackageId>,
        module: Option<&str>,
        name: &str,
        steps: usize,
    ) -> Vec<Meaning> {
        let mut all = self.in_module(package, module, name, steps);
        if all.is_empty() && module.is_some() {
            all = self.in_module(package, None, name, steps);
        }
        if all.is_empty() {
            all.extend(self.named(name).filter(|it| it.is_exported).map(|it| it.meaning.clone()));
            all.extend(builtin(name));
        }
        all
    }

    /// With no module, in any of the package's.
    fn in_module(
        &self,
        package: Option<PackageId>,
        module: Option<&str>,
        name: &str,
        steps: usize,
    ) -> Vec<Meaning> {
        let is_there = |part: usize, reach: Option<&Reach>| {
            let file = self.parts[part].file;
            let is_root = || file.path.file_stem().is_some_and(|it| it == "lib" || it == "main");
            let is_in = |module: &str, reach: &Reach| match module {
                "crate" => reach.module_start == 0 && is_root(),
                _ => *reach.module == *module,
            };
            file.package == package
                && module.zip(reach).is_none_or(|(module, reach)| is_in(module, reach))
        };
        let mut all: Vec<_> = self
            .named(name)
            .filter(|it| is_there(it.part, it.reach))
            .map(|it| it.meaning.clone())
            .collect();
        let exports = self
            .exports
            .get(name)
            .into_iter()
            .flatten()
            .filter(|(part, it)| is_there(*part, Some(&it.reach)));
        for (part, import) in exports {
            // With no module to narrow the search, this one would only lead back to the same names.
            let is_local =
                import.path.first().is_none_or(|it| self.packages.crate_named(it).is_none());
            let is_circle = is_local
                && import.alias == import.name
                && (module.is_none() || import.path.is_empty());
            if let Some(steps) = steps.checked_sub(1).filter(|_| !is_circle) {
                all.extend(self.by_path(*part, &import.path, &import.name, steps));
            }
        }
        all
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &Declaration<'a>> {
        self.by_name.get(name).into_iter().flatten().map(|&at| &self.declarations[at])
    }

    fn package_of(&self, declaration: &Declaration<'_>) -> Option<PackageId> {
        self.parts[declaration.part].file.package
    }
}

fn builtin(name: &str) -> Option<Meaning> {
    (name == "bem").then(|| Meaning::Ours { front: Front::default(), key: None })
}

fn reach_of(call: &Call) -> Option<&Reach> {
    match &call.context {
        Context::Rust { reach, .. } => Some(reach),
        Context::Template | Context::MacroBody => None,
    }
}
