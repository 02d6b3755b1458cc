//! Runs the pipeline for one command line, prints the result, and returns the exit code. Apart from
//! the progress line, nothing else in the crate prints.

use crate::build::{self, BuildRecords};
use crate::evidence::Evidence;
use crate::index::{Finding, Index, Kind, Outcome, Tally};
use crate::outline::Outline;
use crate::process::{address_space, output, progress, sass_worker, threads};
use crate::read::{self, Project};
use crate::report::{self, Message, counted, find, safelist};
use crate::settings::Settings;
use crate::settings::cli::{Cli, Command, FindFormat, Format, ListOptions, Options};
use crate::styles::baseline::{self, Baseline, Missing};
use crate::styles::{self, Styles};
use crate::{files, lsp};
use anyhow::{Result, anyhow, bail, ensure};
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// The exit code when the command itself fails. Mistakes in the checked project lead to the exit
/// code 1.
const FAILURE: u8 = 2;

/// Runs `cargo bem`. The command also starts copies of itself as a Sass compiler and as a rustc
/// wrapper, and in such a copy this function does that job instead.
pub fn main() -> ExitCode {
    address_space::restart_if_short();
    let result = if sass_worker::is_asked_for() {
        Ok(sass_worker::serve())
    } else if build::is_wrapping() {
        build::wrap_rustc()
    } else {
        let command = parse().command;
        let run = std::panic::AssertUnwindSafe(|| threads::with_deep_stack(|| run(&command)));
        std::panic::catch_unwind(run)
            .unwrap_or_else(|_| Err(anyhow!("`cargo bem` stopped because of a bug of its own")))
    };
    result.unwrap_or_else(|error| {
        progress::end();
        _ = writeln!(anstream::stderr(), "{}", Message::Failure(format!("{error:#}")).text());
        ExitCode::from(FAILURE)
    })
}

/// Parses the command line. Cargo passes the word `bem` first, which is skipped.
fn parse() -> Cli {
    let arguments = std::env::args_os().enumerate().filter(|(at, word)| *at != 1 || word != "bem");
    Cli::of_words(arguments.map(|(_, word)| word))
}

/// The result of a subcommand, ready to be printed.
struct Output {
    text: String,
    messages: Vec<Message>,
    exit_code: u8,
}

fn run(command: &Command) -> Result<ExitCode> {
    let (options, output) = match command {
        Command::Lsp { .. } => return Ok(lsp::serve()),
        Command::Check { options, .. } | Command::Find { options, .. } => (options, None),
        Command::Classes(ListOptions { options, output })
        | Command::Baseline(ListOptions { options, output }) => (options, output.as_ref()),
    };
    match options.cargo.color {
        Some(clap::ColorChoice::Always) => anstream::ColorChoice::Always.write_global(),
        Some(clap::ColorChoice::Never) => anstream::ColorChoice::Never.write_global(),
        _ => {}
    }
    let Output { text, messages, exit_code } = run_pipeline(command, options)?;
    progress::end();
    let written = match output {
        Some(file) => output::write(file, &text).map(Ok)?,
        None => anstream::stdout().write_all(text.as_bytes()),
    };
    // The remarks come after the findings, so that a long report does not hide them.
    for message in
        messages.iter().filter(|it| !(options.cargo.quiet && matches!(it, Message::Status(_))))
    {
        _ = writeln!(anstream::stderr(), "{}", message.text());
    }
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::from(exit_code)),
    }
}

/// Builds the project, reads its code and stylesheets, and compares their classes. Then it returns
/// what the subcommand should print.
fn run_pipeline(command: &Command, options: &Options) -> Result<Output> {
    let settings = Settings::resolve(options)?;
    let built = if let Command::Find { .. } = command {
        BuildRecords::default()
    } else {
        build::run(&settings, options)?
    };
    if !options.cargo.quiet {
        progress::start();
    }
    progress::doing("listing the files");
    let mut files = files::find(&settings, &options.build, &built)?;
    read::assign_syntaxes(&mut files);
    progress::doing(&format!("reading {}", counted(files.sources.len(), "file", "files")));
    let request = bem_sheets::Request { cache: built.cache.clone(), ..styles::base_request() };
    // Freeing these piece by piece would take a tenth of the run, and the process is about to end.
    let project = Box::leak(Box::new(Project::read(settings, built, files)));
    let outline = Box::leak(Box::new(Outline::new(project)));
    let styles = Box::leak(Box::new(Styles::load(
        &project.settings,
        &project.files,
        &outline.wanted(),
        &request,
    )));
    progress::doing("comparing classes with rules");
    if let Command::Baseline(_) = command {
        styles.baseline = Baseline::none();
    }
    let evidence = Box::leak(Box::new(Evidence::gather(outline, styles)));
    let index = Box::leak(Box::new(Index::new(evidence)));
    match command {
        &Command::Check { deny_unused, message_format, .. } => {
            check(index, message_format, deny_unused)
        }
        Command::Find { classes, message_format, .. } => Ok(find(classes, index, *message_format)),
        Command::Baseline(_) => baseline_output(index),
        Command::Classes(_) | Command::Lsp { .. } => classes(index),
    }
}

