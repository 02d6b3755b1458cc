//! Lists the files below some folders. Personal git settings are ignored and names are sorted, so
//! that the result is the same on every machine.

use super::git::{self, repository_of};
use crate::settings::{Paths, Settings};
use bem_sheets::paths::{is_cargo_output, real};
use ignore::WalkBuilder;
use std::collections::{BTreeSet, HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

/// The files and folders that a search of the project's folders found, with warnings about any that
/// could not be read.
#[derive(Default)]
pub struct Listing {
    /// The files that the search of the project's folders found and that the caller asked for,
    /// sorted by path.
    pub files: Vec<ListedFile>,
    /// Every folder that was searched for files. The language server watches them for changes.
    pub folders: Vec<PathBuf>,
    /// The `.gitattributes` files that apply to the searched folders, which may mark files as
    /// third-party code.
    pub attributes: BTreeSet<PathBuf>,
    /// A message for each file or folder that could not be read.
    pub warnings: Vec<String>,
}

/// A file that was found in the project's folders, with the path that led to it and its path with
/// symbolic links resolved.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct ListedFile {
    pub path: PathBuf,
    pub real: PathBuf,
    /// Whether a `.gitignore` matches the file, which is listed only because git tracks it.
    pub is_ignored: bool,
}

/// Lists the wanted files below `roots`, except for Cargo's output and excluded paths.
///
/// Each file is listed once. Symbolic links are followed last, so a file is listed under a link's
/// name only if it has no name of its own below the roots.
pub fn walk(roots: &[PathBuf], settings: &Settings, is_wanted: fn(&Path) -> bool) -> Listing {
    let workspace = settings.workspace.iter();
    let of_cargo =
        workspace.flat_map(|it| [&it.target_folder, &it.build_folder].into_iter().chain(&it.ours));
    let skipped: HashSet<_> =
        of_cargo.map(|it| real(it)).filter(|it| *it != settings.root).collect();
    let gate = Arc::new(Gate {
        exclude: settings.exclude.clone(),
        root: settings.root.clone(),
        closed: Mutex::new(skipped.clone()),
    });
    let mut walker = Walker {
        settings,
        gate,
        is_wanted,
        waiting: roots.iter().cloned().collect(),
        seen: HashSet::new(),
        found: Listing::default(),
    };
    while let Some(path) = walker.waiting.pop_front() {
        if !path.is_dir() {
            walker.file(&path, real(&path), path.is_file());
        // A link to a folder above the project would lead to the whole disk.
        } else if !(path.is_symlink() && settings.root.starts_with(real(&path))) {
            walker.folder(&path);
        }
    }
    for root in roots.iter().filter(|it| **it == settings.root || !it.starts_with(&settings.root)) {
        walker.tracked_files(root, &skipped);
    }
    walker.found.files.sort_unstable();
    walker.found
}

/// Decides which folders are searched for files, so that excluded folders and Cargo's output are
/// skipped. It is shared with the filter of the `ignore` crate.
struct Gate {
    exclude: Paths,
    root: PathBuf,
    /// The folders not to search, because they were searched already or must be skipped. Symbolic
    /// links are resolved, so that a cycle of links ends.
    closed: Mutex<HashSet<PathBuf>>,
}

impl Gate {
    /// Returns whether to enter a folder. It returns `true` at most once for each real folder.
    fn admits(&self, folder: &Path) -> bool {
        let real = real(folder);
        (!is_cargos(folder) || folder == self.root)
            && !self.exclude.contain(folder)
            && !self.exclude.contain(&real)
            && self.closed.lock().unwrap_or_else(PoisonError::into_inner).insert(real)
    }
}

/// Returns whether Cargo wrote a folder: a target folder, or a crate copied by `cargo vendor`,
/// which leaves a checksum file in each crate.
fn is_cargos(folder: &Path) -> bool {
    is_cargo_output(folder) || folder.join(".cargo-checksum.json").exists()
}

/// The state of a search for the project's files: the paths still to visit, and what was found so
/// far.
struct Walker<'a> {
    settings: &'a Settings,
    gate: Arc<Gate>,
    is_wanted: fn(&Path) -> bool,
    /// The paths still to search for files: first the project's folders, and then the symbolic
    /// links found below them.
    waiting: VecDeque<PathBuf>,
    /// The files that are already listed, with symbolic links resolved, so that no file is listed
    /// twice.
    seen: HashSet<PathBuf>,
    found: Listing,
}

