//! Questions about paths that the macro and the command must answer alike.

use std::path::{Path, PathBuf};

/// `path` with its links resolved, or as it is if it does not exist. On Windows it has no `\\?\`,
/// which other programs misread.
pub fn real(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.into())
}

/// Whether this is a target folder. Cargo tags only one that it created itself.
pub fn is_cargo_output(folder: &Path) -> bool {
    let is_usual = folder.ends_with("target") && folder.with_file_name("Cargo.toml").exists();
    is_usual || ["CACHEDIR.TAG", ".rustc_info.json"].iter().any(|mark| folder.join(mark).exists())
}

/// The paths that `spellings` makes of the last name in `path`. They are joined as names, not as
/// text, as some Windows paths take no `/`.
pub(crate) fn respelt(path: &Path, spellings: impl Fn(&str) -> Vec<String>) -> Vec<PathBuf> {
    let (folder, name) = match (path.parent(), path.file_name().and_then(|it| it.to_str())) {
        (Some(folder), Some(name)) => (folder, name),
        _ => (path, "."),
    };
    let joined = |it: &String| it.split('/').fold(folder.to_owned(), |path, name| path.join(name));
    spellings(name).iter().map(joined).collect()
}
