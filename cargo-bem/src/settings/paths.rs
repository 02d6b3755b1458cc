//! The files that some paths and patterns stand for.

use anyhow::{Context, Result};
use bem_sheets::paths::real;
use globset::{GlobBuilder, GlobMatcher};
use std::path::{Path, PathBuf};

/// For each entry, the path before its first wildcard, and the pattern for the rest.
#[derive(Clone)]
pub struct Paths(Vec<(PathBuf, Option<GlobMatcher>)>);

impl Paths {
    /// Each entry comes with the folder that it starts from.
    pub fn new<'a>(entries: impl Iterator<Item = (PathBuf, &'a str)>) -> Result<Self> {
        let mut all = Vec::new();
        for (folder, typed) in entries {
            let wildcard = typed.find(['*', '{']).filter(|_| !folder.join(typed).exists());
            let cut = wildcard
                .map_or(typed.len(), |at| typed[..at].rfind('/').map_or(0, |slash| slash + 1));
            let (start, pattern) = typed.split_at(cut);
            let glob =
                || GlobBuilder::new(pattern.trim_end_matches('/')).literal_separator(true).build();
            let glob = wildcard
                .map(|_| glob())
                .transpose()
                .with_context(|| format!("`{typed}` is no pattern"))?;
            let (start, matcher) = (folder.join(start), glob.map(|it| it.compile_matcher()));
            // A file may be met through a link, or at its real place.
            all.extend([(real(&start), matcher.clone()), (start, matcher)]);
        }
        Ok(Self(all))
    }

    /// Whether `path`, or a folder above it, is one of them.
    pub fn contain(&self, path: &Path) -> bool {
        self.0.iter().any(|(start, pattern)| {
            let Ok(rest) = path.strip_prefix(start) else { return false };
            let mut paths = rest.ancestors().filter(|it| !it.as_os_str().is_empty());
            pattern.as_ref().is_none_or(|pattern| paths.any(|it| pattern.is_match(it)))
        })
    }
}
