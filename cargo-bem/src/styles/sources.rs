//! The text of each sheet, read once whichever way it is named.

use crate::files::{File, Files};
use crate::source::Source;
use bem_sheets::Unsaved;
use bem_sheets::paths::real;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub struct Sources<'a> {
    /// By their real paths.
    read: BTreeMap<PathBuf, Arc<Source>>,
    /// Those that the walk met, by their real paths.
    pub met: FxHashMap<&'a Path, &'a File>,
    unsaved: &'a Unsaved,
}

impl<'a> Sources<'a> {
    pub fn new(files: &'a Files, unsaved: &'a Unsaved) -> Self {
        Self {
            read: BTreeMap::new(),
            met: files.sheets.iter().map(|it| (&*it.real, it)).collect(),
            unsaved,
        }
    }

    /// It is empty if the file cannot be read.
    pub fn read(&mut self, path: &Path) -> Arc<Source> {
        let unsaved = self.unsaved;
        self.get_or(path, |name, real| match unsaved.get(real) {
            Some(text) => Source::new(name, text),
            None => Source::read(name).unwrap_or_else(|_| Source::new(name, "")),
        })
    }

    /// Plain CSS, as it was decoded for its rules.
    pub fn with_text(&mut self, path: &Path, text: &str) -> Arc<Source> {
        self.get_or(path, |name, _| Source::new(name, text))
    }

    fn get_or(
        &mut self,
        path: &Path,
        make: impl FnOnce(&Path, &Path) -> Arc<Source>,
    ) -> Arc<Source> {
        let entry = self.read.entry(real(path));
        entry
            .or_insert_with_key(|real| {
                make(self.met.get(&**real).map_or(real, |it| &it.path), real)
            })
            .clone()
    }
}
