//! Works out which of the syntaxes in `askama.toml` each file is written in.
//!
//! A template takes the syntax of the `#[template]` that names it, and passes it on to the
//! templates that it includes, extends or imports. Any other template takes the default.

use super::project::read_from_disk;
use crate::files::{Askama, Files, Syntaxes};
use crate::process::threads;
use crate::source::Source;
use bem_sheets::paths::real;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};

/// Decides which custom delimiters from `askama.toml` each source file is read with, and adds the
/// files that decided that to `watched_paths`. It reads no file unless a package defines
/// delimiters.
pub fn assign_syntaxes(files: &mut Files) {
    for askama in std::mem::take(&mut files.askama) {
        let package = files.packages.of_file(&askama.folder);
        let mut rust = Vec::new();
        for file in &mut files.sources {
            if file.path.extension().is_some_and(|it| it == "rs") {
                if file.package == package && file.path.starts_with(&askama.folder) {
                    file.syntaxes = askama.syntaxes.clone();
                    rust.push(file.path.clone());
                }
            } else if askama.template_folders.iter().any(|it| file.real.starts_with(it)) {
                file.syntaxes = askama.syntaxes.clone();
            }
        }
        let named = threads::map(&rust, |path| {
            let source = Source::read(path).ok().filter(|it| it.text.contains("template"))?;
            Some(super::file::read(&source, &askama.syntaxes).templates)
        });
        let named = named.into_iter().flatten().flatten();
        let roots = named.filter_map(|it| Some((find(&askama, &it.path, None)?, it.syntaxes)));
        follow(roots.collect(), &askama, files);
        files.watched_paths.extend(rust);
    }
}

/// Assigns to each template in `waiting` its Askama delimiters, and passes them on to the templates
/// that it includes, extends or imports.
fn follow(mut waiting: Vec<(PathBuf, Syntaxes)>, askama: &Askama, files: &mut Files) {
    let numbers: FxHashMap<_, _> =
        files.sources.iter().enumerate().map(|(at, it)| (it.real.clone(), at)).collect();
    let mut seen = FxHashSet::default();
    while let Some((path, syntaxes)) = waiting.pop() {
        let Some(&at) = numbers.get(&path).filter(|&&at| seen.insert(at)) else { continue };
        files.sources[at].syntaxes = syntaxes.clone();
        for named in read_from_disk(&files.sources[at]).iter().flat_map(|it| &it.templates) {
            let found = find(askama, &named.path, path.parent());
            waiting.extend(found.map(|it| (it, syntaxes.clone())));
        }
        files.watched_paths.push(path);
    }
}

/// Finds the file of the template `name` as Askama does: in the folder `beside`, and then in each
/// of the `dirs` of `askama.toml`.
fn find(askama: &Askama, name: &str, beside: Option<&Path>) -> Option<PathBuf> {
    let folders = beside.into_iter().chain(askama.template_folders.iter().map(|it| &**it));
    folders.map(|it| it.join(name)).find(|it| it.is_file()).map(|it| real(&it))
}
