//! Tells `cargo bem` what each call can give, as lines of JSON in the file that it names.
//!
//! That command is installed apart from this crate, so a changed line needs a new `VERSION`, and
//! a new kind of line is written only if the command asks for it.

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

/// Whether this build is the command's, in which a missing class is no error.
pub fn is_on() -> bool {
    FILE.is_some()
}

pub fn definition(folder: &str, Settings { sheets, rules, .. }: &Settings) {
    if !is_on() {
        return;
    }
    let allowed = |(entry, at): (&String, &Location)| {
        format!(r#"{{"entry":{},{}}}"#, text(entry), place(*at))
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

fn wants_places() -> bool {
    is_on() && std::env::var_os("CARGO_BEM_RECORD_PLACES").is_some()
}

/// A macro's name, by which the command finds its calls in the source.
pub fn defined_macro(name: &Ident, at: Location) {
    if wants_places() {
        write(&[format!(r#""macro":{{"name":{},{}}}"#, text(unraw(&name.to_string())), place(at))]);
    }
}

/// That a call was compiled. `card!()` has no token of its own, and gives the place of its block.
pub fn expansion(context: &Context, tokens: &[Token]) {
    if wants_places() {
        let block = || context.header.block.clone()?.into_iter().last().map(|name| name.span());
        let at = tokens.first().map(Token::span).or_else(block);
        write(at.map(|at| format!(r#""call":{{{}}}"#, place(at.into()))).as_slice());
    }
}

pub fn call(context: &Context, uses: &[Use], mode: Mode) {
    let home = context.header.home.as_ref();
    let key = home.map_or("null".into(), |home| key(&home.folder, &context.settings.sheets));
    let line = |Class { need, role, at, .. }| {
        let role = match role {
            Role::Base => "base",
            Role::OmittedBase => "owner",
            Role::Modifier => "modifier",
            Role::Spread => "spread",
            Role::Plain => "plain",
        };
        format!(
            r#""class":{{"key":{key},"role":"{role}","pieces":{},"stems":{},"stand_ins":{},{}}}"#,
            list(need.class.split(WORD)),
            list(need.stems),
            list(need.alternatives),
            place(at),
        )
    };
    write(&classes(uses, mode, &context.settings).into_iter().map(line).collect::<Vec<_>>());
}

/// Ties a call to its macro's definition, which may be in another crate.
fn key(folder: &str, sheets: &SheetSettings) -> String {
    fingerprint(&(folder, &sheets.sources, &sheets.allow)).to_string()
}

fn write(records: &[String]) {
    let Some(path) = &*FILE else { return };
    let lines = records.iter().map(|record| format!("{{\"version\":{VERSION},{record}}}\n"));
    let lines = lines.collect::<Vec<_>>().concat();
    let file = std::fs::File::options().append(true).create(true).open(path);
    // The target folder is failing, which Cargo is about to report.
    _ = file.and_then(|mut file| file.write_all(lines.as_bytes()));
}

/// Only the compiler records, and only its spans have a file.
#[cfg(not(feature = "proc-macro"))]
fn place(_: Location) -> String {
    String::new()
}

#[cfg(feature = "proc-macro")]
#[allow(unstable_name_collisions, clippy::incompatible_msrv, reason = "see `Before188`")]
fn place(at: Location) -> String {
    /// From Rust 1.88 on, a span has these methods of its own, which come first.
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

fn list(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    format!("[{}]", texts.into_iter().map(text).collect::<Vec<_>>().join(","))
}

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
