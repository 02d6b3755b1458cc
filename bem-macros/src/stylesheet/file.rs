//! Reads a stylesheet's text as a browser would, and remembers which files were looked at.

use crate::limits::LARGEST_SHEET;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A file as it was when it was looked at.
pub struct Stamp {
    pub path: PathBuf,
    pub was_read: bool,
    state: Option<(u64, Option<SystemTime>)>,
}

impl Stamp {
    pub fn is_current(&self) -> bool {
        state_of(&self.path) == self.state
    }
}

fn state_of(path: &Path) -> Option<(u64, Option<SystemTime>)> {
    path.metadata().ok().map(|metadata| (metadata.len(), metadata.modified().ok()))
}

pub(super) struct Files {
    /// The manifest's folder.
    pub folder: PathBuf,
    pub load_paths: Vec<PathBuf>,
    pub stamps: Vec<Stamp>,
}

impl Files {
    /// A path as the user knows it: from the manifest's folder, where it lies below that.
    pub fn name(&self, path: &Path) -> String {
        let below = path.strip_prefix(&self.folder).ok();
        let below = below.or_else(|| path.strip_prefix(self.folder.canonicalize().ok()?).ok());
        let name = below.unwrap_or(path).display().to_string();
        if name.is_empty() { ".".into() } else { name }
    }

    pub fn read(&mut self, path: &Path) -> Result<String, String> {
        // Taken first, so that an edit during the read shows as a change.
        let state = state_of(path);
        let bytes =
            read_bytes(path).map_err(|why| format!("cannot read `{}`: {why}", self.name(path)));
        self.stamps.push(Stamp { path: path.to_owned(), was_read: bytes.is_ok(), state });
        Ok(decode(&bytes?))
    }
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let explain = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => {
            "there is no such file; paths start at the folder of Cargo.toml".into()
        }
        kind => kind.to_string(),
    };
    let metadata = path.metadata().map_err(explain)?;
    if !metadata.is_file() {
        return Err("it is not a file; name each stylesheet".into());
    }
    if metadata.len() > LARGEST_SHEET {
        return Err(format!(
            "it is over the limit of {} MiB for a stylesheet",
            LARGEST_SHEET >> 20
        ));
    }
    std::fs::read(path).map_err(explain)
}

/// A byte order mark decides, then `@charset`. Bytes that fit neither become U+FFFD.
pub(super) fn decode(bytes: &[u8]) -> String {
    let encoding = match bytes {
        // No text starts with a NUL beside an ASCII character, unless it is UTF-16.
        [1..=0x7f, 0, ..] => UTF_16LE,
        [0, 1..=0x7f, ..] => UTF_16BE,
        _ => cssparser::stylesheet_encoding::<Labels>(bytes, None, None),
    };
    encoding.decode(bytes).0.into_owned()
}

struct Labels;

impl cssparser::EncodingSupport for Labels {
    type Encoding = &'static Encoding;

    fn from_label(label: &[u8]) -> Option<Self::Encoding> {
        Encoding::for_label_no_replacement(label)
    }

    fn utf8() -> Self::Encoding {
        UTF_8
    }

    fn is_utf16_be_or_le(encoding: &Self::Encoding) -> bool {
        [UTF_16BE, UTF_16LE].contains(encoding)
    }
}
