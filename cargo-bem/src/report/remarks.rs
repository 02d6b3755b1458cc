//! What standard error says: what was looked at, and what could not be.

use super::human::some_of;
use super::line::printable;
use crate::audit::Audit;
use crate::evidence::Evidence;
use crate::settings::Settings;
use crate::styles::Styles;
use annotate_snippets::{Group, Level, Renderer};
use std::collections::BTreeSet;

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

pub fn about_audit(
    audit: &Audit<'_>,
    settings: &Settings,
    styles: &Styles,
    evidence: &Evidence,
) -> Vec<Remark> {
    let unread = &evidence.libraries.unread;
    let mut warnings =
        Vec::from_iter(unbuilt(settings, evidence, "so only their plain strings are checked"));
    warnings.extend((!unread.is_empty()).then(|| {
        let urls = some_of(unread.iter().map(|it| format!("`{it}`")));
        format!("did not read {urls}, so a class is missing only if it extends one of the project's own blocks")
    }));
    let imports =
        styles.all.iter().filter(|it| !it.is_foreign).flat_map(|it| &it.sheets.unread_imports);
    let lost: BTreeSet<_> = imports.filter(|it| !unread.contains(*it)).collect();
    warnings.extend(lost.iter().map(|it| format!("skipped the import `{it}`: it was not found")));

    let ((classes, files), sheets) =
        (audit.checked, counted(styles.files.len(), "sheet", "sheets"));
    let summary = if classes == 0 {
        let root = settings.root.display();
        Remark::Warning(format!(
            "no class was checked against {sheets}: none was found in the Rust, templates or scripts of `{root}`"
        ))
    } else {
        let (classes, files) =
            (counted(classes, "class", "classes"), counted(files, "file", "files"));
        Remark::Status(format!("checked {classes} in {files} against {sheets}"))
    };
    warnings.into_iter().map(Remark::Warning).chain([summary]).collect()
}

pub fn about_safelist(settings: &Settings, styles: &Styles, evidence: &Evidence) -> Vec<Remark> {
    let unbuilt =
        unbuilt(settings, evidence, "so the list has every class of the project's own sheets too");
    styles.fault.clone().into_iter().chain(unbuilt).map(Remark::Warning).collect()
}

fn unbuilt(settings: &Settings, evidence: &Evidence, result: &str) -> Option<String> {
    let sites = Some(&evidence.unbuilt.sites).filter(|it| !it.is_empty())?;
    let calls = counted(sites.len(), "call", "calls");
    let places = some_of(sites.iter().map(|it| format!("{}:{}", settings.name(&it.file), it.line)));
    Some(if settings.may_build {
        format!(
            "no build compiled {calls} ({places}), {result}; list the Cargo flags of each build that you ship as `builds` in `[package.metadata.bem]`"
        )
    } else {
        format!(
            "`--stylesheet` does not see the classes of `bem!` calls, of which there are {} ({places}), {result}; leave it out to include them",
            sites.len()
        )
    })
}

fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}
