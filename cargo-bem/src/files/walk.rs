//! Lists files, so that the result is the same on every machine.

use crate::settings::{Paths, Settings};
use bem_sheets::paths::{is_cargo_output, real};
use ignore::WalkBuilder;
use std::collections::{BTreeSet, HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Default)]
pub struct Found {
    pub files: Vec<PathBuf>,
    /// Each `.gitattributes`.
    pub attributes: BTreeSet<PathBuf>,
    /// What could not be looked at, and why.
    pub faults: Vec<(PathBuf, String)>,
}

/// Each folder and file is met once, by its own name if it has one here, and otherwise by a link's.
pub fn walk(roots: Vec<PathBuf>, settings: &Settings, is_wanted: fn(&Path) -> bool) -> Found {
    let of_cargo = settings
        .workspace
        .iter()
        .flat_map(|it| [&it.target_folder, &it.build_folder].into_iter().chain(&it.ours));
    let skipped = of_cargo.map(|it| real(it)).filter(|it| *it != settings.root).collect();
    let gate = Arc::new(Gate {
        exclude: settings.exclude.clone(),
        root: settings.root.clone(),
        closed: Mutex::new(skipped),
    });
    let mut walker = Walker {
        gate,
        is_wanted,
        waiting: roots.into(),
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
        // `cargo vendor` puts this file in each crate.
        let is_copy = is_cargo_output(folder) || folder.join(".cargo-checksum.json").exists();
        (!is_copy || folder == self.root)
            && !self.exclude.contain(folder)
            && !self.exclude.contain(&real)
            && self.closed.lock().unwrap_or_else(PoisonError::into_inner).insert(real)
    }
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
                Err(why) => self.found.faults.push((root.into(), why.to_string())),
                Ok((Some(kind), 1.., path)) if kind.is_symlink() => self.waiting.push_back(path),
                Ok((kind, depth, path)) if depth == 0 || kind.is_some_and(|it| it.is_dir()) => {
                    self.attributes(&path);
                }
                Ok((kind, _, path)) => {
                    let real = real_root.join(path.strip_prefix(root).unwrap_or(&path));
                    self.file(&path, real, kind.is_some_and(|it| it.is_file()));
                }
            }
        }
    }

    fn attributes(&mut self, folder: &Path) {
        self.found.attributes.extend(Some(folder.join(".gitattributes")).filter(|it| it.is_file()));
    }

    fn file(&mut self, path: &Path, real: PathBuf, is_file: bool) {
        let is_wanted = (self.is_wanted)(path);
        match is_file {
            _ if self.gate.exclude.contain(path) || self.gate.exclude.contain(&real) => {}
            true => {
                self.found.files.extend((is_wanted && self.seen.insert(real)).then(|| path.into()));
            }
            // A link with no ending may have led to a folder.
            false if is_wanted || (path.is_symlink() && path.extension().is_none()) => {
                self.found
                    .faults
                    .push((path.into(), "it is neither a file nor a link to one".into()));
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

pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|it| it.join(".git").exists() || it.join(".jj").exists())
}

/// Whether the repository ignores the whole folder, which then is no part of it.
fn ignores(repository: &Path, folder: &Path) -> bool {
    let wanted = folder.to_owned();
    let mut walk = builder(repository, true);
    walk.hidden(false).filter_entry(move |it| wanted.starts_with(it.path()));
    !walk.build().flatten().any(|it| it.path() == folder)
}
