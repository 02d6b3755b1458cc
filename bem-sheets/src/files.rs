//! The one way to the disk. It remembers each look, so that a result is known to be current.

use crate::paths::{real, shown};
use crate::request::{Request, Unsaved};
use crate::text::shorten;
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hasher};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Bytes in one file.
const LARGEST_SHEET: u64 = 64 << 20;

/// What a look at a path showed, in a form that holds from one process to the next.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Sight {
    Nothing,
    File,
    Folder,
    Contents(u64),
    Listing(u64),
}

/// Tells quickly that a path has not changed.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp {
    sight: Sight,
    len: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    fn of(path: &Path) -> Self {
        let Ok(metadata) = path.metadata() else {
            return Self { sight: Sight::Nothing, len: 0, modified: None };
        };
        // A pipe or a device could block a read for ever.
        let other = if metadata.is_dir() { Sight::Folder } else { Sight::Nothing };
        let sight = if metadata.is_file() { Sight::File } else { other };
        Self { sight, len: metadata.len(), modified: metadata.modified().ok() }
    }
}

struct Look {
    stamp: Stamp,
    sight: Sight,
}

#[derive(Default)]
pub struct Files {
    /// Where paths start.
    pub folder: PathBuf,
    /// Whether to hash what is read, which only Sass's cache needs.
    is_hashing: bool,
    unsaved: Unsaved,
    looks: BTreeMap<PathBuf, Look>,
}

impl Files {
    pub fn new(folder: &Path) -> Self {
        Self { folder: folder.into(), ..Self::default() }
    }

    pub fn of(request: &Request) -> Self {
        Self { unsaved: request.unsaved.clone(), ..Self::new(&request.folder) }
    }

    pub fn hashing(self) -> Self {
        Self { is_hashing: true, ..self }
    }

    /// A path as the user knows it: from the folder where paths start, if it lies below that.
    pub fn name(&self, path: &Path) -> String {
        let below = path.strip_prefix(&self.folder).ok();
        let below = below.or_else(|| path.strip_prefix(real(&self.folder)).ok());
        shorten(&shown(below.unwrap_or(path)), 70)
    }

    fn look(&mut self, path: &Path) -> &mut Look {
        self.looks.entry(path.into()).or_insert_with(|| {
            let stamp = Stamp::of(path);
            Look { stamp, sight: stamp.sight }
        })
    }

    pub fn is_file(&mut self, path: &Path) -> bool {
        self.look(path).stamp.sight == Sight::File
    }

    pub fn is_folder(&mut self, path: &Path) -> bool {
        self.look(path).stamp.sight == Sight::Folder
    }

    pub fn has_read(&self, path: &Path) -> bool {
        self.looks.get(path).is_some_and(|look| matches!(look.sight, Sight::Contents(_)))
    }

    pub fn read(&mut self, path: &Path) -> Result<Vec<u8>, String> {
        // Taken first, so that an edit during the read shows as a change.
        let stamp = self.look(path).stamp;
        let unsaved = (!self.unsaved.is_empty()).then(|| self.unsaved.get(&real(path))).flatten();
        let bytes = unsaved
            .map_or_else(|| read_bytes(path, stamp), |text| Ok(text.as_bytes().into()))
            .map_err(|why| format!("cannot read `{}`: {why}", self.name(path)))?;
        self.look(path).sight = Sight::Contents(if self.is_hashing { hash(&bytes) } else { 0 });
        Ok(bytes)
    }

    /// The names in a folder, sorted.
    pub fn list(&mut self, folder: &Path) -> Vec<String> {
        if !self.is_folder(folder) {
            return Vec::new();
        }
        let entries = folder.read_dir().into_iter().flatten().flatten();
        let mut names: Vec<_> =
            entries.filter_map(|it| it.file_name().into_string().ok()).collect();
        names.sort_unstable();
        self.look(folder).sight = Sight::Listing(hash(names.join("/").as_bytes()));
        names
    }

    /// Whether a path looks as it did to another process.
    pub fn confirms(&mut self, path: &Path, sight: Sight) -> bool {
        match sight {
            Sight::Contents(_) => _ = self.read(path),
            Sight::Listing(_) => _ = self.list(path),
            _ => {}
        }
        self.look(path).sight == sight
    }

    pub fn sights(&self) -> impl Iterator<Item = (&Path, Sight)> {
        self.looks.iter().map(|(path, look)| (&**path, look.sight))
    }

    pub fn read_paths(&self) -> impl Iterator<Item = &Path> {
        self.sights().filter(|it| matches!(it.1, Sight::Contents(_))).map(|it| it.0)
    }

    pub fn absorb(&mut self, other: Self) {
        for (path, look) in other.looks {
            let sight = look.sight;
            let own = self.looks.entry(path).or_insert(look);
            if matches!(sight, Sight::Contents(_) | Sight::Listing(_)) {
                own.sight = sight;
            }
        }
    }

    pub fn is_current(&self) -> bool {
        self.looks.iter().all(|(path, look)| match look.sight {
            // What a folder holds matters only if it was listed.
            Sight::Folder => Stamp::of(path).sight == Sight::Folder,
            _ => Stamp::of(path) == look.stamp,
        })
    }
}

fn read_bytes(path: &Path, stamp: Stamp) -> Result<Vec<u8>, String> {
    const ABSENT: &str = "there is no such file; paths start at the folder of Cargo.toml";
    if stamp.sight != Sight::File {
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
