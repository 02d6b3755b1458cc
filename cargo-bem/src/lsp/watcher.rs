//! Reads the project from the disk, and again whenever it changes.
//!
//! It looks at each file's time and size once a second. Not every editor reports changes, and no
//! system's own notices reach all of a network drive or a container's mount.

use super::Event;
use crate::build::Built;
use crate::files::{self, Files};
use crate::process::threads;
use crate::read::{FileReading, Project, read_from_disk};
use crate::settings::Settings;
use crate::settings::cli::Options;
use crate::styles::Styles;
use anyhow::Result;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, SystemTime};

const PAUSE: Duration = Duration::from_secs(1);
/// Folders below the project's in which a broken manifest is sought.
const DEEPEST_MANIFEST: usize = 4;

pub struct Snapshot {
    pub project: Project,
    pub have_sheets_changed: bool,
}

pub enum Order {
    LookNow,
    /// Also watch all that went into these, wherever it lies.
    Watch(Arc<Styles>),
}

/// It ends when the sender is dropped.
pub fn start(manifest: PathBuf, events: Sender<Event>) -> Sender<Order> {
    let (orders, inbox) = channel();
    let mut options = Options::default();
    options.cargo.manifest_path = Some(manifest);
    let watcher = Watcher {
        options,
        events,
        layout: None,
        styles: None,
        stamps: Stamps::default(),
        readings: FxHashMap::default(),
    };
    std::thread::spawn(move || threads::with_deep_stack(|| watcher.run(inbox)));
    orders
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp {
    len: u64,
    modified: Option<SystemTime>,
}

fn stamp(path: &Path) -> Option<Stamp> {
    path.metadata().ok().map(|it| Stamp { len: it.len(), modified: it.modified().ok() })
}

type Stamped = Vec<(PathBuf, Option<Stamp>)>;

fn stamped<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Stamped {
    paths.map(|it| (it.clone(), stamp(it))).collect()
}

fn has_changed(stamped: &Stamped) -> bool {
    stamped.iter().any(|(path, then)| stamp(path) != *then)
}

#[derive(Default)]
struct Stamps {
    manifests: Stamped,
    folders_and_rules: Stamped,
    sheets: Stamped,
}

struct Layout {
    settings: Arc<Settings>,
    files: Arc<Files>,
}

struct Watcher {
    options: Options,
    events: Sender<Event>,
    /// The last that could be read.
    layout: Option<Layout>,
    styles: Option<Arc<Styles>>,
    stamps: Stamps,
    readings: FxHashMap<PathBuf, LastRead>,
}

struct LastRead {
    stamp: Option<Stamp>,
    reading: FileReading,
}

impl Watcher {
    #[expect(
        clippy::needless_pass_by_value,
        reason = "a receiver cannot be lent to another thread"
    )]
    fn run(mut self, inbox: Receiver<Order>) {
        self.look(true);
        loop {
            match inbox.recv_timeout(PAUSE) {
                Ok(Order::Watch(styles)) => self.styles = Some(styles),
                Ok(Order::LookNow) | Err(RecvTimeoutError::Timeout) => self.look(false),
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    fn look(&mut self, is_first: bool) {
        let needs_settings = is_first || has_changed(&self.stamps.manifests);
        let needs_walk = needs_settings || has_changed(&self.stamps.folders_and_rules);
        let mut has_new_layout = false;
        if needs_walk {
            match self.walk(needs_settings) {
                Ok(is_new) => has_new_layout = is_new,
                Err(why) => _ = self.events.send(Event::Disk(Err(format!("{why:#}")))),
            }
        }
        let Some(Layout { settings, files }) = &self.layout else { return };
        let (settings, files) = (settings.clone(), files.clone());
        let is_stale = self.styles.take_if(|it| it.is_stale()).is_some();
        let sheets = stamped(files.sheets.iter().map(|it| &it.path));
        let have_sheets_changed =
            is_stale || sheets != self.stamps.sheets || (needs_settings && has_new_layout);
        self.stamps.sheets = sheets;
        if self.read_changed_sources(&files) || has_new_layout || have_sheets_changed {
            let readings =
                files.sources.iter().map(|it| self.readings[&it.path].reading.clone()).collect();
            let project = Project { settings, built: Built::default(), files, readings };
            _ = self.events.send(Event::Disk(Ok(Snapshot { project, have_sheets_changed })));
        }
    }

    /// Gives whether anything about the files or the settings may be new.
    fn walk(&mut self, needs_settings: bool) -> Result<bool> {
        let kept = self.layout.as_ref().filter(|_| !needs_settings).map(|it| it.settings.clone());
        if needs_settings {
            self.stamps.manifests = stamped(self.manifests().iter());
        }
        let start = SystemTime::now();
        let settings = kept.map_or_else(|| Settings::resolve(&self.options).map(Arc::new), Ok)?;
        let files = files::find(&settings, &self.options.build, &Built::default())?;
        self.stamps.folders_and_rules = stamped(files.folders_and_rules.iter());
        // One that changed during the walk is looked at again.
        let during_walk = start..SystemTime::now();
        for (_, stamp) in &mut self.stamps.folders_and_rules {
            stamp.take_if(|it| it.modified.is_some_and(|time| during_walk.contains(&time)));
        }
        let is_same = |old: &Layout| {
            !needs_settings
                && old.files.sources == files.sources
                && old.files.sheets == files.sheets
        };
        if self.layout.as_ref().is_some_and(is_same) {
            return Ok(false);
        }
        self.layout = Some(Layout { settings, files: Arc::new(files) });
        let known: Vec<_> = self.stamps.manifests.iter().map(|(path, _)| path.clone()).collect();
        self.stamps
            .manifests
            .extend(stamped(self.manifests().iter().filter(|it| !known.contains(it))));
        Ok(true)
    }

    /// Those that the settings may come from.
    fn manifests(&self) -> Vec<PathBuf> {
        let folder = self
            .options
            .cargo
            .manifest_path
            .as_deref()
            .and_then(Path::parent)
            .unwrap_or(Path::new("."));
        let above = folder.ancestors().map(|it| it.join("Cargo.toml"));
        let below: Vec<_> = match &self.layout {
            Some(layout) => layout.files.folders_and_rules.clone(),
            None => ignore::WalkBuilder::new(folder)
                .max_depth(Some(DEEPEST_MANIFEST))
                .build()
                .flatten()
                .map(ignore::DirEntry::into_path)
                .collect(),
        };
        above.chain(below.into_iter().filter(|it| it.ends_with("Cargo.toml"))).collect()
    }

    fn read_changed_sources(&mut self, files: &Files) -> bool {
        let stamps = files.sources.iter().map(|file| (file, stamp(&file.path)));
        let changed: Vec<_> = stamps
            .filter(|(file, now)| self.readings.get(&file.path).is_none_or(|it| it.stamp != *now))
            .collect();
        let readings = threads::map(&changed, |(file, stamp)| {
            (file.path.clone(), LastRead { stamp: *stamp, reading: read_from_disk(file) })
        });
        self.readings.extend(readings);
        if self.readings.len() > files.sources.len() {
            self.readings
                .retain(|path, _| files.sources.binary_search_by(|it| it.path.cmp(path)).is_ok());
        }
        !changed.is_empty()
    }
}
