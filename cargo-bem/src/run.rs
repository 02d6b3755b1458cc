//! From the command line to an exit code.

use crate::audit::{self, Kind};
use crate::cli::{Cli, Command, SheetOptions};
use crate::project::Project;
use crate::{baseline, build, report, safelist, scan};
use anyhow::Result;
use clap::Parser;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// Runs the command.
pub fn main() -> ExitCode {
    let result = if build::is_wrapping() { build::wrap_rustc() } else { run(parse().command) };
    result.unwrap_or_else(|error| {
        report::failure(&format!("{error:#}"));
        ExitCode::from(2)
    })
}

/// Cargo passes the command's own name first.
fn parse() -> Cli {
    let arguments = std::env::args_os().enumerate().filter(|(at, word)| *at != 1 || word != "bem");
    Cli::parse_from(arguments.map(|argument| argument.1))
}

fn run(command: Command) -> Result<ExitCode> {
    let (text, has_failed) = match command {
        Command::Check { deny_unused, message_format, sheets, cargo } => {
            let mut project = Project::open(&sheets, &cargo)?.with_sheets()?;
            scan::add_sources(&mut project);
            let findings = [audit::missing(&project), audit::unused(&project)].concat();
            let has_failed = findings.iter().any(|it| deny_unused || it.kind == Kind::Missing);
            (report::findings(&findings, &project, message_format, deny_unused), has_failed)
        }
        Command::Classes { cargo } => {
            (safelist::text(&Project::open(&SheetOptions::default(), &cargo)?), false)
        }
        Command::Baseline { sheets, cargo } => {
            let mut project = Project::open(&sheets, &cargo)?.with_sheets()?;
            scan::add_sources(&mut project);
            let missing = audit::missing(&project);
            (baseline::text(missing.iter().map(|it| (&*it.class, it.is_prefix))), false)
        }
    };
    match anstream::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::from(u8::from(has_failed))),
    }
}