impl Walker<'_> {
    /// Lists the files below a folder, and queues the symbolic links in it.
    fn folder(&mut self, root: &Path) {
        if !self.gate.admits(root) {
            return;
        }
        let repository = repository_of(root).filter(|it| !ignores(it, root));
        let real_root = real(root);
        let is_in_repository = |it: &&Path| repository.is_some_and(|top| it.starts_with(top));
        for above in root.ancestors().take_while(is_in_repository) {
            self.attributes(above);
        }
        let (mut walk, gate) = (builder(root, repository.is_some()), Arc::clone(&self.gate));
        walk.filter_entry(move |it| {
            !it.file_type().is_some_and(|kind| kind.is_dir()) || gate.admits(it.path())
        });
        for entry in walk.build() {
            match entry.map(|it| (it.file_type(), it.depth(), it.into_path())) {
                Err(why) => self.skip(root, &why.to_string()),
                Ok((Some(kind), 1.., path)) if kind.is_symlink() => self.waiting.push_back(path),
                Ok((kind, depth, path)) if depth == 0 || kind.is_some_and(|it| it.is_dir()) => {
                    self.attributes(&path);
                    self.found.folders.push(path);
                }
                Ok((kind, _, path)) => {
                    let real = real_root.join(path.strip_prefix(root).unwrap_or(&path));
                    self.file(&path, real, kind.is_some_and(|it| it.is_file()));
                }
            }
        }
    }

    /// Adds the files that git tracks although a `.gitignore` hid them from the walk.
    fn tracked_files(&mut self, root: &Path, skipped: &HashSet<PathBuf>) {
        let tracked = git::tracked_though_ignored(root).unwrap_or_else(|why| {
            let why =
                format!("git cannot say if it tracks any file there that it also ignores: {why}");
            self.skip(&root.join(".gitignore"), &why);
            Vec::new()
        });
        let (count, is_wanted) = (self.found.files.len(), self.is_wanted);
        for path in tracked.iter().filter(|it| is_wanted(it) && it.is_file()) {
            let is_hidden = |it: &Path| {
                it.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
            };
            let mut way = path.ancestors().take_while(|it| *it != root);
            if !way.any(|it| is_hidden(it) || skipped.contains(it) || is_cargos(it)) {
                self.file(path, real(path), true);
            }
        }
        self.found.files[count..].iter_mut().for_each(|file| file.is_ignored = true);
    }

    /// Adds a warning that a path could not be read.
    fn skip(&mut self, path: &Path, why: &str) {
        self.found.warnings.push(format!("skipped `{}`: {why}", self.settings.name(path)));
    }

    /// Adds a folder's `.gitattributes` file, if it has one.
    fn attributes(&mut self, folder: &Path) {
        self.found.attributes.extend(Some(folder.join(".gitattributes")).filter(|it| it.is_file()));
    }

    /// Adds a file to the list of the project's files, if it is of a wanted kind and not yet
    /// listed. Warns about a broken link, a pipe or the like.
    fn file(&mut self, path: &Path, real: PathBuf, is_file: bool) {
        let is_wanted = (self.is_wanted)(path);
        if self.gate.exclude.contain(path) || self.gate.exclude.contain(&real) {
            return;
        }
        // A broken link with no extension may have been meant to lead to a folder.
        if !is_file && (is_wanted || (path.is_symlink() && path.extension().is_none())) {
            self.skip(path, "it is neither a file nor a link to one");
        } else if is_wanted && self.seen.insert(real.clone()) {
            self.found.files.push(ListedFile { path: path.into(), real, is_ignored: false });
        }
    }
}

/// Configures a walk that obeys only the repository's `.gitignore` files, and no global or local
/// excludes. Outside a repository, as in a published crate, the `.gitignore` files below `root`
/// still apply.
fn builder(root: &Path, is_in_repository: bool) -> WalkBuilder {
    let mut walk = WalkBuilder::new(root);
    walk.ignore(false).git_global(false).git_exclude(false).sort_by_file_name(Ord::cmp);
    walk.parents(is_in_repository).require_git(is_in_repository);
    walk
}

/// Returns whether the repository ignores the whole folder, which is then not part of it.
fn ignores(repository: &Path, folder: &Path) -> bool {
    let wanted = folder.to_owned();
    let mut walk = builder(repository, true);
    walk.hidden(false).filter_entry(move |it| wanted.starts_with(it.path()));
    !walk.build().flatten().any(|it| it.path() == folder)
}
