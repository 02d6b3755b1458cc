//! Reads the project from disk on its own thread, and reads it again whenever it changes.
//!
//! The watcher polls each file's modification time and size once a second. It polls because not
//! every editor reports changes, and the operating system's notifications miss some changes on
//! network drives and container mounts.

use super::event::Snapshot;
use super::guard::{BUG, Job};
use crate::build::BuildRecords;
use crate::files::{self, Files};
use crate::process::threads;
use crate::read::{FileReading, Project, assign_syntaxes, read_from_disk};
use crate::settings::Settings;
use crate::settings::cli::Options;
use crate::styles::Styles;
use anyhow::Result;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, SystemTime};

const POLL_INTERVAL: Duration = Duration::from_secs(1);
/// How many levels of folders are searched for `Cargo.toml` files to watch, while the settings have
/// never been read successfully. Any of those manifests may be the broken file.
const MAX_MANIFEST_DEPTH: usize = 4;

/// An instruction from the main loop to the thread that watches a workspace's files for changes.
pub enum WatcherCommand {
    /// Check the disk now, without waiting for the next poll.
    PollNow,
    /// Also watch every file that these stylesheets were compiled from, even outside the project.
    Watch(Vec<Arc<Styles>>),
}

/// The callback that receives the project each time it is read from disk, or the reason why its
/// settings cannot be read.
type Report = dyn Fn(Result<Snapshot, String>) + Send + Sync;

/// Starts a thread that watches the workspace of `manifest`. It calls `report` after the first
/// reading, whatever happens, and after each change. It ends when the returned sender is dropped.
pub fn start(manifest: PathBuf, report: Arc<Report>) -> Sender<WatcherCommand> {
    let (commands, inbox) = channel();
    let mut watcher = Watcher::default();
    watcher.options.cargo.manifest_path = Some(manifest);
    std::thread::spawn(move || threads::with_deep_stack(move || watcher.run(&inbox, &*report)));
    commands
}

/// A file's size and modification time, which are compared to detect a change without reading it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp {
    len: u64,
    modified: Option<SystemTime>,
}

/// Returns the current size and modification time of a file or folder, or `None` if it cannot be
/// accessed.
fn stamp(path: &Path) -> Option<Stamp> {
    path.metadata().ok().map(|it| Stamp { len: it.len(), modified: it.modified().ok() })
}

/// Paths, each with the size and modification time that it had when it was last checked, for
/// detecting changes.
type Stamped = Vec<(PathBuf, Option<Stamp>)>;

/// Pairs each path with its current size and modification time, so that a later change can be
/// detected.
fn stamped<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Stamped {
    paths.map(|it| (it.clone(), stamp(it))).collect()
}

/// Returns whether any of the paths was created, changed or removed since its size and modification
/// time were recorded.
fn has_changed(stamped: &Stamped) -> bool {
    stamped.iter().any(|(path, then)| stamp(path) != *then)
}

/// Forgets the recorded size and time of each path that was modified since `start`, so that the
/// next poll sees it as changed. Work that began at `start` may have missed the change.
fn forgetting_changes_since(start: SystemTime, mut stamped: Stamped) -> Stamped {
    let since = start..SystemTime::now();
    for (_, stamp) in &mut stamped {
        stamp.take_if(|it| it.modified.is_some_and(|time| since.contains(&time)));
    }
    stamped
}

fn is_manifest(path: &Path) -> bool {
    path.ends_with("Cargo.toml")
}

/// Returns the files and folders in the first few levels below `folder`. They are watched while the
/// settings have never been read, as the project's real file list is then unknown.
fn near_paths(folder: &Path) -> Vec<PathBuf> {
    let walk = ignore::WalkBuilder::new(folder).max_depth(Some(MAX_MANIFEST_DEPTH)).build();
    walk.flatten().map(ignore::DirEntry::into_path).collect()
}

/// The project's settings, and the list of files that was found with them.
#[derive(Clone)]
struct Layout {
    settings: Arc<Settings>,
    files: Arc<Files>,
}

/// What the thread that watches a workspace's files remembers between polls, so that it reads again
/// only what has changed.
#[derive(Default)]
struct Watcher {
    /// The command's default options, with the path of the project's manifest.
    options: Options,
    /// The latest settings that could be read, with the list of the project's files. They stay in
    /// use while the settings are broken.
    layout: Option<Layout>,
    /// Whether the latest attempt to resolve the settings failed.
    are_settings_broken: bool,
    /// The stylesheets as they were last loaded, kept to notice a change in any file that they were
    /// compiled from.
    styles: Vec<Arc<Styles>>,
    /// The watched `Cargo.toml` files. If any changes, the settings are resolved again.
    manifests: Stamped,
    /// The project's folders, and files such as `.gitignore` that decide which files belong to it.
    /// If any changes, the project's files are listed again.
    walk_inputs: Stamped,
    /// The stylesheets. If any changes, the main loop is told to load them again.
    sheets: Stamped,
    /// The parsed source files, so that only changed files are parsed again.
    readings: FxHashMap<PathBuf, CachedReading>,
}

/// The result of parsing a source file, and the size and modification time that the file had just
/// before. The file is parsed again only if it changes.
struct CachedReading {
    stamp: Option<Stamp>,
    reading: FileReading,
}

impl Watcher {
    /// Reads the project, and then polls it until the main loop drops its end of `inbox`.
    fn run(&mut self, inbox: &Receiver<WatcherCommand>, report: &Report) {
        let mut command = Ok(WatcherCommand::PollNow);
        loop {
            match command {
                Ok(WatcherCommand::Watch(styles)) => self.styles = styles,
                Ok(WatcherCommand::PollNow) | Err(RecvTimeoutError::Timeout) => {
                    if Job::ListFiles.run(|| self.poll(report)).is_none() {
                        report(Err(BUG.into()));
                    }
                }
                Err(RecvTimeoutError::Disconnected) => return,
            }
            command = inbox.recv_timeout(POLL_INTERVAL);
        }
    }

