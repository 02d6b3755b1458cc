//! What the files say together, before any sheet is read: which are the program's, what their
//! names and macros stand for, and which sheets they ask for.

mod calls;
mod definition;
mod links;
mod macros;
mod modules;
mod recorded;

pub use calls::{OurCall, Outcome};
pub use definition::{Definition, KNOWN_TO_A_BUILD, Origin, SheetsOf};
pub use links::Url;

use crate::files::{File, Standing};
use crate::project::Project;
use crate::read::{Call, Notes};
use crate::text::Names;
use crate::uses::Use;
use std::path::PathBuf;

pub struct Outline<'a> {
    pub project: &'a Project,
    pub parts: Vec<Part<'a>>,
    pub names: Names<'a>,
    /// What the builds said that the calls give.
    pub recorded: Vec<Use>,
    /// The calls that no build compiled.
    pub calls: Vec<OurCall<'a>>,
    pub definitions: Vec<Definition>,
    pub urls: Vec<Url>,
}

/// A file that was read.
pub struct Part<'a> {
    pub file: &'a File,
    pub notes: &'a Notes,
    pub standing: Standing,
}

/// Each with the number of its part.
fn calls_outside_tests<'a>(parts: &[Part<'a>]) -> impl Iterator<Item = (usize, &'a Call)> {
    let parts =
        parts.iter().enumerate().filter(|(_, it)| !matches!(it.standing, Standing::Test(_)));
    parts.flat_map(|(at, part)| part.notes.calls.iter().map(move |call| (at, call)))
}

/// The sheets that the code asks for. While this stays the same, so do the styles.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Wanted {
    pub of_definitions: Vec<SheetsOf>,
    /// The real paths of the sheets that pages link.
    pub linked: Vec<PathBuf>,
}

impl<'a> Outline<'a> {
    pub fn new(project: &'a Project) -> Self {
        let part =
            |(file, notes): (&'a File, _)| Part { file, notes, standing: file.standing.clone() };
        let mut parts: Vec<_> = project.sources().map(part).collect();
        modules::correct_standings(&mut parts, project);

        let records = recorded::Records::new(project, &parts);
        let macros = macros::Macros::new(project, &parts);
        let calls = calls::find(&parts, &macros, &records);
        let definitions = definition::in_force(project, &parts, &records, &macros, &calls);
        let recorded = calls::without_doubles(records.uses, &calls);

        let mut names = Names::default();
        for it in &parts {
            names.add(it.notes.source.id(), &it.notes.names);
        }
        names.our_macros = macros.names;
        let urls = links::urls(&parts, &names);
        Self { project, parts, names, recorded, calls, definitions, urls }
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
