//! Appends lines of JSON to the record file, and tells what the command has asked for.

use crate::errors::Location;
use std::ffi::OsString;
use std::fmt::Write as _;
use std::io::Write as _;
use std::sync::LazyLock;

const VERSION: u32 = 1;

/// The file to which the macros report this crate's classes when `cargo bem` runs the build. It is
/// `None` in an ordinary build.
pub static FILE: LazyLock<Option<OsString>> =
    LazyLock::new(|| std::env::var_os("CARGO_BEM_RECORD"));

/// Returns whether `cargo bem` started this build and set the environment variable `name`, by which
/// it asks the macros for more kinds of information.
pub fn is_asked_for(name: &str) -> bool {
    FILE.is_some() && std::env::var_os(name).is_some()
}

/// Appends `records` to the file that `cargo bem` reads after the build. They go in one write, each
/// as a line of JSON with the format's version.
pub fn write(records: &[String]) {
    let Some(path) = &*FILE else { return };
    let lines = records.iter().map(|record| format!("{{\"version\":{VERSION},{record}}}\n"));
    let lines = lines.collect::<Vec<_>>().concat();
    let file = std::fs::File::options().append(true).create(true).open(path);
    // A write fails only if the target folder is unusable, and Cargo is about to report that.
    _ = file.and_then(|mut file| file.write_all(lines.as_bytes()));
}

/// Returns no JSON fields for a source location. This version is for use outside the compiler,
/// where spans have no file and nothing is reported to `cargo bem`.
#[cfg(not(feature = "proc-macro"))]
pub fn location_fields(_: Location) -> String {
    String::new()
}

/// Returns the JSON fields `file`, `line` and `column` for the start of `at`.
#[cfg(feature = "proc-macro")]
#[allow(unstable_name_collisions, clippy::incompatible_msrv, reason = "see `Before188`")]
pub fn location_fields(at: Location) -> String {
    /// Dummy versions of the `Span` methods that Rust 1.88 added, so that older compilers can build
    /// this crate. On later compilers, the real methods take precedence.
    #[allow(dead_code)]
    trait Before188 {
        fn local_file(&self) -> Option<std::path::PathBuf> {
            None
        }
        fn line(&self) -> usize {
            0
        }
        fn column(&self) -> usize {
            0
        }
    }
    impl Before188 for proc_macro::Span {}

    let span = at.start.unwrap();
    let file =
        span.local_file().and_then(|file| std::path::absolute(file).ok()).unwrap_or_default();
    format!(
        r#""file":{},"line":{},"column":{}"#,
        text(file.to_string_lossy()),
        span.line(),
        span.column()
    )
}

/// Formats `texts` as a JSON array of strings.
pub fn list(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    format!("[{}]", texts.into_iter().map(text).collect::<Vec<_>>().join(","))
}

/// Formats `text` as a JSON string.
pub fn text(text: impl AsRef<str>) -> String {
    let mut json = String::from('"');
    for c in text.as_ref().chars() {
        match c {
            '\0'..='\x1f' | '"' | '\\' => _ = write!(json, "\\u{:04x}", u32::from(c)),
            _ => json.push(c),
        }
    }
    json + "\""
}
