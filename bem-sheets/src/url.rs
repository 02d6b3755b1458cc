//! Paths as URLs spell them.

use crate::paths::shown;
use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

/// The relative path in a URL. One with a scheme, a host or a leading `/` is a server's to resolve.
pub fn relative_path(url: &str) -> Option<String> {
    let path = url.trim().split(['?', '#']).next()?;
    let has_scheme = path.split('/').next()?.contains(':');
    (!path.is_empty() && !has_scheme && !path.starts_with(['/', '\\'])).then(|| unescape(path))
}

/// Whether an import asks for Tailwind, or for a part of it.
pub fn is_tailwind(url: &str) -> bool {
    let package = url.rsplit("node_modules/").next().unwrap_or(url);
    let package = package.trim_start_matches('~').trim_start_matches("pkg:");
    package.trim_start_matches('/').split('/').next() == Some("tailwindcss")
}

/// Whether a sheet on another host has only fonts, and so no class to miss. Icon fonts have some.
pub fn is_for_fonts(url: &str) -> bool {
    const MARKS: [&str; 7] = [
        "//fonts.",
        ".typekit.net",
        "fontshare.com",
        "fontsource",
        "rsms.me/inter",
        "webfont",
        "/fonts.css",
    ];
    let url = url.to_ascii_lowercase();
    MARKS.iter().any(|it| url.contains(it)) && !url.contains("icon") && !url.contains("symbols")
}

/// The path in a `file:` URL.
pub fn file_path(url: &str) -> Option<PathBuf> {
    let rest = unescape(url.strip_prefix("file://")?);
    let local = rest.strip_prefix("localhost/").map(|path| format!("/{path}")).unwrap_or(rest);
    Some(if cfg!(windows) { windows_path(&local).into() } else { local.into() })
}

/// From what follows `file://`: a drive after a slash, or else a host and its share.
fn windows_path(text: &str) -> String {
    let path = text.trim_start_matches('/').replace('/', "\\");
    if path.get(1..2) == Some(":") { path } else { format!(r"\\{path}") }
}

/// The `file:` URL of an absolute path.
pub fn file_url(path: &Path) -> String {
    let path = shown(path);
    let (start, path) = match path.strip_prefix("//") {
        Some(on_network) if cfg!(windows) => ("file://", on_network),
        _ => ("file:///", path.trim_start_matches('/')),
    };
    let mut url = String::from(start);
    for byte in path.bytes() {
        match char::from(byte) {
            c if c.is_ascii_alphanumeric() || "/.-_:".contains(c) => url.push(c),
            _ => _ = write!(url, "%{byte:02X}"),
        }
    }
    url
}

/// The text of a URL without its `%` escapes.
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

#[test]
fn a_windows_url_has_a_drive_or_a_host() {
    assert_eq!(windows_path("/c:/a b/c.scss"), r"c:\a b\c.scss");
    assert_eq!(windows_path("host/share/c.scss"), r"\\host\share\c.scss");
}
