//! What each of the project's files says by itself. An edit replaces one of these values.

use crate::build::Built;
use crate::files::{File, Files};
use crate::process::threads;
use crate::read::{self, FileFacts};
use crate::settings::Settings;
use crate::source::Source;
use std::path::Path;
use std::sync::Arc;

pub struct Project {
    pub settings: Arc<Settings>,
    pub built: Built,
    pub files: Arc<Files>,
    /// For each of `files.sources`, its notes, or why it could not be read.
    pub readings: Vec<FileReading>,
}

pub type FileReading = Result<Arc<FileFacts>, String>;

impl Project {
    /// Reads the files from the disk, several at once.
    pub fn read(settings: Settings, built: Built, files: Files) -> Self {
        let readings = threads::map(&files.sources, read_from_disk);
        Self { settings: Arc::new(settings), built, files: Arc::new(files), readings }
    }

    /// The files that could be read.
    pub fn sources(&self) -> impl Iterator<Item = (&File, &FileFacts)> {
        let all = self.files.sources.iter().zip(&self.readings);
        all.filter_map(|(file, reading)| Some((file, &**reading.as_ref().ok()?)))
    }

    /// Where the file with this real path is among the sources.
    pub fn number_of(&self, real: &Path) -> Option<usize> {
        self.files.sources.iter().position(|it| it.real.as_os_str() == real.as_os_str())
    }

    /// One for each file that could not be read.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.files.sources.iter().zip(&self.readings).filter_map(|(file, reading)| {
            let why = reading.as_ref().err()?;
            Some(format!("skipped `{}`: {why}", self.settings.name(&file.path)))
        })
    }
}

pub fn read_from_disk(file: &File) -> FileReading {
    Source::read(&file.path).map(|source| Arc::new(read::read(&source)))
}
