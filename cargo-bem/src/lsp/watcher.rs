//! Reads the project from disk on its own thread, and reads it again whenever it changes.
//!
//! The watcher polls each file's modification time and size once a second. It polls because not
//! every editor reports changes, and the operating system's notifications miss some changes on
//! network drives and container mounts.

use super::event::{Change, Event, Snapshot};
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
/// How many levels of folders are searched for manifests while the settings have never been read.
/// Any of those manifests may be the broken file.
const MAX_MANIFEST_DEPTH: usize = 4;

/// An instruction from the main loop to the watcher's thread.
pub enum WatcherCommand {
    /// Check the disk now, without waiting for the next poll.
    PollNow,
    /// Also watch every file that these stylesheets were compiled from, even outside the project.
    Watch(Arc<Styles>),
}

/// Starts a thread that watches the project of `manifest`, and sends each change as
/// [`Change::Disk`]. The thread ends when the returned sender is dropped.
pub fn start(manifest: PathBuf, events: Sender<Event>) -> Sender<WatcherCommand> {
    let (commands, inbox) = channel();
    let mut watcher = Watcher::default();
    watcher.options.cargo.manifest_path = Some(manifest);
    std::thread::spawn(move || threads::with_deep_stack(move || watcher.run(&inbox, &events)));
    commands
}

/// A file's size and modification time, which are compared to detect a change without reading it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp {
    len: u64,
    modified: Option<SystemTime>,
}

/// Returns the current stamp of a file or folder, or `None` if it cannot be accessed.
fn stamp(path: &Path) -> Option<Stamp> {
    path.metadata().ok().map(|it| Stamp { len: it.len(), modified: it.modified().ok() })
}

/// Paths, each with the stamp that it had when it was last checked.
type Stamped = Vec<(PathBuf, Option<Stamp>)>;

/// Pairs each path with its current stamp.
fn stamped<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Stamped {
    paths.map(|it| (it.clone(), stamp(it))).collect()
}

/// Returns whether any of the paths was created, changed or removed since it was stamped.
fn has_changed(stamped: &Stamped) -> bool {
    stamped.iter().any(|(path, then)| stamp(path) != *then)
}

/// The project's settings, and the list of files that was found with them.
struct Layout {
    settings: Arc<Settings>,
    files: Arc<Files>,
}

/// What the watcher's thread remembers between polls.
#[derive(Default)]
struct Watcher {
    /// The command's default options, with the path of the project's manifest.
    options: Options,
    /// The latest layout that could be read. It stays in use while the settings are broken.
    layout: Option<Layout>,
    /// The latest load of the stylesheets, until one of its input files changes.
    styles: Option<Arc<Styles>>,
    /// The manifests. If any changes, the settings are resolved again.
    manifests: Stamped,
    /// The folders, and the files that steer the search, such as `.gitignore`. If any changes, the
    /// project's files are listed again.
    walk_inputs: Stamped,
    /// The stylesheets. If any changes, the main loop is told to load them again.
    sheets: Stamped,
    /// The parsed source files, so that only changed files are parsed again.
    readings: FxHashMap<PathBuf, CachedReading>,
}

/// The result of reading a source file, and the stamp that the file had just before.
struct CachedReading {
    stamp: Option<Stamp>,
    reading: FileReading,
}

