//! Lists files, so that the result is the same on every machine.

use super::git::{self, repository_of};
use crate::settings::{Paths, Settings};
use bem_sheets::paths::{is_cargo_output, real};
use ignore::WalkBuilder;
use std::collections::{BTreeSet, HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Default)]
pub struct Found {
    /// Sorted.
    pub files: Vec<Met>,
    /// Each that was entered.
    pub folders: Vec<PathBuf>,
    /// Each `.gitattributes`.
    pub attributes: BTreeSet<PathBuf>,
    pub faults: Vec<Fault>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Met {
    pub path: PathBuf,
    pub real: PathBuf,
    /// Whether it counts only because git tracks it.
    pub is_ignored: bool,
}

/// What could not be looked at.
pub struct Fault {
    pub path: PathBuf,
    pub why: String,
}

/// Each folder and file is met once, by its own name if it has one here, and otherwise by a link's.
pub fn walk(roots: &[PathBuf], settings: &Settings, is_wanted: fn(&Path) -> bool) -> Found {
    let of_cargo = settings
        .workspace
        .iter()
        .flat_map(|it| [&it.target_folder, &it.build_folder].into_iter().chain(&it.ours));
    let skipped: HashSet<_> =
        of_cargo.map(|it| real(it)).filter(|it| *it != settings.root).collect();
    let gate = Arc::new(Gate {
        exclude: settings.exclude.clone(),
        root: settings.root.clone(),
        closed: Mutex::new(skipped.clone()),
    });
    let mut walker = Walker {
        gate,
        is_wanted,
        waiting: roots.iter().cloned().collect(),
        seen: HashSet::new(),
        found: Found::default(),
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

/// Tells whether to enter a folder.
struct Gate {
    exclude: Paths,
    root: PathBuf,
    /// The real paths of those that were entered, or never will be.
    closed: Mutex<HashSet<PathBuf>>,
}

impl Gate {
    fn admits(&self, folder: &Path) -> bool {
        let real = real(folder);
        (!is_cargos(folder) || folder == self.root)
            && !self.exclude.contain(folder)
            && !self.exclude.contain(&real)
            && self.closed.lock().unwrap_or_else(PoisonError::into_inner).insert(real)
    }
}

/// Whether Cargo wrote a folder. `cargo vendor` puts a checksum in each crate.
fn is_cargos(folder: &Path) -> bool {
    is_cargo_output(folder) || folder.join(".cargo-checksum.json").exists()
}

struct Walker {
    gate: Arc<Gate>,
    is_wanted: fn(&Path) -> bool,
    /// The roots, and then the links.
    waiting: VecDeque<PathBuf>,
    /// The real paths of the files.
    seen: HashSet<PathBuf>,
    found: Found,
}

impl Walker {
    fn folder(&mut self, root: &Path) {
        if !self.gate.admits(root) {
            return;
        }
        let (repository, real_root) =
            (repository_of(root).filter(|it| !ignores(it, root)), real(root));
        for above in
            root.ancestors().take_while(|it| repository.is_some_and(|top| it.starts_with(top)))
        {
            self.attributes(above);
        }
        let (mut walk, gate) = (builder(root, repository.is_some()), Arc::clone(&self.gate));
        walk.filter_entry(move |it| {
            !it.file_type().is_some_and(|kind| kind.is_dir()) || gate.admits(it.path())
        });
        for entry in walk.build() {
            match entry.map(|it| (it.file_type(), it.depth(), it.into_path())) {
                Err(why) => {
                    self.found.faults.push(Fault { path: root.into(), why: why.to_string() });
                }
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

    /// Adds those that the walk took for ignored.
    fn tracked_files(&mut self, root: &Path, skipped: &HashSet<PathBuf>) {
        let tracked = git::tracked_though_ignored(root).unwrap_or_else(|why| {
            let why =
                format!("git cannot say if it tracks any file there that it also ignores: {why}");
            self.found.faults.push(Fault { path: root.join(".gitignore"), why });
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

    fn attributes(&mut self, folder: &Path) {
        self.found.attributes.extend(Some(folder.join(".gitattributes")).filter(|it| it.is_file()));
    }

    fn file(&mut self, path: &Path, real: PathBuf, is_file: bool) {
        let is_wanted = (self.is_wanted)(path);
        match is_file {
            _ if self.gate.exclude.contain(path) || self.gate.exclude.contain(&real) => {}
            true => {
                let is_new = is_wanted && self.seen.insert(real.clone());
                self.found.files.extend(is_new.then(|| Met {
                    path: path.into(),
                    real,
                    is_ignored: false,
                }));
            }
            // A link with no ending may have led to a folder.
            false if is_wanted || (path.is_symlink() && path.extension().is_none()) => {
                let why = "it is neither a file nor a link to one".into();
                self.found.faults.push(Fault { path: path.into(), why });
            }
            false => {}
        }
    }
}

/// Of git's rules, only the `.gitignore` files of the repository count. Outside one, those below
/// `root` still do, as in a published crate.
fn builder(root: &Path, is_in_repository: bool) -> WalkBuilder {
    let mut walk = WalkBuilder::new(root);
    walk.ignore(false).git_global(false).git_exclude(false).sort_by_file_name(Ord::cmp);
    walk.parents(is_in_repository).require_git(is_in_repository);
    walk
}

/// Whether the repository ignores the whole folder, which then is no part of it.
fn ignores(repository: &Path, folder: &Path) -> bool {
    let wanted = folder.to_owned();
    let mut walk = builder(repository, true);
    walk.hidden(false).filter_entry(move |it| wanted.starts_with(it.path()));
    !walk.build().flatten().any(|it| it.path() == folder)
}
