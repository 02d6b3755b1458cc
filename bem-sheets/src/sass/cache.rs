//! Keeps what a sheet compiled to, with all that was read or looked for on the way.
//!
//! A file holds a checksum, then `[key, css, map, sights]`. Any doubt about it is a miss, and a
//! failure to write it is no failure.

use super::wire;
use crate::compiled::Compiled;
use crate::files::{Files, Sight, hash};
use crate::request::Request;
use std::fmt::Write;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

/// Change this when the format, the embedded compiler or the rules for imports do.
const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), " 3");

pub struct Slot {
    file: PathBuf,
    key: String,
}

/// What a file of the cache holds.
pub struct Entry {
    key: String,
    compiled: Compiled,
    sights: Vec<(PathBuf, Sight)>,
}

impl Slot {
    pub fn new(sheet: &Path, request: &Request, compiler: &str) -> Option<Self> {
        let Request { folder, load_paths, sass_command, .. } = request;
        let name = format!("{:?}", (sheet, folder, load_paths, sass_command));
        let file = request.cache.as_ref()?.join(format!("{:016x}.sass", hash(name.as_bytes())));
        Some(Self { file, key: format!("{VERSION} {name} {compiler}") })
    }

    pub fn read(&self, request: &Request) -> Option<(Files, Compiled)> {
        let entry = parse(&std::fs::read(&self.file).ok()?).filter(|it| it.key == self.key)?;
        let mut files = Files::of(request).hashing();
        let is_current = entry.sights.iter().all(|(path, sight)| files.confirms(path, *sight));
        is_current.then_some((files, entry.compiled))
    }

    pub fn write(&self, files: &Files, compiled: &Compiled) -> Option<()> {
        let mut sights = String::new();
        for (path, sight) in files.sights() {
            let (kind, hash) = match sight {
                Sight::Nothing => ('n', 0),
                Sight::File => ('f', 0),
                Sight::Folder => ('d', 0),
                Sight::Contents(hash) => ('c', hash),
                Sight::Listing(hash) => ('l', hash),
            };
            _ = write!(sights, "{kind}{hash:x} {}\0", path.to_str()?);
        }
        let mut body = Vec::new();
        wire::send(&mut body, &[&self.key, &compiled.css, &compiled.map, &sights]).ok()?;
        // Other builds may be reading it, so it arrives whole.
        let draft =
            self.file.with_extension(RandomState::new().hash_one(std::process::id()).to_string());
        std::fs::create_dir_all(self.file.parent()?).ok()?;
        std::fs::write(&draft, [&hash(&body).to_le_bytes()[..], &body].concat())
            .and_then(|()| std::fs::rename(&draft, &self.file))
            .or_else(|_| std::fs::remove_file(&draft))
            .ok()
    }
}

/// `None` unless the bytes are a whole entry.
pub fn parse(bytes: &[u8]) -> Option<Entry> {
    let (checksum, body) = bytes.split_first_chunk()?;
    let [key, css, map, sights] = wire::receive(&mut { body })?.try_into().ok()?;
    let sight = |text: &str| {
        let (kind, rest) = text.split_at_checked(1)?;
        let (hash, path) = rest.split_once(' ')?;
        let hash = || u64::from_str_radix(hash, 16).ok();
        let sight = match kind {
            "n" => Sight::Nothing,
            "f" => Sight::File,
            "d" => Sight::Folder,
            "c" => Sight::Contents(hash()?),
            "l" => Sight::Listing(hash()?),
            _ => return None,
        };
        Some((path.into(), sight))
    };
    let sights = sights.split_terminator('\0').map(sight).collect::<Option<_>>()?;
    let compiled = Compiled { css, map, sources: Vec::new() };
    (*checksum == hash(body).to_le_bytes()).then_some(Entry { key, compiled, sights })
}
