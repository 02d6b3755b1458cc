//! Records the folder where a `define!` was compiled, and finds that folder after a move.
//!
//! Cargo does not rebuild a crate when its workspace is renamed or copied, so the absolute paths
//! stored in the crate's macro go stale. Cargo runs rustc from the workspace's root, so a later
//! call can learn the new root from its current directory.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// The root of the workspace that Cargo is building, or `None` if the current crate is outside it.
/// Cargo passes rustc a relative source path only for crates inside the workspace. An editor passes
/// no source path, so this is `None` there too.
static WORKSPACE: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let is_source = |path: &PathBuf| path.extension().is_some_and(|ending| ending == "rs");
    let source = std::env::args_os().map(PathBuf::from).find(is_source)?;
    let folder = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?);
    let root = std::env::current_dir().ok()?;
    (source.is_relative() && folder.starts_with(&root)).then_some(root)
});

/// The folders of the crate that contains a `define!`. Stylesheet paths are relative to `folder`.
#[derive(Clone)]
pub struct DefinitionSite {
    /// The absolute path of the folder with the `Cargo.toml` of the crate that calls `define!`.
    pub folder: String,
    /// The workspace's root when the `define!` was compiled, if its crate was inside it. A
    /// different root later shows that the project has moved.
    pub workspace: Option<String>,
}

impl DefinitionSite {
    /// Returns the folders of the crate that is being compiled.
    pub fn here() -> Self {
        let text = |path: &Path| path.to_string_lossy().into_owned();
        let named = Path::new(".").join(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        let folder: PathBuf = std::path::absolute(&named).unwrap_or(named).components().collect();
        Self { folder: text(&folder), workspace: WORKSPACE.as_deref().map(text) }
    }

    /// Updates a path that a `define!` stored, if the workspace has moved since then. For example,
    /// `/old/ui/a.css` becomes `/new/ui/a.css`. Any other path is returned unchanged.
    pub fn relocate(&self, path: &str) -> String {
        let moved = || {
            let (then, now) = (self.workspace.as_ref()?, WORKSPACE.as_ref()?);
            let moved = (now != Path::new(then))
                .then_some(now)?
                .join(Path::new(path).strip_prefix(then).ok()?);
            // Keep the old path if nothing exists at the new one. For example, a target folder that
            // two checkouts share has not moved.
            let before_pattern =
                moved.ancestors().find(|it| !it.to_string_lossy().contains(['*', '{']))?;
            before_pattern.exists().then(|| moved.to_string_lossy().into_owned())
        };
        moved().unwrap_or_else(|| path.into())
    }
}
