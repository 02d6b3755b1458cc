//! Matches files against the paths and glob patterns of a setting.

use anyhow::{Context, Result};
use bem_sheets::paths::real;
use globset::{GlobBuilder, GlobMatcher};
use std::path::{Path, PathBuf};

/// A set of files, described by paths and glob patterns.
#[derive(Clone)]
pub struct Paths(Vec<Pattern>);

#[derive(Clone)]
struct Pattern {
    /// The fixed start of a path pattern, such as `style` for `style/*.css`. It is the whole path
    /// if there is no wildcard.
    start: PathBuf,
    /// The glob for a path pattern after its fixed folders, such as `*.css` for `style/*.css`. It
    /// is `None` if there is no wildcard.
    rest: Option<GlobMatcher>,
}

/// A path or a glob pattern, as the user wrote it in a flag or a setting.
#[derive(Clone)]
pub struct TypedPath {
    /// The folder from which a relative path starts.
    pub folder: PathBuf,
    /// The path, with `/` as its separator on every system.
    pub text: String,
}

impl TypedPath {
    pub fn new(folder: &Path, typed: &str) -> Self {
        Self { folder: folder.into(), text: with_slashes(typed) }
    }
}

/// Replaces each `\` by `/` on Windows. On other systems, `\` is an escape or part of a name, so
/// the text is unchanged.
pub fn with_slashes(typed: &str) -> String {
    if cfg!(windows) { typed.trim_start_matches(r"\\?\").replace('\\', "/") } else { typed.into() }
}

impl Paths {
    /// Compiles a setting's paths and glob patterns, so that files can be matched against them. A
    /// path that exists is taken literally, even if it contains `*` or `{`.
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
            let glob = glob.with_context(|| format!("`{text}` is not a valid pattern"))?;
            let rest = glob.map(|it| it.compile_matcher());
            // A file may be found through a symbolic link or at its real path, so both must match.
            let start = folder.join(start);
            all.push(Pattern { start: real(&start), rest: rest.clone() });
            all.push(Pattern { start, rest });
        }
        Ok(Self(all))
    }

    /// Returns whether `path`, or a folder above it, matches any of the patterns.
    pub fn contain(&self, path: &Path) -> bool {
        self.0.iter().any(|Pattern { start, rest }| {
            let Ok(below) = path.strip_prefix(start) else { return false };
            let mut paths = below.ancestors().filter(|it| !it.as_os_str().is_empty());
            rest.as_ref().is_none_or(|pattern| paths.any(|it| pattern.is_match(it)))
        })
    }
}
