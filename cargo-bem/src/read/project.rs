//! The facts of all the project's files. An edit in an editor replaces those of one file.

use super::{facts::FileFacts, file::read};
use crate::build::BuildRecords;
use crate::files::{File, Files};
use crate::process::threads;
use crate::settings::Settings;
use crate::source::Source;
use std::path::Path;
use std::sync::Arc;

/// A project's settings, build results and files, with the class attributes, strings and macro
/// calls that were found in each source file.
pub struct Project {
    pub settings: Arc<Settings>,
    pub built: BuildRecords,
    pub files: Arc<Files>,
    /// What was found in each of `files.sources`, such as its class attributes, or why the file
    /// could not be read. The order is the same.
    pub readings: Vec<FileReading>,
}

/// What was found in a source file, such as its class attributes and macro calls, or the reason why
/// it could not be read.
pub type FileReading = Result<Arc<FileFacts>, String>;

impl Project {
    /// Reads every source file from the disk, several at once, and finds the classes, strings and
    /// macro calls in each.
    pub fn read(settings: Settings, built: BuildRecords, files: Files) -> Self {
        let readings = threads::map(&files.sources, read_from_disk);
        Self { settings: Arc::new(settings), built, files: Arc::new(files), readings }
    }

    /// Returns the source files that could be read, each with the classes, strings and macro calls
    /// that were found in it.
    pub fn sources(&self) -> impl Iterator<Item = (&File, &FileFacts)> {
        let all = self.files.sources.iter().zip(&self.readings);
        all.filter_map(|(file, reading)| Some((file, &**reading.as_ref().ok()?)))
    }

    /// Returns the index in `files.sources` of the file with this canonical path.
    pub fn number_of(&self, real: &Path) -> Option<usize> {
        self.files.sources.iter().position(|it| it.real.as_os_str() == real.as_os_str())
    }

    /// Returns a warning for each file that could not be read.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.files.sources.iter().zip(&self.readings).filter_map(|(file, reading)| {
            let why = reading.as_ref().err()?;
            Some(format!("skipped `{}`: {why}", self.settings.name(&file.path)))
        })
    }
}

/// Loads a source file from the disk, and finds the classes, strings and macro calls in it.
pub fn read_from_disk(file: &File) -> FileReading {
    Source::read(&file.path).map(|source| Arc::new(read(&source, &file.syntaxes)))
}
