//! Prints findings for people: each class once, the likely bugs first, and then what to do next.

use super::advised::{AdvisedFinding, by_class, count};
use super::short;
use super::words::{counted, printable, some_of};
use crate::index::{Index, Kind, classes_per_sheet};
use crate::source::{LONGEST_LINE, Unit};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use rustc_hash::FxHashSet;

/// The number of findings that are shown with their source. Each later finding takes one line.
const MOST_WITH_SOURCE: usize = 10;
/// A stylesheet is reported as one finding if more than this many of its classes, and more than
/// half of them, are unused.
const FLOOD: usize = 50;

/// Returns the report of `cargo bem check` in its default format, which resembles rustc's. Its
/// colours are dropped later unless the output is a terminal.
pub fn text(lines: &[AdvisedFinding<'_>], index: &Index<'_>) -> String {
    let floods = floods(lines, index);
    let flooded: FxHashSet<_> =
        floods.iter().map(|classes| classes[0].finding.span.source.id()).collect();
    let is_in_flood = |it: &AdvisedFinding<'_>| {
        it.finding.kind == Kind::Unused && flooded.contains(&it.finding.span.source.id())
    };
    let classes = by_class(lines.iter().filter(|it| !is_in_flood(it)));
    let (first, rest) = classes.split_at(classes.len().min(MOST_WITH_SOURCE));

    let mut parts: Vec<_> = first.iter().map(|spans| with_source(spans) + "\n").collect();
    parts.extend((!rest.is_empty()).then(|| rest.iter().map(|spans| in_one_line(spans)).collect()));
    parts.extend(floods.iter().map(|classes| flood(classes) + "\n"));
    let total = count(by_class(lines.iter()).iter().map(|spans| spans[0]));
    parts.push([total].into_iter().chain(next_steps(lines)).map(|line| line + "\n").collect());
    parts.join("\n")
}

/// Finds the stylesheets that are mostly unused, so that each is reported once and not rule by
/// rule. Returns a list for each, with one finding for each unused class.
fn floods<'l, 'a>(
    lines: &'l [AdvisedFinding<'a>],
    index: &Index<'_>,
) -> Vec<Vec<&'l AdvisedFinding<'a>>> {
    let first_of_each = |in_file: &'l [AdvisedFinding<'a>]| {
        let mut seen = FxHashSet::default();
        in_file
            .iter()
            .filter(|it| it.finding.kind == Kind::Unused && seen.insert(&it.finding.class))
            .collect::<Vec<_>>()
    };
    let mut floods: Vec<_> = lines
        .chunk_by(|a, b| a.file == b.file)
        .map(first_of_each)
        .filter(|it| it.len() > FLOOD)
        .collect();
    if !floods.is_empty() {
        let sizes = classes_per_sheet(index.styles.rules.iter());
        floods.retain(|dead| {
            sizes.get(&dead[0].finding.span.source.id()).is_some_and(|size| 2 * dead.len() > *size)
        });
    }
    floods
}

fn level(line: &AdvisedFinding<'_>) -> Level<'static> {
    if line.is_error { Level::ERROR } else { Level::WARNING }
}

/// Renders the findings of one class as rustc would, with the source line of the first.
fn with_source(spans: &[&AdvisedFinding<'_>]) -> String {
    let (first, span, file) = (spans[0], &spans[0].finding.span, printable(&spans[0].file));
    let group = Group::with_title(level(first).primary_title(printable(&first.title())));
    let position = span.source.position(span.range.start, Unit::Bytes);
    let (line, start) = (span.source.line(position.line), position.column);
    let marked = start..line.len().min(start + span.range.len());
    let group = match line.get(marked.clone()).filter(|_| line.len() <= LONGEST_LINE) {
        _ if !span.has_line() => group,
        Some(_) => {
            let snippet = Snippet::source(line).path(file).line_start(span.line());
            group.element(snippet.annotation(AnnotationKind::Primary.span(marked)))
        }
        None => group.element(Origin::path(file).line(span.line()).char_column(span.column())),
    };
    let others = spans[1..].iter().map(|it| format!("{}:{}", it.file, it.finding.span.line()));
    let others =
        (spans.len() > 1).then(|| Level::NOTE.message(format!("also at {}", some_of(others))));
    let helps = first.helps().map(|it| Level::HELP.message(printable(&it)));
    Renderer::styled().render(&[group.elements(others.into_iter().chain(helps))])
}

fn in_one_line(spans: &[&AdvisedFinding<'_>]) -> String {
    let line = short::text(spans[0]);
    match spans.len() - 1 {
        0 => line,
        more => {
            format!("{} (and {})\n", line.trim_end(), counted(more, "more place", "more places"))
        }
    }
}

/// Renders a mostly unused stylesheet as one finding.
fn flood(classes: &[&AdvisedFinding<'_>]) -> String {
    let title = format!(
        "unused: nothing uses {} rules of `{}`",
        classes.len(),
        printable(&classes[0].file)
    );
    let names = some_of(classes.iter().map(|it| format!("`{}`", it.finding.shown())));
    let notes = [
        Level::NOTE.message(format!("they are {names}; `--message-format short` lists them all")),
        Level::HELP.message(
            "if the stylesheet is a library's, name it in the setting `vendor` or with `--vendor`",
        ),
    ];
    Renderer::styled()
        .render(&[Group::with_title(level(classes[0]).primary_title(title)).elements(notes)])
}

fn next_steps(lines: &[AdvisedFinding<'_>]) -> Vec<String> {
    let has = |kind| lines.iter().any(|it| it.finding.kind == kind);
    if !has(Kind::Missing) && !has(Kind::Unused) {
        return Vec::new();
    }
    let setting = match (has(Kind::Missing), has(Kind::Unused)) {
        (true, true) => "`allow` or `keep`",
        (true, false) => "`allow`",
        (false, _) => "`keep`",
    };
    vec![
        format!(
            "help: `cargo bem find CLASS` lists a class's rules and uses; if a finding is not a mistake, list its class in {setting}"
        ),
        "help: to fail only on new findings, run `cargo bem baseline --output baseline.css`".into(),
    ]
}
