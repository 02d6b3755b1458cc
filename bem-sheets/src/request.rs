//! Which sheets to read, and how.

use std::path::{Path, PathBuf};
use std::time::Duration;

/// The sheets of one `define!`, or of one run of `cargo bem`.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Request {
    /// Where paths start.
    pub folder: PathBuf,
    /// Files, folders and patterns.
    pub paths: Vec<String>,
    /// More folders for imports.
    pub load_paths: Vec<String>,
    /// A program and its arguments, or nothing for the embedded compiler.
    pub sass_command: Vec<String>,
    /// Where to keep what Sass compiled to.
    pub cache: Option<PathBuf>,
    /// Whether each rule should have its place, which takes time.
    pub wants_places: bool,
    /// How long one Sass sheet may take.
    pub patience: Duration,
}

impl Request {
    /// A request with no cache, and no places.
    pub fn new(folder: impl Into<PathBuf>, paths: Vec<String>) -> Self {
        Self {
            folder: folder.into(),
            paths,
            load_paths: Vec::new(),
            sass_command: Vec::new(),
            cache: None,
            wants_places: false,
            patience: Duration::from_secs(50),
        }
    }

    pub(crate) fn load_folders(&self) -> impl Iterator<Item = PathBuf> {
        self.load_paths.iter().map(|path| self.folder.join(path))
    }
}

/// A cache folder for a macro, under the target folder of the build that is running it.
pub fn build_cache() -> Option<PathBuf> {
    // The first is the same for rustc and the editor. The second outlives a move of the project.
    let own = Some(Path::new(env!("OUT_DIR"))).filter(|folder| folder.is_dir());
    let rustc_output = || std::env::args_os().skip_while(|word| word != "--out-dir").nth(1);
    Some(own.map(PathBuf::from).or_else(|| rustc_output().map(PathBuf::from))?.join("bem-cache"))
}
