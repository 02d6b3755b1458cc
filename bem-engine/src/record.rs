//! Reports each call's classes to `cargo bem`, as lines of JSON in the file that `CARGO_BEM_RECORD`
//! names.
//!
//! The command is installed separately from this crate, so their versions can differ. A change to a
//! line's format needs a new `VERSION`, and a new kind of line is written only if the command asks
//! for it.

use crate::casing::unraw;
use crate::context::Context;
use crate::errors::Location;
use crate::fingerprint::fingerprint;
use crate::plan::{Class, Requirement, Role, Use, WORD, classes};
use crate::settings::{Settings, SheetSettings};
use crate::syntax::Mode;
use crate::tokens::Token;
use proc_macro2::Ident;
use std::ffi::OsString;
use std::fmt::Write as _;
use std::io::Write as _;
use std::sync::LazyLock;

const VERSION: u32 = 1;

static FILE: LazyLock<Option<OsString>> = LazyLock::new(|| std::env::var_os("CARGO_BEM_RECORD"));

/// Returns whether `cargo bem` started this build. Calls are then recorded instead of checked, so a
/// class with no rule is not a compile error.
pub fn is_on() -> bool {
    FILE.is_some()
}

/// Records the stylesheet settings of a `define!` in the crate at `folder`.
pub fn definition(folder: &str, Settings { sheets, rules, .. }: &Settings) {
    if !is_on() {
        return;
    }
    let allowed = |(entry, at): (&String, &Location)| {
        format!(r#"{{"entry":{},{}}}"#, text(entry), location_fields(*at))
    };
    let allow: Vec<_> = sheets.allow.iter().zip(&sheets.allowed_at).map(allowed).collect();
    write(&[format!(
        r#""definition":{{"key":{},"folder":{},"paths":{},"load_paths":{},"sass_command":{},"allow":[{}],"delimiters":{}}}"#,
        key(folder, sheets),
        text(folder),
        list(&sheets.sources.paths),
        list(&sheets.sources.load_paths),
        list(&sheets.sources.sass_command),
        allow.join(","),
        list(Requirement::base(String::new(), rules).stems),
    )]);
}

/// Returns whether the command also asked for the location of every macro definition and call.
fn wants_locations() -> bool {
    is_on() && std::env::var_os("CARGO_BEM_RECORD_PLACES").is_some()
}

/// Records a defined macro's name, so that the command can find its calls in the source.
pub fn defined_macro(name: &Ident, at: Location) {
    if wants_locations() {
        write(&[format!(
            r#""macro":{{"name":{},{}}}"#,
            text(unraw(&name.to_string())),
            location_fields(at)
        )]);
    }
}

/// Records that a call was compiled, and where. An empty call such as `card!()` has no tokens, so
/// the location of its block is recorded instead.
pub fn expansion(context: &Context, tokens: &[Token]) {
    if wants_locations() {
        let block = || context.header.block.clone()?.into_iter().last().map(|name| name.span());
        let at = tokens.first().map(Token::span).or_else(block);
        write(at.map(|at| format!(r#""call":{{{}}}"#, location_fields(at.into()))).as_slice());
    }
}

/// Records one line for each class that a call can produce.
pub fn call(context: &Context, uses: &[Use], mode: Mode) {
    let definition_site = context.header.definition_site.as_ref();
    let key = definition_site.map_or("null".into(), |definition_site| {
        key(&definition_site.folder, &context.settings.sheets)
    });
    let line = |Class { requirement, role, at, .. }| {
        let role = match role {
            Role::Base => "base",
            Role::OmittedBase => "owner",
            Role::Modifier => "modifier",
            Role::Spread => "spread",
            Role::Plain => "plain",
        };
        format!(
            r#""class":{{"key":{key},"role":"{role}","pieces":{},"stems":{},"stand_ins":{},{}}}"#,
            list(requirement.class.split(WORD)),
            list(requirement.stems),
            list(requirement.alternatives),
            location_fields(at),
        )
    };
    write(&classes(uses, mode, &context.settings).into_iter().map(line).collect::<Vec<_>>());
}

/// Returns the hash that links a call to its macro's definition, which may be in another crate.
fn key(folder: &str, sheets: &SheetSettings) -> String {
    fingerprint(&(folder, &sheets.sources, &sheets.allow)).to_string()
}

/// Appends `records` to the file in one write, each as a JSON object with the format's version.
fn write(records: &[String]) {
    let Some(path) = &*FILE else { return };
    let lines = records.iter().map(|record| format!("{{\"version\":{VERSION},{record}}}\n"));
    let lines = lines.collect::<Vec<_>>().concat();
    let file = std::fs::File::options().append(true).create(true).open(path);
    // A write fails only if the target folder is unusable, and Cargo is about to report that.
    _ = file.and_then(|mut file| file.write_all(lines.as_bytes()));
}

/// Returns no location. Recording happens only inside the compiler, and only its spans have a file.
#[cfg(not(feature = "proc-macro"))]
fn location_fields(_: Location) -> String {
    String::new()
}

/// Returns the JSON fields `file`, `line` and `column` for the start of `at`.
#[cfg(feature = "proc-macro")]
#[allow(unstable_name_collisions, clippy::incompatible_msrv, reason = "see `Before188`")]
fn location_fields(at: Location) -> String {
    /// Fallback methods for compilers before Rust 1.88. Later compilers have inherent methods with
    /// these names, which take precedence.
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
fn list(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    format!("[{}]", texts.into_iter().map(text).collect::<Vec<_>>().join(","))
}

/// Formats `text` as a JSON string.
fn text(text: impl AsRef<str>) -> String {
    let mut json = String::from('"');
    for c in text.as_ref().chars() {
        match c {
            '\0'..='\x1f' | '"' | '\\' => _ = write!(json, "\\u{:04x}", u32::from(c)),
            _ => json.push(c),
        }
    }
    json + "\""
}