impl Watcher {
    /// Reads the project, and then polls it until the main loop drops its end of `inbox`.
    fn run(&mut self, inbox: &Receiver<WatcherCommand>, events: &Sender<Event>) {
        self.poll(events);
        loop {
            match inbox.recv_timeout(POLL_INTERVAL) {
                Ok(WatcherCommand::Watch(styles)) => self.styles = Some(styles),
                Ok(WatcherCommand::PollNow) | Err(RecvTimeoutError::Timeout) => self.poll(events),
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    /// Checks the disk once, and sends a snapshot if anything has changed.
    fn poll(&mut self, events: &Sender<Event>) {
        let send = |snapshot| _ = events.send(Event::Change(Change::Disk(snapshot)));
        // The list of manifests is empty only before the first poll.
        let needs_settings = self.manifests.is_empty() || has_changed(&self.manifests);
        let mut has_new_layout = false;
        if needs_settings || has_changed(&self.walk_inputs) {
            match self.walk(needs_settings) {
                Ok(is_new) => has_new_layout = is_new,
                Err(why) => send(Err(format!("{why:#}"))),
            }
        }
        let Some(Layout { settings, files }) = &self.layout else { return };
        let (settings, files) = (settings.clone(), files.clone());
        let is_stale = self.styles.take_if(|it| it.is_stale()).is_some();
        let sheets = stamped(files.sheets.iter().map(|it| &it.path));
        let have_sheets_changed =
            is_stale || sheets != self.sheets || (needs_settings && has_new_layout);
        self.sheets = sheets;
        if self.read_changed_sources(&files) || has_new_layout || have_sheets_changed {
            let readings =
                files.sources.iter().map(|it| self.readings[&it.path].reading.clone()).collect();
            let project = Project { settings, built: BuildRecords::default(), files, readings };
            send(Ok(Snapshot { project, have_sheets_changed }));
        }
    }

    /// Lists the project's files again, after resolving the settings if `needs_settings` is set.
    /// Returns whether the list or the settings may have changed.
    fn walk(&mut self, needs_settings: bool) -> Result<bool> {
        let kept = self.layout.as_ref().filter(|_| !needs_settings).map(|it| it.settings.clone());
        if needs_settings {
            self.manifests = stamped(self.manifest_paths().iter());
        }
        let start = SystemTime::now();
        let settings = kept.map_or_else(|| Settings::resolve(&self.options).map(Arc::new), Ok)?;
        let mut files = files::find(&settings, &self.options.build, &BuildRecords::default())?;
        assign_syntaxes(&mut files);
        self.walk_inputs = stamped(files.watched_paths.iter());
        // The walk may have missed a change made while it ran. Clearing that path's stamp makes the
        // next poll walk again.
        let during_walk = start..SystemTime::now();
        for (_, stamp) in &mut self.walk_inputs {
            stamp.take_if(|it| it.modified.is_some_and(|time| during_walk.contains(&time)));
        }
        let is_same = |old: &Files| old.sources == files.sources && old.sheets == files.sheets;
        if !needs_settings && self.layout.as_ref().is_some_and(|it| is_same(&it.files)) {
            return Ok(false);
        }
        self.layout = Some(Layout { settings, files: Arc::new(files) });
        // Known manifests keep their older stamps, so an edit made during the walk is still
        // noticed.
        let mut added = self.manifest_paths();
        added.retain(|path| self.manifests.iter().all(|(known, _)| known != path));
        self.manifests.extend(stamped(added.iter()));
        Ok(true)
    }

    /// Returns the path of every `Cargo.toml` that the settings may come from, above or below the
    /// project's folder. The paths above it need not exist.
    fn manifest_paths(&self) -> Vec<PathBuf> {
        let manifest = self.options.cargo.manifest_path.as_deref();
        let folder = manifest.and_then(Path::parent).unwrap_or(Path::new("."));
        let above = folder.ancestors().map(|it| it.join("Cargo.toml"));
        let below: Vec<_> = match &self.layout {
            Some(layout) => layout.files.watched_paths.clone(),
            None => ignore::WalkBuilder::new(folder)
                .max_depth(Some(MAX_MANIFEST_DEPTH))
                .build()
                .flatten()
                .map(ignore::DirEntry::into_path)
                .collect(),
        };
        above.chain(below.into_iter().filter(|it| it.ends_with("Cargo.toml"))).collect()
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
            (file.path.clone(), CachedReading { stamp: *stamp, reading: read_from_disk(file) })
        });
        self.readings.extend(readings);
        if self.readings.len() > files.sources.len() {
            self.readings
                .retain(|path, _| files.sources.binary_search_by(|it| it.path.cmp(path)).is_ok());
        }
        !changed.is_empty()
    }
}
