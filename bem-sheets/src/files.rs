//! File access for loading stylesheets. It records every path that is checked, read or listed, so
//! that a cached result can be tested for staleness.

use crate::paths::{real, shown};
use crate::request::{Request, Unsaved};
use crate::text::shorten;
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hasher};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// The size in bytes of the largest file that is read.
const LARGEST_SHEET: u64 = 64 << 20;

/// What was found at a path while stylesheets were loaded. The Sass cache stores it to detect
/// changes, and it has no timestamps, so another process can verify it later.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Observation {
    /// The path does not exist, or is neither a file nor a folder.
    Nothing,
    /// The path is a file that was not read, so only its existence affects the cached result.
    File,
    /// The path is a folder that was not listed, so only its existence affects the cached result.
    Folder,
    /// The file was read, so an edit makes the cached result stale. The number is the hash of its
    /// contents, or zero if hashing is off.
    Contents(u64),
    /// The folder was listed, so a new or removed file makes the cached result stale. The number is
    /// the hash of the names in it.
    Listing(u64),
}

/// A path's kind, size and modification time, which show a change without reading the file.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp {
    observation: Observation,
    len: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    fn of(path: &Path) -> Self {
        let Ok(metadata) = path.metadata() else {
            return Self { observation: Observation::Nothing, len: 0, modified: None };
        };
        // A pipe or a device could block a read for ever.
        let other = if metadata.is_dir() { Observation::Folder } else { Observation::Nothing };
        let observation = if metadata.is_file() { Observation::File } else { other };
        Self { observation, len: metadata.len(), modified: metadata.modified().ok() }
    }
}

/// The record of one path: its metadata when it was first accessed, and what was observed there.
struct Record {
    stamp: Stamp,
    observation: Observation,
}

/// A view of the file system that records each access, so that loaded stylesheets can be reused
/// until a file that they depend on changes.
#[derive(Default)]
pub struct Files {
    /// The folder that relative paths start from.
    pub folder: PathBuf,
    /// Whether to hash what is read, which only Sass's cache needs.
    is_hashing: bool,
    unsaved: Unsaved,
    records: BTreeMap<PathBuf, Record>,
}

impl Files {
    pub fn new(folder: &Path) -> Self {
        Self { folder: folder.into(), ..Self::default() }
    }

    pub fn of(request: &Request) -> Self {
        Self { unsaved: request.unsaved.clone(), ..Self::new(&request.folder) }
    }

    /// Turns on the hashing of every file that is read, so that the Sass cache can later tell
    /// whether a file's contents have changed.
    pub fn hashing(self) -> Self {
        Self { is_hashing: true, ..self }
    }

    /// Formats a path for a message: relative to `folder` if it is inside it, and shortened.
    pub fn name(&self, path: &Path) -> String {
        let below = path.strip_prefix(&self.folder).ok();
        let below = below.or_else(|| path.strip_prefix(real(&self.folder)).ok());
        shorten(&shown(below.unwrap_or(path)), 70)
    }

    /// Returns what is known about `path` for detecting a later change. The first access stores the
    /// path's kind, size and modification time.
    fn record(&mut self, path: &Path) -> &mut Record {
        self.records.entry(path.into()).or_insert_with(|| {
            let stamp = Stamp::of(path);
            Record { stamp, observation: stamp.observation }
        })
    }

    pub fn is_file(&mut self, path: &Path) -> bool {
        self.record(path).stamp.observation == Observation::File
    }

    pub fn is_folder(&mut self, path: &Path) -> bool {
        self.record(path).stamp.observation == Observation::Folder
    }

    pub fn has_read(&self, path: &Path) -> bool {
        self.records
            .get(path)
            .is_some_and(|record| matches!(record.observation, Observation::Contents(_)))
    }

    /// Reads a file, or the editor's unsaved text for it. The error is a complete message.
    pub fn read(&mut self, path: &Path) -> Result<Vec<u8>, String> {
        // The stamp is taken before the read, so that an edit during the read counts as a change.
        let stamp = self.record(path).stamp;
        let unsaved = (!self.unsaved.is_empty()).then(|| self.unsaved.get(&real(path))).flatten();
        let bytes = unsaved
            .map_or_else(|| read_bytes(path, stamp), |text| Ok(text.as_bytes().into()))
            .map_err(|why| format!("cannot read `{}`: {why}", self.name(path)))?;
        self.record(path).observation =
            Observation::Contents(if self.is_hashing { hash(&bytes) } else { 0 });
        Ok(bytes)
    }

    /// Returns the sorted names in a folder, or none if the path is not a folder.
    pub fn list(&mut self, folder: &Path) -> Vec<String> {
        if !self.is_folder(folder) {
            return Vec::new();
        }
        let entries = folder.read_dir().into_iter().flatten().flatten();
        let mut names: Vec<_> =
            entries.filter_map(|it| it.file_name().into_string().ok()).collect();
        names.sort_unstable();
        self.record(folder).observation = Observation::Listing(hash(names.join("/").as_bytes()));
        names
    }

    /// Returns whether the file or folder at `path` is still as `observation` describes it, so that
    /// Sass that an earlier process compiled and cached is still valid.
    pub fn confirms(&mut self, path: &Path, observation: Observation) -> bool {
        match observation {
            Observation::Contents(_) => _ = self.read(path),
            Observation::Listing(_) => _ = self.list(path),
            _ => {}
        }
        self.record(path).observation == observation
    }

    pub fn observations(&self) -> impl Iterator<Item = (&Path, Observation)> {
        self.records.iter().map(|(path, record)| (&**path, record.observation))
    }

    pub fn read_paths(&self) -> impl Iterator<Item = &Path> {
        self.observations().filter(|it| matches!(it.1, Observation::Contents(_))).map(|it| it.0)
    }

    /// Adds the file accesses that `other` recorded to those of `self`, so that a change to a file
    /// that either has read is noticed.
    pub fn absorb(&mut self, other: Self) {
        for (path, record) in other.records {
            let observation = record.observation;
            let own = self.records.entry(path).or_insert(record);
            if matches!(observation, Observation::Contents(_) | Observation::Listing(_)) {
                own.observation = observation;
            }
        }
    }

    /// Returns whether every path that was read or looked for is unchanged on disk, so that the
    /// loaded stylesheets can be reused.
    pub fn is_current(&self) -> bool {
        self.records.iter().all(|(path, record)| match record.observation {
            // A change inside a folder matters only if the folder was listed.
            Observation::Folder => Stamp::of(path).observation == Observation::Folder,
            _ => Stamp::of(path) == record.stamp,
        })
    }
}

fn read_bytes(path: &Path, stamp: Stamp) -> Result<Vec<u8>, String> {
    const ABSENT: &str = "there is no such file; paths start at the folder of Cargo.toml";
    if stamp.observation != Observation::File {
        return Err(ABSENT.into());
    }
    if stamp.len > LARGEST_SHEET {
        let limit = LARGEST_SHEET >> 20;
        return Err(format!("it is over the limit of {limit} MiB for a stylesheet"));
    }
    std::fs::read(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound => ABSENT.into(),
        kind => kind.to_string(),
    })
}

pub fn hash(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}
