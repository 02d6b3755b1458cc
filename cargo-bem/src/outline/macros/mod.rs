//! The macros that may be ours: `declare` collects them, and `resolve` tells which one a call means.

mod declare;
mod resolve;

use super::ParsedFile;
use super::definition::Definition;
use crate::class::DefinitionId;
use crate::files::Packages;
use crate::read::{Call, Context, Project, UserMacro};
use crate::text::{Import, Reach};
use bem_engine::reading::MacroSettings;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many `use`s are followed, one to the next, and how many `@block`s, one made by the last.
const LONGEST_CHAIN: usize = 6;

/// What a macro's name may stand for.
#[derive(Clone, PartialEq, Eq)]
pub enum Meaning {
    Ours {
        macro_settings: MacroSettings,
        definition_id: Option<DefinitionId>,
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
    file_index: usize,
    /// `None` inside a `macro_rules!`, which may be called anywhere.
    reach: Option<&'a Reach>,
    is_exported: bool,
    definition: Option<Definition>,
}

pub struct Macros<'a> {
    files: &'a [ParsedFile<'a>],
    packages: &'a Packages,
    declarations: Vec<Declaration<'a>>,
    by_name: FxHashMap<String, Vec<usize>>,
    by_file: FxHashMap<usize, Vec<usize>>,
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
    pub fn new(project: &'a Project, files: &'a [ParsedFile<'a>]) -> Self {
        let mut macros = Self {
            files,
            packages: &project.files.packages,
            declarations: Vec::new(),
            by_name: FxHashMap::default(),
            by_file: FxHashMap::default(),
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
        self.declarations.iter().filter_map(|it| Some((it.file_index, it.definition.as_ref()?)))
    }

    pub fn is_wrapper(&self, candidate: &Wrapper<'_>) -> bool {
        candidate.calls.iter().any(|call| self.names.contains(&*call.name))
    }
}

fn reach_of(call: &Call) -> Option<&Reach> {
    match &call.context {
        Context::Rust { reach, .. } => Some(reach),
        Context::Template | Context::MacroBody => None,
    }
}
