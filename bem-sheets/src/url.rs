//! Paths as URLs spell them.

use std::path::{Component, Path, PathBuf};

/// The relative path in a URL. One with a scheme, a host or a leading `/` is a server's to resolve.
pub fn relative_path(url: &str) -> Option<String> {
    let path = url.trim().split(['?', '#']).next()?;
    let has_scheme = path.split('/').next()?.contains(':');
    (!path.is_empty() && !has_scheme && !path.starts_with(['/', '\\'])).then(|| unescape(path))
}

/// The path in a `file:` URL.
pub fn file_path(url: &str) -> Option<PathBuf> {
    let path = unescape(url.strip_prefix("file://")?);
    Some(if cfg!(windows) { path.trim_start_matches('/').into() } else { path.into() })
}

pub fn unescape(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        if let Some(byte) = piece.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
            bytes.push(byte);
            bytes.extend_from_slice(&piece.as_bytes()[2..]);
        } else {
            bytes.push(b'%');
            bytes.extend_from_slice(piece.as_bytes());
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// `path` without `.` and `..`, which a URL resolves with no look at the disk.
pub fn normalised(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if result.file_name().is_some() => _ = result.pop(),
            other => result.push(other),
        }
    }
    result
}
