//! Where a `define!` was compiled, and where that place is now.
//!
//! Cargo keeps a crate fresh when its workspace is renamed or copied, so the paths baked into its
//! macro go stale. It runs rustc from the workspace's root, which tells a later call the new place.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// The root of the workspace that Cargo is building, if this crate lies inside it. Only then does
/// Cargo name its source by a relative path. An editor names none.
static WORKSPACE: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let is_source = |path: &PathBuf| path.extension().is_some_and(|ending| ending == "rs");
    let source = std::env::args_os().map(PathBuf::from).find(is_source)?;
    let folder = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?);
    let root = std::env::current_dir().ok()?;
    (source.is_relative() && folder.starts_with(&root)).then_some(root)
});

#[derive(Clone)]
pub struct Home {
    /// The folder of the defining crate's manifest. It is absolute.
    pub folder: String,
    pub workspace: Option<String>,
}

impl Home {
    pub fn here() -> Self {
        let text = |path: &Path| path.to_string_lossy().into_owned();
        let named = Path::new(".").join(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        let folder: PathBuf = std::path::absolute(&named).unwrap_or(named).components().collect();
        Self { folder: text(&folder), workspace: WORKSPACE.as_deref().map(text) }
    }

    /// A path that was right at the definition, for the workspace's place today.
    pub fn today(&self, path: &str) -> String {
        let moved = || {
            let (then, now) = (self.workspace.as_ref()?, WORKSPACE.as_ref()?);
            let moved = (now != Path::new(then))
                .then_some(now)?
                .join(Path::new(path).strip_prefix(then).ok()?);
            // A target folder that two checkouts share has not moved.
            let before_pattern =
                moved.ancestors().find(|it| !it.to_string_lossy().contains(['*', '{']))?;
            before_pattern.exists().then(|| moved.to_string_lossy().into_owned())
        };
        moved().unwrap_or_else(|| path.into())
    }
}
