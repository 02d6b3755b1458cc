//! Findings and failures, as rustc would show them or as JSON.

use crate::audit::{Finding, Kind};
use crate::cli::Format;
use crate::project::Project;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use bem_sheets::Need;
use std::collections::HashMap;
use std::io::Write;
use std::ops::Range;
use std::path::Path;

/// A longer line is minified, and not shown.
const LONGEST_LINE: usize = 2000;
/// Names compared in the search for near ones, which would otherwise be quadratic.
const MOST_COMPARISONS: usize = 1_000_000;

pub fn failure(message: &str) {
    remark(Level::ERROR, message);
}

pub fn warning(message: &str) {
    remark(Level::WARNING, message);
}

fn remark(level: Level<'_>, message: &str) {
    let text = Renderer::styled().render(&[Group::with_title(level.primary_title(message))]);
    _ = writeln!(anstream::stderr(), "{text}");
}

/// The text for standard output. Its colours are dropped there, unless it is a terminal.
pub fn findings(
    findings: &[Finding],
    project: &Project,
    format: Format,
    deny_unused: bool,
) -> String {
    let mut text = String::new();
    let mut helper = Helper { project, helps: HashMap::new(), budget: MOST_COMPARISONS };
    for in_file in findings.chunk_by(|a, b| a.site.file == b.site.file) {
        let file = &in_file[0].site.file;
        let (name, source) = (project.name(file), source(file, format));
        let lines: Vec<_> = source.lines().collect();
        for finding in in_file {
            text += &match format {
                Format::Json => json(finding, &name),
                Format::Human => {
                    let line = finding.site.line.checked_sub(1).and_then(|at| lines.get(at));
                    let level = if deny_unused || finding.kind == Kind::Missing {
                        Level::ERROR
                    } else {
                        Level::WARNING
                    };
                    human(finding, level, (&name, line.copied()), &helper.help(finding)) + "\n"
                }
            };
            text.push('\n');
        }
    }
    let missing = findings.iter().filter(|finding| finding.kind == Kind::Missing).count();
    let count = format!("{missing} missing, {} unused\n", findings.len() - missing);
    match format {
        Format::Human => text += &count,
        Format::Json => _ = anstream::stderr().write_all(count.as_bytes()),
    }
    text
}

fn source(file: &Path, format: Format) -> String {
    let bytes = (format == Format::Human).then(|| std::fs::read(file).ok()).flatten();
    encoding_rs::UTF_8.decode(&bytes.unwrap_or_default()).0.into_owned()
}

fn shown(finding: &Finding) -> String {
    [&*finding.class, if finding.is_prefix { "*" } else { "" }].concat()
}

fn json(finding: &Finding, file: &str) -> String {
    #[derive(serde::Serialize)]
    struct Json<'a> {
        kind: &'a str,
        class: &'a str,
        file: &'a str,
        line: usize,
    }
    let kind = if finding.kind == Kind::Missing { "missing" } else { "unused" };
    let line = Json { kind, class: &shown(finding), file, line: finding.site.line };
    serde_json::to_string(&line).unwrap_or_default()
}

fn human(
    finding: &Finding,
    level: Level<'_>,
    (file, line): (&str, Option<&str>),
    helps: &[String],
) -> String {
    let class = shown(finding);
    let title = match finding.kind {
        Kind::Missing => format!("missing: no rule for `{class}`"),
        Kind::Unused => format!("unused: nothing uses `{class}`"),
        Kind::Outgrown => {
            format!("unused: `{class}` has a rule now, so the baseline does not need it")
        }
        Kind::UnusedAllow => format!("unused: nothing needs `{class}` in `allow`"),
    };
    let group = Group::with_title(level.primary_title(title));
    let group = match line.filter(|line| line.len() <= LONGEST_LINE) {
        Some(line) => {
            let mark = AnnotationKind::Primary.span(culprit(finding, line));
            group.element(
                Snippet::source(line).path(file).line_start(finding.site.line).annotation(mark),
            )
        }
        None if finding.site.line > 0 => group.element(Origin::path(file).line(finding.site.line)),
        None => group,
    };
    Renderer::styled().render(&[group.elements(helps.iter().map(|it| Level::HELP.message(it)))])
}

/// The class, or where a call or Sass spells it otherwise, the word at its place.
fn culprit(finding: &Finding, line: &str) -> Range<usize> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let column = finding.site.column.checked_sub(1).and_then(|at| line.char_indices().nth(at));
    let start = column.map_or(line.len() - line.trim_start().len(), |column| column.0);
    let rest = &line[start..];
    let is_whole = |&at: &usize| {
        !rest[..at].ends_with(is_in_name)
            && (finding.is_prefix || !rest[at + finding.class.len()..].starts_with(is_in_name))
    };
    match rest.match_indices(&finding.class).map(|found| found.0).find(is_whole) {
        Some(at) => start + at..start + at + finding.class.len(),
        None => {
            start
                ..start
                    + rest
                        .char_indices()
                        .skip(1)
                        .find(|it| !is_in_name(it.1))
                        .map_or(rest.len(), |it| it.0)
        }
    }
}

struct Helper<'a> {
    project: &'a Project,
    helps: HashMap<String, Vec<String>>,
    budget: usize,
}

impl Helper<'_> {
    fn help(&mut self, finding: &Finding) -> Vec<String> {
        let styles = &self.project.styles;
        let search = || {
            let need =
                Need { text: &finding.class, is_prefix: finding.is_prefix, ..Need::default() };
            let near = styles
                .iter()
                .find_map(|it| it.known().nearest(need, &mut self.budget).first().copied());
            let star = if finding.is_prefix { "*" } else { "" };
            let cause = styles.iter().find_map(|it| it.sheets.cause_of_missing(&finding.class));
            let cause = cause.or_else(|| styles.iter().find_map(|it| it.sheets.blind_spot()));
            near.map(|near| format!("did you mean `{near}{star}`?"))
                .into_iter()
                .chain(cause)
                .collect()
        };
        match finding.kind {
            Kind::Missing => self.helps.entry(shown(finding)).or_insert_with(search).clone(),
            _ => Vec::new(),
        }
    }
}
