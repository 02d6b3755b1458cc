//! A `define!` that names stylesheets, whether it was read from source or recorded by a build.

use crate::class::DefinitionId;
use crate::settings::Entry;
use bem_engine::reading::SheetSources;
use bem_sheets::paths::real;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// The text that follows a variable's name in the placeholder for an `env!` whose value the source
/// does not show. No setting accepts the placeholder, so it ends up in an error message.
pub const UNKNOWN_VARIABLE_SUFFIX: &str = ", which only a build knows";

/// The stylesheet settings of one `define!`.
#[derive(Clone)]
pub struct Definition {
    pub sheets: DefinedSheets,
    /// The entries of its `allow` setting: the classes that need no rule.
    pub allow: Vec<Entry>,
    /// The delimiters that follow a base class in the classes that extend it, such as `__`.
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
    /// The workspace's program. The stylesheets are the project's, and no others are sought.
    Program,
    /// A library. Nothing in the stylesheets is reported.
    Library,
    /// Code that no build compiled. The stylesheets count in addition to the others.
    Uncompiled,
    /// Code that this run does not check. The stylesheets are not read.
    Unchecked,
}

impl Definition {
    /// Creates a definition with the origin `Program`. Its id is a hash of the folder, the
    /// stylesheets and `allow`, so a `define!` gets the same id from its record and from its
    /// source.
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
