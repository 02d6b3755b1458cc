//! Caches compiled Sass on disk, with a record of every path that was read or looked for.
//!
//! A cache file holds a checksum, and then `[key, css, map, observations]` in the `wire` format. A
//! damaged or outdated file is a cache miss, and a failure to write one is ignored.

use super::wire;
use crate::compiled::Compiled;
use crate::files::{Files, Observation, hash};
use crate::request::Request;
use std::fmt::Write;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

/// A version that is part of the key of all cached Sass, so that changing it discards old results.
/// Change it when the format, the embedded compiler or import resolution changes.
const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), " 4");

/// The file in which one stylesheet's compiled Sass is cached, and the key that must be stored
/// there for it to be valid. The key covers the settings and the compiler.
pub struct Slot {
    file: PathBuf,
    key: String,
}

/// The contents of one file of the Sass cache: the compiled CSS, and the state of each path that it
/// depends on.
pub struct Entry {
    key: String,
    compiled: Compiled,
    observations: Vec<(PathBuf, Observation)>,
}

impl Slot {
    /// Returns the cache file and key for the Sass file `sheet`, or `None` if the request has no
    /// cache folder. `compiler` identifies the Sass compiler.
    pub fn new(sheet: &Path, request: &Request, compiler: &str) -> Option<Self> {
        let Request { folder, load_paths, sass_command, .. } = request;
        let name = format!("{:?}", (sheet, folder, load_paths, sass_command));
        let file = request.cache.as_ref()?.join(format!("{:016x}.sass", hash(name.as_bytes())));
        Some(Self { file, key: format!("{VERSION} {name} {compiler}") })
    }

    /// Returns the cached result and the paths that it depends on, if none of them has changed.
    pub fn read(&self, request: &Request) -> Option<(Files, Compiled)> {
        let entry = parse(&std::fs::read(&self.file).ok()?).filter(|it| it.key == self.key)?;
        let mut files = Files::of(request).hashing();
        let is_current =
            entry.observations.iter().all(|(path, observation)| files.confirms(path, *observation));
        is_current.then_some((files, entry.compiled))
    }

    pub fn write(&self, files: &Files, compiled: &Compiled) -> Option<()> {
        let mut observations = String::new();
        for (path, observation) in files.observations() {
            let (kind, hash) = match observation {
                Observation::Nothing => ('n', 0),
                Observation::File => ('f', 0),
                Observation::Folder => ('d', 0),
                Observation::Contents(hash) => ('c', hash),
                Observation::Listing(hash) => ('l', hash),
            };
            _ = write!(observations, "{kind}{hash:x} {}\0", path.to_str()?);
        }
        let mut body = Vec::new();
        wire::send(&mut body, &[&self.key, &compiled.css, &compiled.map, &observations]).ok()?;
        // Other builds may be reading the file, so write a temporary file and rename it.
        let draft =
            self.file.with_extension(RandomState::new().hash_one(std::process::id()).to_string());
        std::fs::create_dir_all(self.file.parent()?).ok()?;
        std::fs::write(&draft, [&hash(&body).to_le_bytes()[..], &body].concat())
            .and_then(|()| std::fs::rename(&draft, &self.file))
            .or_else(|_| std::fs::remove_file(&draft))
            .ok()
    }
}

/// Parses a cache file. Returns `None` if it is incomplete or fails its checksum.
pub fn parse(bytes: &[u8]) -> Option<Entry> {
    let (checksum, body) = bytes.split_first_chunk()?;
    let [key, css, map, observations] = wire::receive(&mut { body })?.try_into().ok()?;
    let observation = |text: &str| {
        let (kind, rest) = text.split_at_checked(1)?;
        let (hash, path) = rest.split_once(' ')?;
        let hash = || u64::from_str_radix(hash, 16).ok();
        let observation = match kind {
            "n" => Observation::Nothing,
            "f" => Observation::File,
            "d" => Observation::Folder,
            "c" => Observation::Contents(hash()?),
            "l" => Observation::Listing(hash()?),
            _ => return None,
        };
        Some((path.into(), observation))
    };
    let observations =
        observations.split_terminator('\0').map(observation).collect::<Option<_>>()?;
    let compiled = Compiled { css, map, sources: Vec::new() };
    (*checksum == hash(body).to_le_bytes()).then_some(Entry { key, compiled, observations })
}
