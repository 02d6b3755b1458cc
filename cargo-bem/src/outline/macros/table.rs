//! The table of the macros that a project declares.

use crate::class::DefinitionId;
use crate::files::Packages;
use crate::outline::definition::Definition;
use crate::outline::file::ParsedFile;
use crate::read::{Call, CallContext, UserMacro};
use crate::text::{Import, Reach};
use bem_engine::reading::MacroSettings;
use rustc_hash::{FxHashMap, FxHashSet};

/// The longest chain that is followed, of `use`s that re-export each other or of `@block` macros
/// that generate each other. The limit also ends a cycle.
pub const LONGEST_CHAIN: usize = 6;

/// A macro that a name may refer to.
#[derive(Clone, PartialEq, Eq)]
pub enum Meaning {
    /// `bem!` or a macro generated from it, with known settings.
    Ours {
        macro_settings: MacroSettings,
        /// The `define!` whose stylesheets the macro's classes are checked against, if any.
        definition_id: Option<DefinitionId>,
    },
    /// A macro that may be generated from `bem!`, but whose settings the source does not show.
    Unknown,
    /// One of the project's own `macro_rules!`, as an index into `Macros::macro_rules`.
    MacroRules(usize),
}

/// A macro that the project declares.
pub struct Declaration<'a> {
    pub name: String,
    pub meaning: Meaning,
    pub file_index: usize,
    /// The module and block in which the macro is declared. It is `None` for a declaration inside a
    /// `macro_rules!`, which may be expanded anywhere.
    pub reach: Option<&'a Reach>,
    /// Whether other crates may be able to call the macro.
    pub is_exported: bool,
}

/// The project's macro declarations, indexed for resolving calls.
pub struct Macros<'a> {
    pub(super) files: &'a [ParsedFile<'a>],
    pub(super) packages: &'a Packages,
    pub(super) declarations: Vec<Declaration<'a>>,
    /// Indices into `declarations`, grouped by the macro's name.
    pub(super) by_name: FxHashMap<String, Vec<usize>>,
    /// Indices into `declarations`, grouped by the index of the declaring file.
    pub(super) by_file: FxHashMap<usize, Vec<usize>>,
    /// For each of `names`, the `use`s that may re-export it, each with the index of its file.
    pub(super) exports: FxHashMap<&'a str, Vec<(usize, &'a Import)>>,
    /// The names of the macros that a build recorded. Some have no source here, such as a macro from a
    /// registry's crate.
    pub(super) recorded: FxHashSet<&'a str>,
    /// Each `define!` that names stylesheets, with the index of its file.
    pub definitions: Vec<(usize, Definition)>,
    /// The project's own `macro_rules!`.
    pub macro_rules: Vec<MacroRules<'a>>,
    /// Every name that may refer to `bem!`, to a generated macro, or to a macro that calls either.
    pub names: FxHashSet<String>,
}

/// A `macro_rules!` that the project declares.
pub struct MacroRules<'a> {
    pub declared: &'a UserMacro,
    /// The macro calls in its body.
    pub calls: Vec<&'a Call>,
}

impl Macros<'_> {
    /// Returns whether the body of a `macro_rules!` calls a macro that may produce classes.
    pub fn is_wrapper(&self, candidate: &MacroRules<'_>) -> bool {
        candidate.calls.iter().any(|call| self.names.contains(&*call.name))
    }
}

/// Returns the module and block around a call, or `None` in a template or a `macro_rules!` body.
pub fn reach_of(call: &Call) -> Option<&Reach> {
    match &call.context {
        CallContext::Rust { reach, .. } => Some(reach),
        CallContext::Template | CallContext::MacroBody => None,
    }
}
