//! Reads the TOML files of other tools, and remembers which of them could not be read.

use crate::source::{Source, Span};
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use toml::Table;

/// Reads configuration files. A file that is read twice is still reported once.
#[derive(Default)]
pub struct TomlReader {
    /// The reason why each file could not be read.
    pub errors: BTreeMap<PathBuf, String>,
}

impl TomlReader {
    /// Returns a file's contents, or records why they are not a valid `T`.
    pub fn read<T: DeserializeOwned>(&mut self, path: &Path) -> Option<T> {
        let contents = Source::read(path).and_then(|source| {
            toml::from_str(&source.text).map_err(|error| {
                let line = error.span().map(|range| Span::new(&source, range).line());
                let line = line.map(|it| format!(", at line {it}")).unwrap_or_default();
                format!("{}{line}", error.message().trim_end())
            })
        });
        contents.map_err(|why| self.errors.insert(path.into(), why)).ok()
    }
}

/// Returns the string at a path of nested keys, such as `["package", "name"]`.
pub fn string_at<'a>(table: &'a Table, keys: &[&str]) -> Option<&'a str> {
    let (first, rest) = keys.split_first()?;
    rest.iter().try_fold(table.get(*first)?, |value, key| value.get(key))?.as_str()
}
