//! The messages on standard error, which say what was checked and what could not be.

use super::reasons::of_link;
use super::words::{counted, printable, some_of};
use crate::index::{Index, Outcome, Tally};
use annotate_snippets::{Group, Level, Renderer};
use bem_sheets::paths::shown;
use serde_json::Value;

/// An error, a warning or a line of totals that the command prints on standard error.
pub enum Message {
    Failure(String),
    Warning(String),
    /// A line of totals, which `--quiet` leaves out.
    Status(String),
}

impl Message {
    pub fn text(&self) -> String {
        let (level, message) = match self {
            // An error from Cargo has several lines, which are kept.
            Self::Failure(it) => {
                (Level::ERROR, it.lines().map(printable).collect::<Vec<_>>().join("\n"))
            }
            Self::Warning(it) => (Level::WARNING, printable(it)),
            Self::Status(it) => return printable(it),
        };
        Renderer::styled().render(&[Group::with_title(level.secondary_title(message))])
    }
}

/// Returns a warning for each setting, source file or stylesheet that could not be read. Every
/// subcommand prints these. An error that is part of `failure` is left out, so that it is printed
/// once.
pub fn about_reading(index: &Index<'_>, failure: Option<&str>) -> Vec<Message> {
    let (project, styles) = (index.evidence.outline.project, index.styles);
    let said = [&project.settings.warnings, &project.files.warnings, &styles.warnings]
        .into_iter()
        .flatten()
        .cloned();
    // The later lines of an error are advice that only applies when the error ends the run.
    let errors = styles.errors.all().filter(|it| failure.is_none_or(|text| !text.contains(*it)));
    let errors = errors.filter_map(|it| it.lines().next()).map(String::from);
    said.chain(errors)
        .chain(project.warnings())
        .chain(index.evidence.warnings())
        .map(Message::Warning)
        .collect()
}

/// Returns the messages that end a check: warnings about what went unchecked, and then the totals,
/// such as `checked 9 classes in 2 files ...`.
pub fn about_check(index: &Index<'_>, tally: &Tally<'_>) -> Vec<Message> {
    let mut warnings =
        Vec::from_iter(unread_calls(index, "so only their plain strings are checked"));
    let libraries = &index.evidence.libraries;
    let lost_imports = libraries.lost_imports.iter();
    warnings.extend(lost_imports.map(|url| {
        let at = index.settings.name_of_line(&index.styles.span_of_import(url));
        format!("skipped the import `{url}` ({at}): it was not found")
    }));
    let unchecked = tally.with(Outcome::Unchecked).count();
    warnings.extend((unchecked > 0).then(|| about_unchecked(index, unchecked)));
    warnings.into_iter().map(Message::Warning).chain([summary(index, tally)]).collect()
}

/// Returns the warning that `count` classes went unchecked because a library's rules cannot be
/// read. It says which files to list in the `libraries` setting.
fn about_unchecked(index: &Index<'_>, count: usize) -> String {
    let (libraries, settings) = (&index.evidence.libraries, index.settings);
    let links: Vec<_> = libraries
        .links_to_replace()
        .map(|it| of_link(it, &|span| settings.name_of_line(span)))
        .collect();
    let (classes, links) = (counted(count, "class", "classes"), links.join(", "));
    let files = &index.evidence.outline.project.files;
    let outputs = libraries.tailwind.iter().flat_map(|_| index.styles.tailwind_outputs(files));
    let outputs: Vec<_> = outputs.map(|it| Value::from(settings.name(it)).to_string()).collect();
    let has_links = libraries.links_to_replace().any(|it| it.url.is_some());
    let remedy = if outputs.is_empty() {
        let files = [
            libraries.tailwind.as_ref().map(|_| "Tailwind's output"),
            has_links.then_some("a saved copy of each link"),
        ];
        let files: Vec<_> = files.into_iter().flatten().collect();
        format!("name {} in `libraries`, or with `--library`", files.join(" and "))
    } else {
        let more = if has_links { ", and add a saved copy of each link" } else { "" };
        format!(
            "put `libraries = [{}]` under `[workspace.metadata.bem]` or `[package.metadata.bem]` in the root `Cargo.toml`{more}",
            outputs.join(", ")
        )
    };
    format!(
        "{classes} went unchecked, because the rules of {links} are not known; to check every class, {remedy}"
    )
}

fn summary(index: &Index<'_>, tally: &Tally<'_>) -> Message {
    let sheets = counted(index.styles.sheets.len(), "sheet", "sheets");
    let foreign = match tally.third_party_files {
        0 => String::new(),
        count => format!("; {} taken for other people's", counted(count, "file", "files")),
    };
    if tally.classes() == 0 {
        let root = shown(&index.settings.root);
        return Message::Warning(format!(
            "no class was checked against {sheets}: none was found in the Rust, templates or scripts of `{root}`{foreign}"
        ));
    }
    let others = [
        (Outcome::NeedsNoRule, "in need of none"),
        (Outcome::InLibrary, "from a known library"),
        (Outcome::Allowed, "by `allow`"),
        (Outcome::InBaseline, "by the baseline"),
        (Outcome::Unchecked, "unchecked"),
        (Outcome::Missing, "missing"),
    ];
    let in_broken_sheet = tally.with(Outcome::MaybeInBrokenSheet).count();
    let counts = others.map(|(outcome, what)| {
        let more = if outcome == Outcome::Unchecked { in_broken_sheet } else { 0 };
        (tally.with(outcome).count() + more, what)
    });
    let others =
        counts.iter().filter(|it| it.0 > 0).map(|(count, what)| format!(", {count} {what}"));
    let (classes, files) =
        (counted(tally.classes(), "class", "classes"), counted(tally.files, "file", "files"));
    let (with_rule, others) = (tally.with(Outcome::WithRule).count(), others.collect::<String>());
    Message::Status(format!(
        "checked {classes} in {files} against {sheets}: {with_rule} with a rule{others}{foreign}"
    ))
}

pub fn about_safelist(index: &Index<'_>) -> Option<Message> {
    unread_calls(index, "so the list has every class of the project's own sheets too")
        .map(Message::Warning)
}

/// Returns a warning about the macro calls whose classes are not known, if there are any. `result`
/// is the clause that says what follows, such as "so only their plain strings are checked".
fn unread_calls(index: &Index<'_>, result: &str) -> Option<String> {
    let spans = Some(&index.evidence.unread.spans).filter(|it| !it.is_empty())?;
    let calls = counted(spans.len(), "call", "calls");
    let spans = some_of(spans.iter().map(|it| index.settings.name_of_line(it)));
    Some(if index.settings.has_stylesheet_flag {
        format!(
            "`--stylesheet` builds nothing, and the source does not show the classes of {calls} ({spans}), {result}; leave it out to include them"
        )
    } else {
        format!(
            "no build compiled {calls} ({spans}), {result}; list the Cargo flags of each build that you ship as `builds` in `[package.metadata.bem]`"
        )
    })
}
