//! Reports each call's classes to `cargo bem`, as lines of JSON in the file that `CARGO_BEM_RECORD`
//! names.
//!
//! The command is installed separately from this crate, so their versions can differ. A change to a
//! line's format needs a new `VERSION`, and a new kind of line is written only if the command asks
//! for it.
//!
//! Start at [`call`]. `types` makes the compiler report the types in braces, and `file` writes the
//! lines.

mod file;
pub mod types;

use crate::casing::unraw;
use crate::context::Context;
use crate::emit::Additions;
use crate::errors::Location;
use crate::fingerprint::fingerprint;
use crate::plan::{Class, Requirement, Role, Use, WORD, classes};
use crate::settings::{Settings, SheetSettings};
use crate::syntax::{Expression, Mode};
use crate::tokens::Token;
use file::{FILE, is_asked_for, list, location_fields, text, write};
use proc_macro2::Ident;
use types::Probes;

/// Returns whether `cargo bem` started this build. Calls then report their classes to it instead of
/// checking them, so a class with no rule is not a compile error.
pub fn is_on() -> bool {
    FILE.is_some()
}

/// Reports the stylesheet settings of a `define!` in the crate at `folder` to `cargo bem`, if it
/// started this build.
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

/// Returns whether `cargo bem` started this build and asked where each macro is defined and called.
fn wants_locations() -> bool {
    is_asked_for("CARGO_BEM_RECORD_PLACES")
}

/// Reports the name of a macro that the user defined, so that `cargo bem` can find its calls in the
/// source.
pub fn defined_macro(name: &Ident, at: Location) {
    if wants_locations() {
        write(&[format!(
            r#""macro":{{"name":{},{}}}"#,
            text(unraw(&name.to_string())),
            location_fields(at)
        )]);
    }
}

/// Tells `cargo bem` that a call was compiled, and where. An empty call such as `card!()` has no
/// tokens, so the location of its block is reported instead.
pub fn expansion(context: &Context, tokens: &[Token]) {
    if wants_locations() {
        let block = || context.header.block.clone()?.into_iter().last().map(|name| name.span());
        let at = tokens.first().map(Token::span).or_else(block);
        write(at.map(|at| format!(r#""call":{{{}}}"#, location_fields(at.into()))).as_slice());
    }
}

/// Reports each class that a call can produce to `cargo bem`. Returns the code that makes the
/// compiler report the types of the call's run-time values too.
pub fn call(context: &Context, uses: &[Use], expressions: &[Expression], mode: Mode) -> Additions {
    let mut probes = Probes::new(context, expressions);
    let definition_site = context.header.definition_site.as_ref();
    let key = definition_site.map_or("null".into(), |definition_site| {
        key(&definition_site.folder, &context.settings.sheets)
    });
    let line = |class: Class<'_>| {
        let values = probes.fields_for(&class);
        let Class { requirement, role, at, .. } = class;
        let role = match role {
            Role::Base => "base",
            Role::OmittedBase => "owner",
            Role::Modifier => "modifier",
            Role::Spread => "spread",
            Role::Plain => "plain",
        };
        format!(
            r#""class":{{"key":{key},"role":"{role}","pieces":{},"stems":{},"stand_ins":{},{values}{}}}"#,
            list(requirement.class.split(WORD)),
            list(requirement.stems),
            list(requirement.alternatives),
            location_fields(at),
        )
    };
    write(&classes(uses, mode, &context.settings).into_iter().map(line).collect::<Vec<_>>());
    probes.into_additions()
}

/// Returns the hash by which `cargo bem` links a call to the `define!` that names its stylesheets,
/// which may be in another crate.
fn key(folder: &str, sheets: &SheetSettings) -> String {
    fingerprint(&(folder, &sheets.sources, &sheets.allow)).to_string()
}
