//! Reads the text of each stylesheet once, whichever path leads to it.

use crate::files::{File, Files};
use crate::source::Source;
use bem_sheets::Unsaved;
use bem_sheets::paths::real;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A cache of the stylesheets' text, so that each file is read once, whichever path leads to it.
pub struct Sources<'a> {
    /// The text of each stylesheet that has been read, keyed by its canonical path.
    read: BTreeMap<PathBuf, Arc<Source>>,
    /// The stylesheets that the search of the project's folders found, keyed by their canonical
    /// paths.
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

    /// Returns the text of a stylesheet, which is empty if the file cannot be read.
    pub fn read(&mut self, path: &Path) -> Arc<Source> {
        let unsaved = self.unsaved;
        self.get_or(path, |name, real| match unsaved.get(real) {
            Some(text) => Source::new(name, text),
            None => Source::read(name).unwrap_or_else(|_| Source::new(name, "")),
        })
    }

    /// Caches and returns `text` as the contents of the plain CSS file at `path`, unless the file
    /// is cached already. It is the text that `bem-sheets` decoded, so the rules' offsets fit it.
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
