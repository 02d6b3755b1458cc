//! Path helpers that the macro and `cargo bem` share, so that both treat a path the same way.

use std::path::{Path, PathBuf};

/// Returns `path` with its symbolic links resolved, or unchanged if it does not exist. On Windows
/// the result has no `\\?\` prefix, which other programs misread.
pub fn real(path: &Path) -> PathBuf {
    let real = dunce::canonicalize(path).unwrap_or_else(|_| path.into());
    let on_network = real.to_str().and_then(|it| it.strip_prefix(r"\\?\UNC\"));
    on_network.map(|it| format!(r"\\{it}").into()).unwrap_or(real)
}

/// Formats a path for messages and reports, with `/` as the separator on every system.
pub fn shown(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// Returns `path` with each component in the letter case that it has on disk, without resolving
/// links. Sass would load two spellings of one file as two modules.
pub(crate) fn in_true_case(path: PathBuf) -> PathBuf {
    if !cfg!(any(windows, target_os = "macos")) {
        return path;
    }
    let mut corrected = PathBuf::new();
    for component in path.components() {
        corrected.push(component);
        let lowercase = |name: &std::ffi::OsStr| name.to_string_lossy().to_lowercase();
        let is_same = |name: &&std::ffi::OsStr| lowercase(name) == lowercase(component.as_os_str());
        if let Some(name) = real(&corrected).file_name().filter(is_same) {
            corrected.set_file_name(name);
        }
    }
    corrected
}

/// Returns whether `folder` is a Cargo target folder. The usual name also counts, because Cargo
/// tags only a folder that it created itself.
pub fn is_cargo_output(folder: &Path) -> bool {
    let is_usual = folder.ends_with("target") && folder.with_file_name("Cargo.toml").exists();
    is_usual || ["CACHEDIR.TAG", ".rustc_info.json"].iter().any(|mark| folder.join(mark).exists())
}

/// Returns `path` with its last component replaced by each of its `spellings`: `a/b` may become
/// `a/b.css` and `a/b/index.css`. They are joined by component, as some Windows paths reject `/`.
pub(crate) fn respelt(path: &Path, spellings: impl Fn(&str) -> Vec<String>) -> Vec<PathBuf> {
    let (folder, name) = match (path.parent(), path.file_name().and_then(|it| it.to_str())) {
        (Some(folder), Some(name)) => (folder, name),
        _ => (path, "."),
    };
    let joined = |it: &String| it.split('/').fold(folder.to_owned(), |path, name| path.join(name));
    spellings(name).iter().map(joined).collect()
}
