//! What standard error says: what was looked at, and what could not be.

use super::reasons::of_link;
use super::words::{counted, printable, some_of};
use crate::index::{Index, Tally};
use annotate_snippets::{Group, Level, Renderer};
use bem_sheets::paths::shown;

pub enum Remark {
    Failure(String),
    Warning(String),
    /// `--quiet` leaves it out.
    Status(String),
}

impl Remark {
    pub fn text(&self) -> String {
        let (level, message) = match self {
            // Cargo's own messages have several lines.
            Self::Failure(it) => {
                (Level::ERROR, it.lines().map(printable).collect::<Vec<_>>().join("\n"))
            }
            Self::Warning(it) => (Level::WARNING, printable(it)),
            Self::Status(it) => return printable(it),
        };
        Renderer::styled().render(&[Group::with_title(level.secondary_title(message))])
    }
}

/// What could not be read, whatever the command.
pub fn about_reading(index: &Index<'_>) -> Vec<Remark> {
    let (project, styles) = (index.evidence.outline.project, index.styles);
    let said = [&project.settings.warnings, &project.files.warnings, &styles.warnings]
        .into_iter()
        .flatten()
        .cloned();
    // What follows a fault's first line is advice for when it ends the run.
    let faults = styles.faults.all();
    let faults = faults.filter_map(|it| it.lines().next()).map(String::from);
    said.chain(faults)
        .chain(project.warnings())
        .chain(index.evidence.warnings())
        .map(Remark::Warning)
        .collect()
}

/// The last accounts for every class.
pub fn about_check(index: &Index<'_>, tally: &Tally<'_>) -> Vec<Remark> {
    let mut warnings =
        Vec::from_iter(unread_calls(index, "so only their plain strings are checked"));
    let lost_imports = index.evidence.libraries.lost_imports.iter();
    warnings.extend(lost_imports.map(|it| format!("skipped the import `{it}`: it was not found")));
    warnings.extend((tally.unchecked > 0).then(|| {
        let classes = counted(tally.unchecked, "class", "classes");
        let causes = some_of(tally.causes.iter().map(|it| of_link(it, index.settings)));
        format!("{classes} went unchecked, for want of the rules of {causes}; to check all, name Tailwind's output or a saved copy of each link in `libraries`, or with `--library`")
    }));
    warnings.into_iter().map(Remark::Warning).chain([summary(index, tally)]).collect()
}

fn summary(index: &Index<'_>, tally: &Tally<'_>) -> Remark {
    let sheets = counted(index.styles.sheets.len(), "sheet", "sheets");
    let foreign = match tally.foreign_files {
        0 => String::new(),
        count => format!("; {} taken for other people's", counted(count, "file", "files")),
    };
    if tally.classes == 0 {
        let root = shown(&index.settings.root);
        return Remark::Warning(format!(
            "no class was checked against {sheets}: none was found in the Rust, templates or scripts of `{root}`{foreign}"
        ));
    }
    let others = [
        (tally.need_none, "in need of none"),
        (tally.in_libraries, "from a known library"),
        (tally.allowed, "by `allow`"),
        (tally.frozen, "by the baseline"),
        (tally.unchecked, "unchecked"),
        (tally.missing, "missing"),
    ];
    let others = others
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, what)| format!(", {count} {what}"));
    let (classes, files) =
        (counted(tally.classes, "class", "classes"), counted(tally.files, "file", "files"));
    let (with_rule, others) = (tally.with_rule, others.collect::<Vec<_>>().concat());
    Remark::Status(format!(
        "checked {classes} in {files} against {sheets}: {with_rule} with a rule{others}{foreign}"
    ))
}

pub fn about_safelist(index: &Index<'_>) -> Option<Remark> {
    unread_calls(index, "so the list has every class of the project's own sheets too")
        .map(Remark::Warning)
}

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
