//! From the command line to an exit code. Nothing else prints.

use crate::audit::{self, Finding};
use crate::cli::{Cli, Command};
use crate::report::{self, Remark};
use crate::settings::Settings;
use crate::source::Source;
use crate::{baseline, build, evidence, files, read, safelist, styles};
use anyhow::{Result, anyhow};
use clap::Parser;
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

/// syn recurses, to the depth that `read::rust` lets it. Only the pages that are touched count.
const STACK_SIZE: usize = 512 << 20;

/// Runs the command.
pub fn main() -> ExitCode {
    let result = if build::is_wrapping() {
        build::wrap_rustc()
    } else {
        with_deep_stack(|| print(&parse().command)).and_then(|it| it)
    };
    result.unwrap_or_else(|error| {
        _ = writeln!(anstream::stderr(), "{}", Remark::Failure(format!("{error:#}")).text());
        ExitCode::from(2)
    })
}

/// Cargo passes the command's own name first.
fn parse() -> Cli {
    let arguments = std::env::args_os().enumerate().filter(|(at, word)| *at != 1 || word != "bem");
    Cli::parse_from(arguments.map(|argument| argument.1))
}

fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T> {
    std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work)?;
        thread.join().map_err(|_| anyhow!("`cargo bem` has met a fault of its own"))
    })
}

struct Outcome {
    text: String,
    remarks: Vec<Remark>,
    has_failed: bool,
}

fn print(command: &Command) -> Result<ExitCode> {
    let cargo = &command.options().cargo;
    match cargo.color {
        Some(clap::ColorChoice::Always) => anstream::ColorChoice::Always.write_global(),
        Some(clap::ColorChoice::Never) => anstream::ColorChoice::Never.write_global(),
        _ => {}
    }
    let Outcome { text, remarks, has_failed } = run(command)?;
    let written = anstream::stdout().write_all(text.as_bytes());
    // After the findings, where a long report does not hide them.
    for remark in remarks.iter().filter(|it| !(cargo.quiet && matches!(it, Remark::Status(_)))) {
        _ = writeln!(anstream::stderr(), "{}", remark.text());
    }
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::from(u8::from(has_failed))),
    }
}

fn run(command: &Command) -> Result<Outcome> {
    let settings = Settings::resolve(command.options())?;
    let built = build::run(&settings, command.options())?;
    let files = files::find(&settings, &command.options().build, &built)?;
    let styles = styles::load(&settings, &built, &files)?;
    if !matches!(command, Command::Classes(_)) {
        styles.require(&settings)?;
    }
    let evidence = evidence::gather(&settings, &built, &files, &styles);
    let warnings = [&settings.warnings, &files.warnings, &styles.warnings, &evidence.warnings];
    let mut remarks: Vec<_> =
        warnings.into_iter().flatten().cloned().map(Remark::Warning).collect();
    if let Command::Classes(_) = command {
        remarks.extend(report::about_safelist(&settings, &styles, &evidence));
        let text = safelist::text(&settings, &built, &styles, &evidence.unbuilt);
        return Ok(Outcome { text, remarks, has_failed: false });
    }

    let audit = audit::run(&settings, &built, &styles, &evidence);
    remarks.extend(report::about_audit(&audit, &settings, &styles, &evidence));
    let &Command::Check { deny_unused, message_format, .. } = command else {
        let missing =
            audit.missing.iter().map(|it| (it.need().text, it.need().is_prefix)).collect();
        let text = baseline::text(&missing, &audit.unused.iter().map(Finding::shown).collect());
        return Ok(Outcome { text, remarks, has_failed: false });
    };
    let findings = audit::without_frozen(&audit);
    let (text, count) = report::findings(&findings, &audit, &settings, message_format, deny_unused);
    remarks.extend(count.map(Remark::Status));
    let has_failed = findings.iter().any(|it| it.is_error(deny_unused));
    Ok(Outcome { text, remarks, has_failed })
}

/// For tests and fuzzers: each sure class in some files, by their names and texts, with its line
/// and column. A prefix ends in `*`.
///
/// # Panics
/// If a reader does.
pub fn classes_in(files: &[(&str, &str)]) -> Vec<(String, usize, usize)> {
    let read_all = || {
        let mut notes = read::Notes::default();
        for (name, text) in files {
            _ = read::read(Source::new(Path::new(name), text.as_bytes().into()), true, &mut notes);
        }
        let mut words: Vec<_> =
            evidence::sure_classes(&notes).map(|it| (it.site, it.text, it.is_prefix)).collect();
        words.sort_unstable();
        words.dedup_by(|a, b| (&a.0, &a.1) == (&b.0, &b.1));
        words
            .into_iter()
            .map(|(site, text, is_prefix)| {
                (text + if is_prefix { "*" } else { "" }, site.line, site.column)
            })
            .collect()
    };
    with_deep_stack(read_all).expect("no reader should panic")
}
