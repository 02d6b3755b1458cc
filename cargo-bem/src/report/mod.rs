//! Turns findings into text, with one file for each format.

mod github;
mod human;
mod json;
mod line;
mod remarks;
mod short;

pub use remarks::{Remark, about_audit, about_safelist};

use crate::audit::{self, Audit, Finding, Kind};
use crate::cli::Format;
use crate::settings::Settings;
use line::Line;
use std::collections::HashMap;

/// The text for standard output, and the line that counts the findings if that is not in it.
pub fn findings(
    findings: &[Finding],
    audit: &Audit<'_>,
    settings: &Settings,
    format: Format,
    deny_unused: bool,
) -> (String, Option<String>) {
    let advice =
        if format == Format::Json { HashMap::new() } else { audit::advise(findings, audit) };
    let mut lines = Vec::new();
    for in_file in findings.chunk_by(|a, b| a.site.file == b.site.file) {
        let file = settings.name(&in_file[0].site.file);
        lines.extend(in_file.iter().map(|finding| Line {
            finding,
            file: file.clone(),
            is_error: finding.is_error(deny_unused),
            advice: advice.get(&finding.shown()).filter(|_| finding.kind == Kind::Missing),
        }));
    }
    let text = match format {
        Format::Human => return (human::text(&lines), None),
        Format::Short => lines.iter().map(short::text).collect(),
        Format::Json => lines.iter().map(json::text).collect(),
        Format::Github => github::text(&lines, &settings.root),
    };
    (text, Some(line::count(lines.iter())))
}
