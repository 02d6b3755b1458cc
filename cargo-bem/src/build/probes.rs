//! Runs `rustc` so that it reports the type of each value in braces, and keeps those reports from
//! the user.
//!
//! The macros add a probe to each value, which raises the lint `forgetting_copy_types` with the
//! value's type in its message. That lint is forced to be a warning, so no attribute can hide it or
//! make it an error. It was chosen because real code hardly ever raises it.

use super::record::TypeReport;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};

/// The environment variable that asks our derive macros to list each type's variants or fields in
/// the build's record file.
const RECORD_TYPES: &str = "CARGO_BEM_RECORD_TYPES";
/// The environment variable that asks the macros to add a probe to each run-time value: code that
/// makes `rustc` print the value's type in a warning.
const PROBE_TYPES: &str = "CARGO_BEM_PROBE_TYPES";
const LINT: &str = "forgetting_copy_types";
/// The exit code with which `rustc` reports errors in the code.
const COMPILE_ERROR: i32 = 1;

/// Compiles a crate with probes, which make `rustc` name the type of each run-time value (as in
/// `card[{size}]`) in a warning. The types are appended to the file `record`.
///
/// If the crate has errors or raises that warning by itself, it is compiled again without probes.
/// The user then gets exactly the messages and the result of an ordinary build.
pub fn compile(rustc: impl Fn() -> Command, record: &Path) -> io::Result<ExitStatus> {
    let fresh_run = || {
        let mut rustc = rustc();
        rustc.env(RECORD_TYPES, "1").env_remove(PROBE_TYPES);
        std::fs::write(record, "").map(|()| rustc)
    };
    let mut probing = fresh_run()?;
    probing.args(["--force-warn", LINT]).env(PROBE_TYPES, "1");
    let output = probing.stdout(Stdio::inherit()).stdin(Stdio::inherit()).output()?;
    let (stderr, lint_code) =
        (String::from_utf8_lossy(&output.stderr), format!(r#""code":"{LINT}""#));
    let (of_lint, others): (Vec<_>, Vec<_>) =
        stderr.split_inclusive('\n').partition(|it| it.contains(&lint_code));
    let reports: Vec<_> = of_lint.iter().filter_map(|it| parse_report(it)).collect();
    let mut lines = std::fs::read_to_string(record)?;
    lines.extend(reports.iter().map(TypeReport::line));

    if output.status.code() == Some(COMPILE_ERROR) {
        let status = fresh_run()?.status()?;
        if status.success() {
            let name = std::env::var("CARGO_PKG_NAME").unwrap_or_default();
            eprintln!(
                "warning: the braces in `{name}` count as any text, because the type of some value in them is only inferred from later code; give that value an explicit type"
            );
        }
        return Ok(status);
    }
    let status = if reports.len() < of_lint.len() {
        fresh_run()?.status()?
    } else {
        io::stderr().write_all(others.concat().as_bytes())?;
        output.status
    };
    std::fs::write(record, lines).map(|()| status)
}

/// Extracts a run-time value's type from the compiler warning that the macro provoked for it.
/// `BemTypeReport<17, 4>` says that the value numbered 17 has the type numbered 4.
fn parse_report(warning: &str) -> Option<TypeReport> {
    let (numbers, _) = warning.split_once("BemTypeReport<")?.1.split_once('>')?;
    let mut numbers = numbers.split(',').map(|it| it.trim().parse().ok());
    Some(TypeReport { probe: numbers.next()??, types: numbers.collect::<Option<_>>()? })
}
