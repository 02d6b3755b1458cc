//! Converts between URLs and paths, and recognises the imports of Tailwind and of web fonts.

use crate::paths::shown;
use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

/// Returns the path of a relative URL: `a%20b.css?v=2` becomes `a b.css`. Returns `None` for a URL
/// with a scheme, a host or a leading `/`, which only a server can resolve.
pub fn relative_path(url: &str) -> Option<String> {
    let path = url.trim().split(['?', '#']).next()?;
    let has_scheme = path.split('/').next()?.contains(':');
    (!path.is_empty() && !has_scheme && !path.starts_with(['/', '\\'])).then(|| unescape(path))
}

/// Returns whether the URL imports the `tailwindcss` package, or a file in it.
pub fn is_tailwind(url: &str) -> bool {
    let package = url.rsplit("node_modules/").next().unwrap_or(url);
    let package = package.trim_start_matches('~').trim_start_matches("pkg:");
    package.trim_start_matches('/').split('/').next() == Some("tailwindcss")
}

/// Returns whether `url` contains `word`, and no letter runs on from it at either end. `reset.css`
/// is a word of `/v2/reset.css`, but not of `/v2/preset.css`. Give `word` in lower case, with `+`
/// for a space.
pub fn has_word(url: &str, word: &str) -> bool {
    let url = unescape(url).to_ascii_lowercase().replace(' ', "+");
    let is_letter = |c: char| c.is_alphabetic();
    let splits_a_word =
        |at: usize| url[..at].ends_with(is_letter) && url[at..].starts_with(is_letter);
    url.match_indices(word).any(|(at, _)| !splits_a_word(at) && !splits_a_word(at + word.len()))
}

/// Returns whether the URL looks like a stylesheet of web fonts, which has no classes to miss. Icon
/// fonts do not count, because they define classes.
pub fn is_for_fonts(url: &str) -> bool {
    const MARKS: [&str; 8] = [
        "//fonts.",
        ".typekit.net",
        "fontshare.com",
        "fontsource",
        "rsms.me/inter",
        "webfont",
        "webfonts",
        "/fonts.css",
    ];
    let url = url.to_ascii_lowercase();
    MARKS.iter().any(|it| has_word(&url, it)) && !url.contains("icon") && !url.contains("symbols")
}

/// Returns the path in a `file:` URL, or `None` for any other URL.
pub fn file_path(url: &str) -> Option<PathBuf> {
    let rest = unescape(url.strip_prefix("file://")?);
    let local = rest.strip_prefix("localhost/").map(|path| format!("/{path}")).unwrap_or(rest);
    Some(if cfg!(windows) { windows_path(&local).into() } else { local.into() })
}

/// Converts the text after `file://` to a Windows path: `/c:/a` becomes `c:\a`, and `host/share`
/// becomes `\\host\share`.
fn windows_path(text: &str) -> String {
    let path = text.trim_start_matches('/').replace('/', "\\");
    if path.get(1..2) == Some(":") { path } else { format!(r"\\{path}") }
}

/// Returns the `file:` URL of an absolute path.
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

/// Decodes the `%` escapes in a URL: `a%20b` becomes `a b`.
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

/// Removes `.` and `..` from `path` as a URL would, without following links: `a/../b` becomes `b`.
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