/// Returns the error that a check ends with, if a stylesheet that it needs does not compile.
fn failure(index: &Index<'_>, tally: &Tally<'_>) -> Option<String> {
    let errors = &index.styles.errors;
    if !errors.named.is_empty() || !errors.found.is_empty() {
        return Some([&errors.named[..], &errors.found].concat().join("\n"));
    }
    let without_rule =
        || tally.with(Outcome::MaybeInBrokenSheet).chain(tally.with(Outcome::Missing));
    let first = without_rule().min().filter(|_| !errors.lost.is_empty())?;
    let classes = counted(without_rule().count(), "class has", "classes have");
    Some(format!(
        "{}\n{classes} no other rule, such as `{first}`, so the check cannot be completed.",
        errors.lost.join("\n")
    ))
}

/// Returns the output and exit code of `cargo bem check`. If a stylesheet does not compile, only
/// the mistakes that it cannot affect are listed.
fn check(index: &Index<'_>, format: Format, deny_unused: bool) -> Result<Output> {
    index.styles.require(index.settings)?;
    let (tally, findings) = (index.tally(), index.findings(|_| true));
    let failure = failure(index, &tally);
    let has_error = findings.iter().any(|it| it.is_error(deny_unused));
    let exit_code = if failure.is_some() { FAILURE } else { has_error.into() };
    // "0 missing" would be misleading in a check that could not be completed.
    let report::Report { text, count } = if failure.is_some() && findings.is_empty() {
        report::Report::default()
    } else {
        report::findings(&findings, index, format, deny_unused)
    };
    let mut messages = report::about_reading(index, failure.as_deref());
    messages.extend(failure.map(Message::Failure).into_iter().chain(count.map(Message::Status)));
    messages.extend(report::about_check(index, &tally));
    Ok(Output { text, messages, exit_code })
}

fn find(classes: &[String], index: &Index<'_>, format: FindFormat) -> Output {
    let find::Found { text, messages, has_any_span } = find::run(classes, index, format);
    Output {
        text,
        messages: report::about_reading(index, None).into_iter().chain(messages).collect(),
        exit_code: (!has_any_span).into(),
    }
}

/// Returns the output of `cargo bem baseline`: a stylesheet that lists the current mistakes, so
/// that later checks accept them.
fn baseline_output(index: &Index<'_>) -> Result<Output> {
    index.styles.require(index.settings)?;
    let (tally, findings) = (index.tally(), index.findings(|_| true));
    if let Some(failure) = failure(index, &tally) {
        bail!(failure);
    }
    let (missing, unused): (Vec<_>, Vec<_>) =
        findings.iter().partition(|it| it.kind == Kind::Missing);
    let missing = missing
        .into_iter()
        .map(|it| Missing { class: &it.class, is_prefix: it.is_prefix })
        .collect();
    let text = baseline::text(&missing, &unused.into_iter().map(Finding::shown).collect());
    let messages = report::about_reading(index, None)
        .into_iter()
        .chain(report::about_check(index, &tally))
        .collect();
    Ok(Output { text, messages, exit_code: 0 })
}

fn classes(index: &Index<'_>) -> Result<Output> {
    let errors = [&index.styles.errors.absent[..], &index.styles.errors.named].concat();
    ensure!(errors.is_empty(), "{}", errors.join("\n"));
    let messages = report::about_reading(index, None)
        .into_iter()
        .chain(report::about_safelist(index))
        .collect();
    Ok(Output { text: safelist::text(index), messages, exit_code: 0 })
}
