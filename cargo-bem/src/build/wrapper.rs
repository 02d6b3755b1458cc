//! Runs this program as Cargo's `RUSTC_WRAPPER`, to create an empty record file before each crate
//! that depends on `bem-macros` is compiled.
//!
//! The macros cannot clear the file themselves, because no macro runs in a crate whose last call
//! was removed. Every other crate is passed to the user's own wrapper, as in an ordinary build.

use super::probes;
use crate::settings::cli::Command as Subcommands;
use anyhow::{Context, Result};
use clap::Subcommand;
use std::env::var_os;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

/// The environment variable that holds the `codegen-units` option with which the command's own copy
/// of `bem-macros` is compiled. The `rustc` wrapper recognises that copy by the option.
const MARK: &str = "CARGO_BEM_MARK";
/// The environment variable that holds the user's own `rustc` wrapper, such as `sccache`, so that
/// ours can still call it.
const USERS_WRAPPER: &str = "CARGO_BEM_USERS_WRAPPER";
/// The environment variable that tells `bem-macros` which file to write each call's classes to.
const RECORD: &str = "CARGO_BEM_RECORD";
/// The environment variable that asks `bem-macros` to write down the locations of calls and of
/// generated macros, besides their classes.
const RECORD_SPANS: &str = "CARGO_BEM_RECORD_PLACES";

/// Makes a Cargo command run `rustc` through this program, which gives the macros a file to write
/// each crate's classes to.
pub fn install(cargo: &mut Command, codegen_units: u32) -> Result<()> {
    // An invalid configuration is ignored here, because Cargo is about to report it.
    let users = cargo_config2::Config::load().ok().and_then(|config| config.build.rustc_wrapper);
    cargo.env(USERS_WRAPPER, users.unwrap_or_default());
    cargo.env("RUSTC_WRAPPER", std::env::current_exe()?);
    cargo.env(MARK, format!("codegen-units={codegen_units}"));
    Ok(())
}

/// Returns whether this process was started, directly or not, by a build of `cargo bem`.
pub fn is_inside() -> bool {
    var_os(MARK).is_some()
}

/// Returns whether Cargo started this process as its `rustc` wrapper. A build script may also start
/// it as `cargo bem`, which the first argument shows.
pub fn is_wrapping() -> bool {
    let is_ours = |word: OsString| {
        ["bem", "help"].iter().any(|it| word == *it)
            || word.to_str().is_some_and(Subcommands::has_subcommand)
            || word.as_encoded_bytes().starts_with(b"-")
    };
    is_inside() && !std::env::args_os().nth(1).is_none_or(is_ours)
}

/// Acts as Cargo's `RUSTC_WRAPPER`: runs the compiler that the arguments name, with a file for the
/// macros to write their classes to, and returns its exit code.
pub fn wrap_rustc() -> Result<ExitCode> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let record = record_for(&arguments);
    // The user's wrapper may be a compiler cache, which would skip the macros and their record.
    let users = var_os(USERS_WRAPPER).filter(|it| !it.is_empty() && record.is_none());
    let words: Vec<_> = users.into_iter().chain(arguments).collect();
    let (program, arguments) = words.split_first().context("no compiler was named")?;
    let rustc = || {
        let mut rustc = Command::new(program);
        rustc.args(arguments).env_remove(RECORD).env(RECORD_SPANS, "1");
        rustc.envs(record.iter().map(|file| (RECORD, file)));
        rustc
    };
    let status = match &record {
        Some(record) => probes::compile(rustc, record).with_context(|| {
            format!("cannot run `{}` with the record `{}`", program.display(), record.display())
        })?,
        None => rustc().status().with_context(|| format!("cannot run `{}`", program.display()))?,
    };
    Ok(ExitCode::from(status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(1)))
}

/// Returns the file that the macros should write their classes to, for the crate that these `rustc`
/// arguments compile. Only the command's own copy of `bem-macros`, and the crates that depend on
/// it, get such a record file.
fn record_for(arguments: &[OsString]) -> Option<PathBuf> {
    let mut words: Vec<String> = Vec::new();
    for word in arguments.iter().map(|word| word.to_string_lossy()) {
        // Cargo puts a command line that is too long in a file.
        match word.strip_prefix('@').and_then(|file| std::fs::read_to_string(file).ok()) {
            Some(lines) => words.extend(lines.lines().map(String::from)),
            None => words.push(word.into()),
        }
    }
    let after =
        |flag: &'static str| words.windows(2).filter(move |it| it[0] == flag).map(|it| &it[1]);
    let mut dependencies =
        after("--extern").filter_map(|it| Some(Path::new(it.split_once('=')?.1)));
    let is_marked = words.contains(&std::env::var(MARK).ok()?);
    let hash = words.iter().find_map(|word| word.strip_prefix("extra-filename=-"))?;
    let record = Path::new(after("--out-dir").next()?).join(file_name(hash));
    (is_marked || dependencies.any(|it| record_of(it).is_some())).then_some(record)
}

/// Returns the file beside a crate's output in which the macros recorded its classes, if it exists.
/// For example, `deps/libapp-1f3a.rmeta` has the record `deps/bem-1f3a.record`.
pub fn record_of(output: &Path) -> Option<PathBuf> {
    // A build script has its hash in its folder's name.
    output.ancestors().take(2).find_map(|named| {
        let hash = named.file_stem()?.to_str()?.rsplit_once('-')?.1;
        Some(output.with_file_name(file_name(hash))).filter(|record| record.is_file())
    })
}

/// Returns the name of the file in which the macros record a crate's classes. It looks like an
/// output of the crate `bem`, so that tools which prune the target folder treat it like one.
fn file_name(hash: &str) -> String {
    format!("bem-{hash}.record")
}
