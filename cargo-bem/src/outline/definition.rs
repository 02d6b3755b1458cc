//! The `define!`s that name stylesheets.

use super::ParsedFile;
use super::calls::{OurCall, Outcome};
use super::macros::Macros;
use super::recorded::Records;
use crate::class::DefinitionId;
use crate::read::Project;
use crate::settings::Entry;
use crate::settings::workspace::folder_of;
use crate::source::Provenance;
use bem_engine::reading::SheetSources;
use bem_sheets::paths::real;
use rustc_hash::FxHashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// Follows the name of a variable in `env!` whose value the source does not show. No setting takes it.
pub const KNOWN_TO_A_BUILD: &str = ", which only a build knows";

#[derive(Clone)]
pub struct Definition {
    pub sheets: DefinedSheets,
    pub allow: Vec<Entry>,
    /// What follows a base class in the classes that extend it.
    pub delimiters: Vec<String>,
}

/// What it takes to load one's sheets.
#[derive(Clone, PartialEq, Eq)]
pub struct DefinedSheets {
    pub definition_id: DefinitionId,
    pub origin: Origin,
    pub folder: PathBuf,
    pub sources: SheetSources,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// In the workspace's program, so that its sheets are the project's, and no others are sought.
    Program,
    /// In a library. Nothing in its sheets is reported.
    Library,
    /// In code that no build compiled. Its sheets count beside the others.
    Uncompiled,
    /// In code that this run does not check. Its sheets are not read.
    Aside,
}

impl Definition {
    /// The key is the same for a record and for its source.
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

    pub fn of(mut self, origin: Origin) -> Self {
        self.sheets.origin = origin;
        self
    }
}

/// Those that a build compiled, and then those that only the source has. Each comes once.
pub fn in_force(
    project: &Project,
    files: &[ParsedFile<'_>],
    records: &Records,
    macros: &Macros<'_>,
    calls: &[OurCall<'_>],
) -> Vec<Definition> {
    let key_of = |call: &OurCall<'_>| match call.outcome {
        Outcome::Read { definition_id, .. } => {
            definition_id.filter(|_| files[call.file_index].provenance == Provenance::Own)
        }
        _ => None,
    };
    let called: FxHashSet<_> = calls.iter().filter_map(key_of).collect();
    let is_in_workspace = |folder: &PathBuf| {
        let mut workspace = project.settings.workspace.iter();
        workspace.any(|it| {
            it.dependencies.contains(folder) || it.members.iter().any(|it| folder_of(it) == *folder)
        })
    };
    let has_built = !project.built.packages.is_empty();
    let of_source = macros.definitions().filter(|_| !project.built.is_all_that_ships).map(
        |(file_index, definition)| {
            let DefinedSheets { definition_id, folder, .. } = &definition.sheets;
            let origin = match files[file_index].provenance {
                Provenance::Own if !has_built && is_in_workspace(folder) => Origin::Program,
                Provenance::Own => Origin::Uncompiled,
                _ if called.contains(definition_id) => Origin::Library,
                _ => Origin::Aside,
            };
            definition.clone().of(origin)
        },
    );
    let mut seen = FxHashSet::default();
    records
        .definitions
        .iter()
        .cloned()
        .chain(of_source)
        .filter(|it| seen.insert(it.sheets.definition_id))
        .collect()
}
