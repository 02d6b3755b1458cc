//! Gathers the classes of some sheets and of all that they import.

use super::css;
use super::file::{Files, Stamp};
use crate::limits::DEEPEST_NESTING;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub struct Loaded {
    /// Sorted, each once.
    pub classes: Vec<String>,
    pub files: Vec<Stamp>,
    /// The position of each sheet that could not be read, and why.
    pub faults: Vec<(usize, String)>,
}

pub fn load(folder: &str, paths: &[String], load_paths: &[String]) -> Loaded {
    let folder = PathBuf::from(folder);
    let load_paths = load_paths.iter().map(|path| folder.join(path)).collect();
    let mut loader = Loader {
        files: Files { folder, load_paths, stamps: Vec::new() },
        classes: Vec::new(),
        seen: HashSet::new(),
    };
    let mut faults = Vec::new();
    for (position, path) in paths.iter().enumerate() {
        if let Err(message) = loader.sheet(loader.files.folder.join(path)) {
            faults.push((position, message));
        }
    }
    let Loader { mut classes, files, .. } = loader;
    classes.sort_unstable();
    classes.dedup();
    Loaded { classes, files: files.stamps, faults }
}

struct Loader {
    files: Files,
    classes: Vec<String>,
    /// Ends cycles of imports.
    seen: HashSet<PathBuf>,
}

impl Loader {
    fn sheet(&mut self, path: PathBuf) -> Result<(), String> {
        let mut waiting = vec![path];
        while let Some(path) = waiting.pop() {
            if !self.seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                continue;
            }
            let found = css::walk(&self.css_of(&path)?)
                .map_err(|css::TooDeep| too_deep(&self.files.name(&path)))?;
            self.classes.extend(found.classes);
            for import in found.imports.iter().filter_map(|url| local_path(url)) {
                waiting.push(self.resolve(&import, &path)?);
            }
        }
        Ok(())
    }

    fn css_of(&mut self, path: &Path) -> Result<String, String> {
        #[cfg(feature = "scss")]
        if crate::settings::is_sass(path) {
            return super::sass::compile(path, &mut self.files);
        }
        self.files.read(path)
    }

    fn resolve(&self, import: &str, importer: &Path) -> Result<PathBuf, String> {
        let folders =
            importer.parent().into_iter().chain(self.files.load_paths.iter().map(PathBuf::as_path));
        // Bundlers let an import leave out `.css`.
        let mut candidates =
            folders.flat_map(|folder| [folder.join(import), folder.join(format!("{import}.css"))]);
        let found = candidates.find(|path| path.is_file()).ok_or_else(|| {
            let importer = self.files.name(importer);
            format!("`{importer}` imports `{import}`, which is not there; correct the import, or add its folder to `load_paths`")
        })?;
        // A chain of `../` would otherwise grow with each import.
        Ok(found.canonicalize().unwrap_or(found))
    }
}

pub(super) fn too_deep(file: &str) -> String {
    format!("`{file}` nests deeper than the limit of {DEEPEST_NESTING} levels for a stylesheet")
}

/// The relative path in a URL. One with a scheme, a host or a leading `/` is a server's to resolve.
fn local_path(url: &str) -> Option<String> {
    let path = url.trim().split(['?', '#']).next()?;
    let has_scheme = path.split('/').next()?.contains(':');
    if path.is_empty() || has_scheme || path.starts_with(['/', '\\']) {
        return None;
    }
    let mut pieces = path.split('%');
    let mut bytes = Vec::from(pieces.next()?);
    for piece in pieces {
        match piece.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    Some(String::from_utf8_lossy(&bytes).into_owned())
}
