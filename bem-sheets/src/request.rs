//! The input of [`crate::load()`]: which stylesheets to read, and how.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// The stylesheets to load, and the settings for loading them, for one `define!` or one run of
/// `cargo bem`.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Request {
    /// The folder that relative paths start from.
    pub folder: PathBuf,
    /// The files, folders and glob patterns to load, as the user wrote them.
    pub paths: Vec<String>,
    /// Extra folders in which to look for imports.
    pub load_paths: Vec<String>,
    /// The user's Sass compiler and its arguments. If this is empty, the embedded compiler is used.
    pub sass_command: Vec<String>,
    /// Where the user wrote these settings, which decides how messages spell their names.
    pub settings_in: SettingsIn,
    /// The folder in which compiled Sass is cached, or `None` for no cache on disk.
    pub cache: Option<PathBuf>,
    /// Whether to record where each rule is written, which makes loading slower.
    pub wants_spans: bool,
    /// The time limit for compiling one Sass file.
    pub timeout: Duration,
    /// A flag that stops the Sass compiler before the time limit.
    pub interrupt: Interrupt,
    /// A program to start as the embedded compiler, in place of the build script.
    pub worker: Option<PathBuf>,
    /// The editor's unsaved text, which is read instead of the disk. A `sass_command` does not see
    /// it.
    pub unsaved: Unsaved,
}

/// The place where the user writes the settings of a [`Request`].
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum SettingsIn {
    /// The arguments of `define!`, which have names such as `sass_command`.
    Macro,
    /// The manifest or the flags of `cargo bem`, which have names such as `sass-command`.
    Command,
}

impl SettingsIn {
    /// Respells the settings that `message` names. Messages are written with the macro's names.
    pub(crate) fn respell(self, message: &str) -> String {
        match self {
            Self::Macro => message.into(),
            Self::Command => message
                .replace("`sass_command`", "`sass-command`")
                .replace("`load_paths`", "`load-paths`"),
        }
    }
}

/// The text of files that are open in an editor, keyed by their canonical paths.
pub type Unsaved = Arc<BTreeMap<PathBuf, Arc<str>>>;

/// A flag with which another thread can stop a Sass compiler. All interrupts compare equal, so that
/// they do not affect whether two requests are the same.
#[derive(Clone, Default, Debug)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Stops every compiler whose request holds this interrupt or a clone of it.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Returns whether [`raise`](Self::raise) was called on this interrupt or a clone of it.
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
    /// Creates a request that uses the embedded compiler, has no cache and records no spans.
    pub fn new(folder: impl Into<PathBuf>, paths: Vec<String>) -> Self {
        Self {
            folder: folder.into(),
            paths,
            load_paths: Vec::new(),
            sass_command: Vec::new(),
            settings_in: SettingsIn::Macro,
            cache: None,
            wants_spans: false,
            timeout: Duration::from_secs(50),
            interrupt: Interrupt::default(),
            worker: None,
            unsaved: Unsaved::default(),
        }
    }

    pub(crate) fn load_folders(&self) -> impl Iterator<Item = PathBuf> {
        self.load_paths.iter().map(|path| self.folder.join(path))
    }
}

/// Returns the folder where a macro caches compiled Sass, inside the running build's target folder.
pub fn build_cache() -> Option<PathBuf> {
    // Prefer `OUT_DIR`, which rustc and the editor share. If the project has moved and that folder
    // is gone, use rustc's `--out-dir`.
    let own = Some(Path::new(env!("OUT_DIR"))).filter(|folder| folder.is_dir());
    let rustc_output = || std::env::args_os().skip_while(|word| word != "--out-dir").nth(1);
    Some(own.map(PathBuf::from).or_else(|| rustc_output().map(PathBuf::from))?.join("bem-cache"))
}
