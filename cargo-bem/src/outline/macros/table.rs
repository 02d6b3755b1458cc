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

/// The macro that a call's name may refer to, which decides how the call's classes are read from
/// source.
#[derive(Clone, PartialEq, Eq)]
pub enum Meaning {
    /// The name refers to `bem!`, or to a macro generated from it whose settings are known, so a
    /// call's classes can be worked out.
    Ours {
        macro_settings: MacroSettings,
        /// The `define!` whose stylesheets the macro's classes are checked against, if any.
        definition_id: Option<DefinitionId>,
    },
    /// The name may refer to a macro generated from `bem!`, but the source does not show its
    /// settings, so a call's classes cannot be worked out.
    Unknown,
    /// The name refers to one of the project's own `macro_rules!`, at this index in
    /// `Macros::macro_rules`.
    MacroRules(usize),
}

/// A macro that the project declares with `define!`, `bem!(@block ...)` or `macro_rules!`, and
/// where it is visible.
pub struct Declaration<'a> {
    pub name: String,
    pub meaning: Meaning,
    pub file_index: usize,
    /// The module and Rust block in which the macro is declared, and so is visible. It is `None`
    /// for a declaration inside a `macro_rules!`, which may be expanded anywhere.
    pub reach: Option<&'a Reach>,
    /// Whether other crates may be able to call the macro.
    pub is_exported: bool,
}

/// The project's macro declarations, indexed for finding the macro that a call refers to.
pub struct Macros<'a> {
    pub(super) files: &'a [ParsedFile<'a>],
    pub(super) packages: &'a Packages,
    pub(super) declarations: Vec<Declaration<'a>>,
    /// The macros with each name, as indices into `declarations`.
    pub(super) by_name: FxHashMap<String, Vec<usize>>,
    /// The macros that each file declares, as indices into `declarations`. The key is the file's
    /// index.
    pub(super) by_file: FxHashMap<usize, Vec<usize>>,
    /// For each name of a macro that may produce classes, the `use` items that may re-export it,
    /// each with the index of its file.
    pub(super) exports: FxHashMap<&'a str, Vec<(usize, &'a Import)>>,
    /// The names of the macros that a build saw `define!` or `@block` generate. Some have no source
    /// here, such as a macro from a registry's crate.
    pub(super) recorded: FxHashSet<&'a str>,
    /// Each `define!` that names stylesheets, with the index of its file.
    pub definitions: Vec<(usize, Definition)>,
    /// The project's own `macro_rules!`, any of which may produce classes by calling `bem!`.
    pub macro_rules: Vec<MacroRules<'a>>,
    /// Every name that may refer to `bem!`, to a generated macro, or to a macro that calls either.
    pub names: FxHashSet<String>,
}

/// A `macro_rules!` that the project declares, with the calls in its body, which show whether it
/// wraps `bem!`.
pub struct MacroRules<'a> {
    pub declared: &'a UserMacro,
    /// The macro calls in the body of the `macro_rules!`.
    pub calls: Vec<&'a Call>,
}

impl Macros<'_> {
    /// Returns whether the body of a `macro_rules!` calls a macro that may produce classes.
    pub fn is_wrapper(&self, candidate: &MacroRules<'_>) -> bool {
        candidate.calls.iter().any(|call| self.names.contains(&*call.name))
    }
}

/// Returns the module and Rust block around a macro call, which decide the names that it can see.
/// Returns `None` in a template or a `macro_rules!` body.
pub fn reach_of(call: &Call) -> Option<&Reach> {
    match &call.context {
        CallContext::Rust { reach, .. } => Some(reach),
        CallContext::Template | CallContext::MacroBody => None,
    }
}
