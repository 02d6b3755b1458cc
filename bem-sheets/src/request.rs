//! Which sheets to read, and how.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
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
    pub wants_spans: bool,
    /// How long one Sass sheet may take.
    pub patience: Duration,
    /// Ends that time early.
    pub interrupt: Interrupt,
    /// A program to start as the embedded compiler, in place of the build script.
    pub worker: Option<PathBuf>,
    /// Text that stands for what is on the disk. A `sass_command` does not see it.
    pub unsaved: Unsaved,
}

/// An editor's text for some files, by their real paths.
pub type Unsaved = Arc<BTreeMap<PathBuf, Arc<str>>>;

/// Lets another thread stop a compiler. It is no part of what is asked for, so all are equal.
#[derive(Clone, Default, Debug)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Stops each compiler whose request has this one or a clone of it.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether that was done.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl PartialEq for Interrupt {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Interrupt {}

impl Request {
    /// A request with no cache, and no places.
    pub fn new(folder: impl Into<PathBuf>, paths: Vec<String>) -> Self {
        Self {
            folder: folder.into(),
            paths,
            load_paths: Vec::new(),
            sass_command: Vec::new(),
            cache: None,
            wants_spans: false,
            patience: Duration::from_secs(50),
            interrupt: Interrupt::default(),
            worker: None,
            unsaved: Unsaved::default(),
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
