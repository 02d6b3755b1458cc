//! What git knows of the project's files beyond its `.gitignore`s.

use crate::source::Source;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|it| it.join(".git").exists() || it.join(".jj").exists())
}

/// The files below `folder` that git tracks although a `.gitignore` matches them.
///
/// git itself is asked, as its index has many forms.
pub fn tracked_though_ignored(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let has_index = |git: PathBuf| git.is_file() || git.join("index").exists();
    if !repository_of(folder).is_some_and(|it| has_index(it.join(".git"))) {
        return Ok(Vec::new());
    }
    let mut git = Command::new("git");
    // The repository's configuration could name a program as its monitor.
    git.args(["-c", "core.fsmonitor=false", "ls-files", "-z", "--cached", "--ignored"]);
    git.arg("--exclude-per-directory=.gitignore").current_dir(folder).stdin(Stdio::null());
    // In a hook, these would make git take `folder` for the top of the repository.
    git.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    let output = git.output().map_err(|error| error.to_string())?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr)
            .lines()
            .next()
            .unwrap_or_default()
            .into());
    }
    let names = String::from_utf8_lossy(&output.stdout);
    let path = |name: &str| name.split('/').fold(folder.to_owned(), |path, name| path.join(name));
    Ok(names.split_terminator('\0').map(path).collect())
}

/// The folders of the repository's submodules.
pub fn submodules(root: &Path) -> Vec<PathBuf> {
    let top = repository_of(root).unwrap_or(root);
    let Ok(source) = Source::read(&top.join(".gitmodules")) else { return Vec::new() };
    let settings = source.text.lines().filter_map(|line| line.split_once('='));
    let paths = settings.filter(|(name, _)| name.trim() == "path");
    paths.map(|(_, path)| top.join(path.trim().trim_matches('"'))).collect()
}
