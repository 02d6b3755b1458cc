//! Questions about paths that the macro and the command must answer alike.

use std::path::{Path, PathBuf};

/// `path` with its links resolved, or as it is if it does not exist. On Windows it has no `\\?\`,
/// which other programs misread.
pub fn real(path: &Path) -> PathBuf {
    let real = dunce::canonicalize(path).unwrap_or_else(|_| path.into());
    let on_network = real.to_str().and_then(|it| it.strip_prefix(r"\\?\UNC\"));
    on_network.map(|it| format!(r"\\{it}").into()).unwrap_or(real)
}

/// A path as every message and report has it: with `/` between its names, on any system.
pub fn shown(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// `path` with each name in the letter case that it has on the disk, and its links as they are.
/// Sass would take two spellings of one file for two modules.
pub(crate) fn in_true_case(path: PathBuf) -> PathBuf {
    if !cfg!(any(windows, target_os = "macos")) {
        return path;
    }
    let mut mended = PathBuf::new();
    for component in path.components() {
        mended.push(component);
        let lowercase = |name: &std::ffi::OsStr| name.to_string_lossy().to_lowercase();
        let is_same = |name: &&std::ffi::OsStr| lowercase(name) == lowercase(component.as_os_str());
        if let Some(name) = real(&mended).file_name().filter(is_same) {
            mended.set_file_name(name);
        }
    }
    mended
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