    /// Checks the disk once, and passes the newly read project to `report` if anything has changed.
    fn poll(&mut self, report: &Report) {
        let old = self.layout.clone();
        let have_folders_changed = has_changed(&self.walk_inputs);
        if let Some(Layout { settings, .. }) = old.clone().filter(|_| have_folders_changed) {
            self.are_settings_broken |= self.list_files(settings).is_err();
        }
        // The list of manifests is empty only before the first poll. Cargo also refuses a manifest
        // because of other files, as when a new package has no `src/lib.rs` yet.
        if self.manifests.is_empty()
            || has_changed(&self.manifests)
            || (have_folders_changed && self.are_settings_broken)
        {
            let result = self.resolve_settings();
            self.are_settings_broken = result.is_err();
            result.unwrap_or_else(|why| report(Err(format!("{why:#}"))));
        }
        let Some(Layout { settings, files }) = self.layout.clone() else { return };
        let has_new_settings = old.as_ref().is_none_or(|it| !Arc::ptr_eq(&it.settings, &settings));
        let has_new_files = old.is_none_or(|it| !Arc::ptr_eq(&it.files, &files));
        let is_stale = self.styles.iter().any(|it| it.is_stale());
        if is_stale {
            self.styles.clear();
        }
        let sheets = stamped(files.sheets.iter().map(|it| &it.path));
        let have_sheets_changed = is_stale || sheets != self.sheets || has_new_settings;
        self.sheets = sheets;
        if self.read_changed_sources(&files) || has_new_files || have_sheets_changed {
            let readings =
                files.sources.iter().map(|it| self.readings[&it.path].reading.clone()).collect();
            let project = Project { settings, built: BuildRecords::default(), files, readings };
            report(Ok(Snapshot { project, have_sheets_changed }));
        }
    }

    /// Resolves the settings, and lists the project's files with them.
    fn resolve_settings(&mut self) -> Result<()> {
        let manifest = self.options.cargo.manifest_path.clone().unwrap_or_default();
        let folder = manifest.parent().unwrap_or(&manifest);
        let below = match &self.layout {
            Some(layout) => layout.files.watched_paths.clone(),
            None => near_paths(folder),
        };
        if self.layout.is_none() {
            self.walk_inputs = stamped(below.iter().filter(|it| it.is_dir()));
        }
        // A manifest above the project need not exist yet. It may make the project a member.
        let above = folder.ancestors().map(|it| it.join("Cargo.toml"));
        let manifests: Vec<_> = above.chain(below).filter(|it| is_manifest(it)).collect();
        self.manifests = stamped(manifests.iter());

        let start = SystemTime::now();
        let settings = Settings::resolve(&self.options)?;
        // The package that was opened first may be deleted later, and the workspace lives on.
        self.options.cargo.manifest_path = Some(settings.root.join("Cargo.toml"));
        let known = self.manifests.len();
        self.list_files(Arc::new(settings))?;
        // Cargo has read the manifests that the listing found, unless they are newer than that.
        let found = stamped(self.manifests.split_off(known).iter().map(|(path, _)| path));
        self.manifests.extend(forgetting_changes_since(start, found));
        Ok(())
    }

    /// Lists the project's source files and stylesheets. The stored list is replaced only if it or
    /// the settings differ, so that the main loop is not woken needlessly.
    fn list_files(&mut self, settings: Arc<Settings>) -> Result<()> {
        self.walk_inputs = stamped(self.walk_inputs.iter().map(|(path, _)| path));
        let start = SystemTime::now();
        let mut files = files::find(&settings, &self.options.build, &BuildRecords::default())?;
        assign_syntaxes(&mut files);
        self.walk_inputs = forgetting_changes_since(start, stamped(files.watched_paths.iter()));
        // A new manifest may be a new member's. It gets no stamp, so it counts as changed.
        for path in files.watched_paths.iter().filter(|it| is_manifest(it)) {
            if self.manifests.iter().all(|(known, _)| known != path) {
                self.manifests.push((path.clone(), None));
            }
        }
        let is_same = |old: &Layout| {
            Arc::ptr_eq(&old.settings, &settings)
                && (&old.files.sources, &old.files.sheets) == (&files.sources, &files.sheets)
        };
        if !self.layout.as_ref().is_some_and(is_same) {
            self.layout = Some(Layout { settings, files: Arc::new(files) });
        }
        Ok(())
    }

    /// Parses the new and changed source files in parallel, and forgets removed files. Returns
    /// whether any file was parsed.
    fn read_changed_sources(&mut self, files: &Files) -> bool {
        let stamps = files.sources.iter().map(|file| (file, stamp(&file.path)));
        let changed: Vec<_> = stamps
            .filter(|(file, now)| {
                self.readings.get(&file.path).is_none_or(|it| {
                    it.stamp != *now
                        || it.reading.as_ref().is_ok_and(|it| it.syntaxes != file.syntaxes)
                })
            })
            .collect();
        let readings = threads::map(&changed, |(file, stamp)| {
            let reading = Job::ReadFile.run(|| read_from_disk(file));
            let reading = reading.unwrap_or_else(|| Err(BUG.into()));
            (file.path.clone(), CachedReading { stamp: *stamp, reading })
        });
        self.readings.extend(readings);
        if self.readings.len() > files.sources.len() {
            self.readings
                .retain(|path, _| files.sources.binary_search_by(|it| it.path.cmp(path)).is_ok());
        }
        !changed.is_empty()
    }
}
