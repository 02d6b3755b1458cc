//! The files that some paths and patterns stand for.

use anyhow::{Context, Result};
use bem_sheets::paths::real;
use globset::{GlobBuilder, GlobMatcher};
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Paths(Vec<Pattern>);

#[derive(Clone)]
struct Pattern {
    /// The path before the first wildcard.
    start: PathBuf,
    rest: Option<GlobMatcher>,
}

/// A path or a pattern of a flag or a setting.
#[derive(Clone)]
pub struct TypedPath {
    /// Where it starts.
    pub folder: PathBuf,
    /// With `/` between its names, whichever the user typed.
    pub text: String,
}

impl TypedPath {
    pub fn new(folder: &Path, typed: &str) -> Self {
        Self { folder: folder.into(), text: with_slashes(typed) }
    }
}

/// On Windows, `\` separates names as `/` does. Elsewhere it escapes, or is part of a name.
pub fn with_slashes(typed: &str) -> String {
    if cfg!(windows) { typed.trim_start_matches(r"\\?\").replace('\\', "/") } else { typed.into() }
}

impl Paths {
    pub fn new<'a>(entries: impl IntoIterator<Item = &'a TypedPath>) -> Result<Self> {
        let mut all = Vec::new();
        for TypedPath { folder, text } in entries {
            let wildcard = text.find(['*', '{']).filter(|_| !folder.join(text).exists());
            let cut = wildcard
                .map_or(text.len(), |at| text[..at].rfind('/').map_or(0, |slash| slash + 1));
            let (start, pattern) = text.split_at(cut);
            let mut glob = GlobBuilder::new(pattern.trim_end_matches('/'));
            glob.literal_separator(true).case_insensitive(cfg!(windows));
            let glob = wildcard.map(|_| glob.build()).transpose();
            let rest = glob
                .with_context(|| format!("`{text}` is no pattern"))?
                .map(|it| it.compile_matcher());
            // A file may be met through a link, or at its real place.
            let start = folder.join(start);
            all.extend([
                Pattern { start: real(&start), rest: rest.clone() },
                Pattern { start, rest },
            ]);
        }
        Ok(Self(all))
    }

    /// Whether `path`, or a folder above it, is one of them.
    pub fn contain(&self, path: &Path) -> bool {
        self.0.iter().any(|Pattern { start, rest }| {
            let Ok(below) = path.strip_prefix(start) else { return false };
            let mut paths = below.ancestors().filter(|it| !it.as_os_str().is_empty());
            rest.as_ref().is_none_or(|pattern| paths.any(|it| pattern.is_match(it)))
        })
    }
}
