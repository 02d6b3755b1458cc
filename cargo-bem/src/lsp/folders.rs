//! Knows the editor's folders, and decides which Cargo package a file in them belongs to.

use bem_sheets::paths::{is_cargo_output, real};
use bem_sheets::url::{file_path, file_url};
use gen_lsp_types::Uri;
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The path of a file or folder in two forms: as the editor wrote it, and with its symbolic links
/// resolved.
#[derive(Clone, PartialEq, Eq)]
pub struct EditorPath {
    /// The path as the editor wrote it, which may go through a symbolic link.
    pub named: PathBuf,
    /// The path with its links resolved, which identifies the file. A file that does not exist yet
    /// already has the path that it will have once it is saved.
    pub real: PathBuf,
}

impl EditorPath {
    pub fn new(named: PathBuf) -> Self {
        let existing = named.ancestors().find(|it| it.exists()).unwrap_or(&named);
        let mut real = real(existing);
        real.extend(named.strip_prefix(existing).into_iter().flatten());
        Self { named, real }
    }

    /// Returns the path that a `file:` URI from the editor names, or `None` for any other scheme.
    pub fn of_uri(uri: &str) -> Option<Self> {
        file_path(uri).map(Self::new)
    }
}

/// The folders that the editor has open.
#[derive(Default)]
pub struct Folders(Vec<EditorPath>);

impl Folders {
    /// Reads which folders the editor has open, from the parameters of its `initialize` request.
    pub fn new(parameters: &Value) -> Self {
        let mut folders = listed(&parameters["workspaceFolders"]);
        if folders.is_empty() {
            let by_path = || Some(EditorPath::new(parameters["rootPath"].as_str()?.into()));
            folders.extend(
                parameters["rootUri"].as_str().and_then(EditorPath::of_uri).or_else(by_path),
            );
        }
        Self(folders)
    }

    /// Adds and removes the editor's open folders, as the `event` of
    /// `workspace/didChangeWorkspaceFolders` says.
    pub fn change(&mut self, event: &Value) {
        let removed = listed(&event["removed"]);
        self.0.retain(|folder| removed.iter().all(|it| it.named != folder.named));
        self.0.extend(listed(&event["added"]));
    }

    /// Returns the folder of the nearest Cargo package at or above each of the editor's open
    /// folders.
    pub fn packages(&self) -> Vec<PathBuf> {
        self.0.iter().filter_map(|it| self.package_of(it)).collect()
    }

    /// Returns the real folder of the nearest `Cargo.toml` at or above `path`. Returns `None` for a
    /// file outside the editor's folders, and for a file of a dependency.
    pub fn package_of(&self, path: &EditorPath) -> Option<PathBuf> {
        // A link may lead out of the editor's folders, or out of every package.
        [&path.real, &path.named].into_iter().find_map(|path| {
            let spellings = self.0.iter().flat_map(|it| [&it.real, &it.named]);
            let top =
                spellings.filter(|it| path.starts_with(it)).max_by_key(|it| it.as_os_str().len());
            let is_served = top.is_some() || self.0.is_empty();
            let mut below_top = path.ancestors().take_while(|it| top.is_none_or(|top| it != top));
            if !is_served || is_in_cargo_home(path) || below_top.any(is_copied_code) {
                return None;
            }
            path.ancestors().find(|it| it.join("Cargo.toml").is_file()).map(real)
        })
    }

    /// Returns the URI of a real path, spelled as the editor spells the folder that holds it. Any
    /// other spelling would open a second tab.
    pub fn uri(&self, real: &Path) -> Uri {
        let respelled = |it: &EditorPath| Some(it.named.join(real.strip_prefix(&it.real).ok()?));
        file_url(&self.0.iter().find_map(respelled).unwrap_or_else(|| real.into())).into()
    }
}

/// Returns the paths in a JSON list of the protocol's `WorkspaceFolder`s.
fn listed(folders: &Value) -> Vec<EditorPath> {
    let folders = folders.as_array().into_iter().flatten();
    folders.filter_map(|it| EditorPath::of_uri(it["uri"].as_str()?)).collect()
}

/// Returns whether `path` is among the sources that Cargo has downloaded.
fn is_in_cargo_home(path: &Path) -> bool {
    let home = std::env::var_os("CARGO_HOME").map(|it| real(it.as_ref()));
    let mut homes = path.ancestors().filter(|it| it.ends_with(".cargo")).chain(home.as_deref());
    homes.any(|home| ["registry", "git"].iter().any(|it| path.starts_with(home.join(it))))
}

/// Returns whether a tool filled `folder`, so that its files are not checked: Cargo's output, a
/// crate that Cargo downloaded or vendored, npm's packages, or the sources of a Rust toolchain.
fn is_copied_code(folder: &Path) -> bool {
    ["node_modules", "lib/rustlib"].iter().any(|it| folder.ends_with(it))
        || [".cargo-checksum.json", ".cargo-ok"].iter().any(|it| folder.join(it).exists())
        || is_cargo_output(folder)
}
