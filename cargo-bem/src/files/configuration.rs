//! Reads the TOML files of other tools, and remembers which of them could not be read.

use crate::source::{Source, Span};
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use toml::Table;

/// Reads TOML configuration files, and collects their errors for warnings. A file that is read
/// twice is still reported once.
#[derive(Default)]
pub struct TomlReader {
    /// For each configuration file that could not be read, the reason, which becomes a warning.
    pub errors: BTreeMap<PathBuf, String>,
}

impl TomlReader {
    /// Parses a TOML file as a `T`. On failure, it keeps the reason for a later warning, and
    /// returns `None`.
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
