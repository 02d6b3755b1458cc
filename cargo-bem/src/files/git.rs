//! Finds a repository's root, its submodules, and the files that it tracks despite a `.gitignore`.

use crate::source::Source;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Returns the root of the git or Jujutsu repository that contains `path`.
pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|it| it.join(".git").exists() || it.join(".jj").exists())
}

/// Returns the files below `folder` that git tracks although a `.gitignore` matches them.
///
/// This runs `git`, because its index has too many formats to read directly.
pub fn tracked_though_ignored(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let has_index = |git: PathBuf| git.is_file() || git.join("index").exists();
    if !repository_of(folder).is_some_and(|it| has_index(it.join(".git"))) {
        return Ok(Vec::new());
    }
    let mut git = Command::new("git");
    // The file system monitor is turned off, because the repository could name any program as it.
    git.args(["-c", "core.fsmonitor=false", "ls-files", "-z", "--cached", "--ignored"]);
    git.arg("--exclude-per-directory=.gitignore").current_dir(folder).stdin(Stdio::null());
    // In a git hook, these variables would make git treat `folder` as the repository's root.
    git.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    let output = git.output().map_err(|error| error.to_string())?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(errors.lines().next().unwrap_or_default().into());
    }
    let names = String::from_utf8_lossy(&output.stdout);
    let path = |name: &str| name.split('/').fold(folder.to_owned(), |path, name| path.join(name));
    Ok(names.split_terminator('\0').map(path).collect())
}

/// Returns the folders of the submodules of the repository that contains `root`.
pub fn submodules(root: &Path) -> Vec<PathBuf> {
    let top = repository_of(root).unwrap_or(root);
    let Ok(source) = Source::read(&top.join(".gitmodules")) else { return Vec::new() };
    let settings = source.text.lines().filter_map(|line| line.split_once('='));
    let paths = settings.filter(|(name, _)| name.trim() == "path");
    paths.map(|(_, path)| top.join(path.trim().trim_matches('"'))).collect()
}
