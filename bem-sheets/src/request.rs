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
    /// Whether the user wrote the settings in `define!` or for `cargo bem`, which decides whether
    /// messages say `sass_command` or `sass-command`.
    pub settings_in: SettingsIn,
    /// The folder in which compiled Sass is cached, or `None` for no cache on disk.
    pub cache: Option<PathBuf>,
    /// Whether to record where each rule is written, which makes loading slower.
    pub wants_spans: bool,
    /// The time limit for compiling one Sass file.
    pub timeout: Duration,
    /// A flag that stops the Sass compiler before the time limit.
    pub interrupt: Interrupt,
    /// The executable to start as the built-in Sass compiler. `cargo bem` names itself here. With
    /// `None`, a copy of this crate's build script is used.
    pub worker: Option<PathBuf>,
    /// The editor's unsaved text, which is read instead of the disk. An external Sass compiler, set
    /// with `sass_command`, does not see it.
    pub unsaved: Unsaved,
}

/// Where the user writes the settings for loading stylesheets. It decides whether messages spell a
/// setting as `sass_command` or as `sass-command`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum SettingsIn {
    /// The settings are arguments of `define!`, so messages spell them as in `sass_command`.
    Macro,
    /// The settings are in the manifest or the flags of `cargo bem`, so messages spell them as in
    /// `sass-command`.
    Command,
}

impl SettingsIn {
    /// Rewrites the names of settings in `message` as the user writes them: for `cargo bem`,
    /// `sass_command` becomes `sass-command`. Messages are written with the macro's names.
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
    /// Cancels every Sass compilation that was started with this flag or a clone of it.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Returns whether the Sass compilation has been cancelled, by a call of [`raise`](Self::raise)
    /// on this flag or a clone of it.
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
    /// Creates a request to load the stylesheets at `paths`, relative to `folder`. It uses the
    /// built-in Sass compiler, has no cache on disk, and does not record where rules are written.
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
