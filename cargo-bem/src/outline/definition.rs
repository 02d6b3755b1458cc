//! A `define!` that names stylesheets, whether it was read from source or recorded by a build.

use crate::class::DefinitionId;
use crate::settings::Entry;
use bem_engine::reading::SheetSources;
use bem_sheets::paths::real;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// The end of the placeholder `<OUT_DIR, which only a build knows>`, which replaces an `env!` in a
/// `define!` that is read from source. No setting accepts it, so it ends up in an error message.
pub const UNKNOWN_VARIABLE_SUFFIX: &str = ", which only a build knows";

/// The settings of one `bem::define!` that say how its macro's classes are checked against
/// stylesheets.
#[derive(Clone)]
pub struct Definition {
    pub sheets: DefinedSheets,
    /// The classes and patterns in the `define!`'s `allow` setting, which need no rule.
    pub allow: Vec<Entry>,
    /// The delimiters that the `define!` puts before an element or a modifier, such as `__` and
    /// `--`.
    pub delimiters: Vec<String>,
}

/// Everything that is needed to load the stylesheets of one `define!`.
#[derive(Clone, PartialEq, Eq)]
pub struct DefinedSheets {
    pub definition_id: DefinitionId,
    pub origin: Origin,
    /// The folder of the package, from which relative paths start.
    pub folder: PathBuf,
    pub sources: SheetSources,
}

/// The kind of code that a `define!` is in, which decides how its stylesheets are treated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The `define!` is in the workspace's program. Its stylesheets are the project's, and no
    /// others are sought.
    Program,
    /// The `define!` is in a library. Its stylesheets supply rules, but nothing in them is
    /// reported.
    Library,
    /// The `define!` is in code that no build compiled. Its stylesheets are read in addition to
    /// those that the command would read anyway.
    Uncompiled,
    /// The `define!` is in code that this run does not check, so its stylesheets are not read.
    Unchecked,
}

impl Definition {
    /// Creates the stylesheet settings of a `define!` in the workspace's program. The id is a hash
    /// of the folder, the stylesheets and `allow`, so it is the same whether a build recorded the
    /// `define!` or it was read from source.
    pub fn new(
        folder: &Path,
        sources: SheetSources,
        allow: Vec<Entry>,
        delimiters: Vec<String>,
    ) -> Self {
        let (folder, mut hasher) = (real(folder), DefaultHasher::new());
        (&folder, &sources).hash(&mut hasher);
        for entry in &allow {
            entry.text.hash(&mut hasher);
        }
        let (definition_id, origin) = (DefinitionId(hasher.finish()), Origin::Program);
        Self { sheets: DefinedSheets { definition_id, origin, folder, sources }, allow, delimiters }
    }

    pub fn with_origin(mut self, origin: Origin) -> Self {
        self.sheets.origin = origin;
        self
    }
}
