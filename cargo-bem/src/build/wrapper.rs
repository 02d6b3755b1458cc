//! This program stands between Cargo and rustc, to give each crate an empty record before it is
//! compiled. A macro could not clear it, as a crate that has lost its last call runs none.

use anyhow::{Context, Result};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

const IS_WRAPPING: &str = "CARGO_BEM_IS_WRAPPING";
/// What `bem-macros` looks for.
const RECORD: &str = "CARGO_BEM_RECORD";

/// This takes the place of a compiler cache too, which would skip the macros.
pub fn install(cargo: &mut Command) -> Result<()> {
    cargo.env("RUSTC_WRAPPER", std::env::current_exe()?).env(IS_WRAPPING, "1");
    Ok(())
}

pub fn is_wrapping() -> bool {
    std::env::var_os(IS_WRAPPING).is_some()
}

pub fn wrap_rustc() -> Result<ExitCode> {
    let mut arguments = std::env::args_os().skip(1);
    let mut rustc = Command::new(arguments.next().context("no compiler was named")?);
    let arguments: Vec<_> = arguments.collect();
    if let Some(record) = record_for(&arguments) {
        _ = std::fs::remove_file(&record);
        rustc.env(RECORD, record);
    }
    let status = rustc.args(arguments).status().context("cannot run the compiler")?;
    Ok(ExitCode::from(status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(1)))
}

fn record_for(arguments: &[OsString]) -> Option<PathBuf> {
    let mut words: Vec<String> = Vec::new();
    for word in arguments.iter().map(|word| word.to_string_lossy()) {
        // Cargo puts a command line that is too long in a file.
        match word.strip_prefix('@').and_then(|file| std::fs::read_to_string(file).ok()) {
            Some(lines) => words.extend(lines.lines().map(String::from)),
            None => words.push(word.into()),
        }
    }
    let folder = words.iter().skip_while(|word| *word != "--out-dir").nth(1)?;
    let hash = words.iter().find_map(|word| word.strip_prefix("extra-filename=-"))?;
    Some(Path::new(folder).join(format!("{hash}.bem")))
}

/// The record of the crate that has this output, such as `deps/libapp-1f3a.rmeta`.
pub fn record_of(output: &Path) -> Option<PathBuf> {
    let hash = output.file_stem()?.to_str()?.rsplit_once('-')?.1;
    Some(output.with_file_name(format!("{hash}.bem"))).filter(|record| record.is_file())
}
