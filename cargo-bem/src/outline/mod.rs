//! What the files say together, before any sheet is read: which are the program's, what their
//! names and macros stand for, and which sheets they ask for.

mod calls;
mod definition;
mod links;
mod macros;
mod modules;
mod recorded;

pub use calls::{OurCall, Outcome};
pub use definition::{DefinedSheets, Definition, KNOWN_TO_A_BUILD, Origin};
pub use links::Url;

use crate::class::Use;
use crate::files::File;
use crate::read::{Call, FileFacts, Project};
use crate::source::Provenance;
use crate::text::Names;
use std::path::PathBuf;

pub struct Outline<'a> {
    pub project: &'a Project,
    pub files: Vec<ParsedFile<'a>>,
    pub names: Names<'a>,
    /// What the builds said that the calls give.
    pub recorded: Vec<Use>,
    /// The calls that no build compiled.
    pub calls: Vec<OurCall<'a>>,
    pub definitions: Vec<Definition>,
    pub urls: Vec<Url>,
}

/// A file that was read.
pub struct ParsedFile<'a> {
    pub file: &'a File,
    pub facts: &'a FileFacts,
    pub provenance: Provenance,
}

/// Each with the number of its part.
fn calls_outside_tests<'a>(files: &[ParsedFile<'a>]) -> impl Iterator<Item = (usize, &'a Call)> {
    let files =
        files.iter().enumerate().filter(|(_, it)| !matches!(it.provenance, Provenance::Test));
    files.flat_map(|(at, file_index)| file_index.facts.calls.iter().map(move |call| (at, call)))
}

/// The sheets that the code asks for. While this stays the same, so do the styles.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Wanted {
    pub of_definitions: Vec<DefinedSheets>,
    /// The real paths of the sheets that pages link.
    pub linked: Vec<PathBuf>,
}

impl<'a> Outline<'a> {
    pub fn new(project: &'a Project) -> Self {
        let file_index =
            |(file, facts): (&'a File, _)| ParsedFile { file, facts, provenance: file.provenance };
        let mut files: Vec<_> = project.sources().map(file_index).collect();
        modules::correct_provenances(&mut files, project);

        let records = recorded::Records::new(project, &files);
        let macros = macros::Macros::new(project, &files);
        let calls = calls::find(&files, &macros, &records);
        let definitions = definition::in_force(project, &files, &records, &macros, &calls);
        let recorded = calls::without_doubles(records.uses, &calls);

        let mut names = Names::default();
        for it in &files {
            names.add(it.facts.source.id(), &it.facts.names);
        }
        names.our_macros = macros.names;
        let urls = links::urls(&files, &names);
        Self { project, files, names, recorded, calls, definitions, urls }
    }

    pub fn wanted(&self) -> Wanted {
        let is_wanted = |it: &&Definition| {
            !self.project.settings.has_stylesheet_flag && it.sheets.origin != Origin::Aside
        };
        Wanted {
            of_definitions: self
                .definitions
                .iter()
                .filter(is_wanted)
                .map(|it| it.sheets.clone())
                .collect(),
            linked: links::on_this_disk(self),
        }
    }
}
