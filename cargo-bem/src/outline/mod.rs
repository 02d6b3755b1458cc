//! Combines the facts of all source files, before any stylesheet is read.
//!
//! `Outline::new` is the place to start. It decides which files belong to the program (`modules`),
//! locates what the builds recorded (`recorded`), resolves macro names (`macros`), reads the calls
//! that no build compiled (`calls`), and collects the URLs that pages load (`links`).
//! `Outline::wanted` then lists the stylesheets to load.

mod calls;
mod definition;
mod file;
mod links;
mod macros;
mod modules;
mod recorded;

pub use calls::{CallOutcome, OurCall};
pub use definition::{DefinedSheets, Definition, Origin, UNKNOWN_VARIABLE_SUFFIX};
pub use file::ParsedFile;
pub use links::Url;

use crate::class::Use;
use crate::read::Project;
use crate::settings::workspace::folder_of;
use crate::source::Provenance;
use crate::text::Names;
use rustc_hash::FxHashSet;
use std::path::PathBuf;

/// What is known about the project's code across files, before any stylesheet is read: its names,
/// its macro calls, and the stylesheets that it asks for.
pub struct Outline<'a> {
    pub project: &'a Project,
    pub files: Vec<ParsedFile<'a>>,
    /// The names that all the files declare and import, for following a constant or a function that
    /// holds classes into another file.
    pub names: Names<'a>,
    /// The classes that the compiled macro calls produce, as the macros reported them during
    /// `cargo check`.
    pub recorded: Vec<Use>,
    /// The macro calls that may produce classes but that no build compiled, and so were read from
    /// source.
    pub calls: Vec<OurCall<'a>>,
    /// The `define!`s that name stylesheets, each listed once.
    pub definitions: Vec<Definition>,
    pub urls: Vec<Url>,
}

/// The stylesheets that the code names in a `define!` or links from a page. The language server
/// need not choose its stylesheets again while this value stays the same.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct WantedSheets {
    /// The stylesheets that `define!`s name.
    pub of_definitions: Vec<DefinedSheets>,
    /// The real paths of the stylesheets that pages link.
    pub linked: Vec<PathBuf>,
}

impl<'a> Outline<'a> {
    pub fn new(project: &'a Project) -> Self {
        let mut files: Vec<_> = project
            .sources()
            .map(|(file, facts)| ParsedFile { file, facts, provenance: file.provenance })
            .collect();
        modules::correct_provenances(&mut files, project);

        let mut records = recorded::Records::new(project, &files);
        let macros = macros::Macros::new(project, &files);
        let calls = calls::find(&files, &macros, &records);
        let mut definitions = std::mem::take(&mut records.definitions);
        if !project.built.is_all_that_ships {
            definitions.extend(source_definitions(project, &files, &macros, &calls));
        }
        // A recorded `define!` comes first, and so wins over its own source.
        let mut seen = FxHashSet::default();
        definitions.retain(|it| seen.insert(it.sheets.definition_id));
        let recorded = calls::without_doubles(records.uses, &calls);

        let mut names = Names::new(files.iter().map(|it| (it.facts.source.id(), &it.facts.names)));
        names.our_macros = macros.names;
        let urls = links::urls(&files, &names);
        Self { project, files, names, recorded, calls, definitions, urls }
    }

    /// Returns the stylesheets that the code names in a `define!` or links from a page, so that
    /// they can be loaded. With `--stylesheet`, those of `define!`s are left out.
    pub fn wanted(&self) -> WantedSheets {
        let settings = &self.project.settings;
        let sheets = self.definitions.iter().map(|it| &it.sheets);
        let sheets =
            sheets.filter(|it| !settings.has_stylesheet_flag && it.origin != Origin::Unchecked);
        let linked = links::on_this_disk(&self.urls, &self.files, &settings.root);
        WantedSheets { of_definitions: sheets.cloned().collect(), linked }
    }
}

/// Returns the stylesheet settings of the `define!`s that were read from source. Each is marked
/// with the kind of code that it is in, which decides whether its stylesheets are checked.
fn source_definitions(
    project: &Project,
    files: &[ParsedFile<'_>],
    macros: &macros::Macros<'_>,
    calls: &[OurCall<'_>],
) -> Vec<Definition> {
    let own_calls = calls.iter().filter(|it| files[it.file_index].provenance == Provenance::Own);
    let definition_of = |call: &OurCall<'_>| match call.outcome {
        CallOutcome::Read { definition_id, .. } => definition_id,
        _ => None,
    };
    let called: FxHashSet<_> = own_calls.filter_map(definition_of).collect();
    let is_in_workspace = |folder: &PathBuf| {
        project.settings.workspace.iter().any(|it| {
            it.dependencies.contains(folder) || it.members.iter().any(|it| folder_of(it) == *folder)
        })
    };
    let has_built = !project.built.packages.is_empty();
    let with_origin = |(file_index, definition): &(usize, Definition)| {
        let sheets = &definition.sheets;
        definition.clone().with_origin(match files[*file_index].provenance {
            Provenance::Own if !has_built && is_in_workspace(&sheets.folder) => Origin::Program,
            Provenance::Own => Origin::Uncompiled,
            _ if called.contains(&sheets.definition_id) => Origin::Library,
            _ => Origin::Unchecked,
        })
    };
    macros.definitions.iter().map(with_origin).collect()
}
