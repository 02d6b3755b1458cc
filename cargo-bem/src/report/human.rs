//! The report for people: each class once, the likely typos first, and a flood summed up.

use super::line::{Line, count, printable};
use crate::audit::{Finding, Kind};
use crate::source::{LONGEST_LINE, Source};
use crate::text::is_in_class;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

/// A sheet with more unused rules than this is one finding.
const FLOOD: usize = 50;
const MOST_LISTED: usize = 5;

/// Its colours are dropped on the way out, unless that is a terminal.
pub fn text(lines: &[Line<'_>]) -> String {
    let mut by_sheet = BTreeMap::<_, Vec<_>>::new();
    for line in lines.iter().filter(|it| it.finding.kind == Kind::Unused) {
        by_sheet.entry(&line.file).or_default().push(line);
    }
    by_sheet.retain(|_, rules| rules.len() > FLOOD);
    let is_in_flood =
        |line: &Line<'_>| line.finding.kind == Kind::Unused && by_sheet.contains_key(&line.file);

    let mut by_class = HashMap::<_, Vec<_>>::new();
    for line in lines {
        by_class.entry((line.finding.kind, line.finding.shown())).or_default().push(line);
    }
    let total = count(by_class.values().map(|places| places[0]));
    for places in by_class.values_mut() {
        places.retain(|it| !is_in_flood(it));
    }
    let mut classes: Vec<_> = by_class.into_values().filter(|it| !it.is_empty()).collect();
    classes.sort_by_key(|places| (places[0].rank(), places[0].finding));

    let (mut text, mut source) = (String::new(), None::<Source>);
    for places in &classes {
        let site = &places[0].finding.site;
        source = source.filter(|it| it.path == site.file).or_else(|| Source::read(&site.file).ok());
        text += &(class(places, source.as_ref().and_then(|it| it.line(site.line))) + "\n\n");
    }
    for (sheet, rules) in &by_sheet {
        text += &(flood(sheet, rules) + "\n\n");
    }
    text + &total + "\n"
}

fn level(line: &Line<'_>) -> Level<'static> {
    if line.is_error { Level::ERROR } else { Level::WARNING }
}

/// `source` is the line of the first place.
fn class(places: &[&Line<'_>], source: Option<&str>) -> String {
    let (first, number, file) =
        (places[0], places[0].finding.site.line, printable(&places[0].file));
    let group = Group::with_title(level(first).primary_title(printable(&first.title())));
    let group = match source.filter(|it| it.len() <= LONGEST_LINE) {
        Some(line) => {
            let mark = AnnotationKind::Primary.span(culprit(first.finding, line));
            group.element(Snippet::source(line).path(file).line_start(number).annotation(mark))
        }
        None if number > 0 => group.element(Origin::path(file).line(number)),
        None => group,
    };
    let others = places[1..].iter().map(|it| format!("{}:{}", it.file, it.finding.site.line));
    let others =
        (places.len() > 1).then(|| Level::NOTE.message(format!("also at {}", some_of(others))));
    let helps = first.helps().map(|it| Level::HELP.message(printable(&it)));
    Renderer::styled().render(&[group.elements(others.into_iter().chain(helps))])
}

fn flood(sheet: &str, rules: &[&Line<'_>]) -> String {
    let title = format!("unused: nothing uses {} rules of `{}`", rules.len(), printable(sheet));
    let names = some_of(rules.iter().map(|it| format!("`{}`", it.finding.shown())));
    let notes = [
        Level::NOTE.message(format!("they are {names}; `--message-format short` lists them all")),
        Level::HELP.message(
            "if the sheet is a library's, name it in the setting `vendor` or with `--vendor`",
        ),
    ];
    Renderer::styled()
        .render(&[Group::with_title(level(rules[0]).primary_title(title)).elements(notes)])
}

pub fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MOST_LISTED);
    let listed = printable(&items.take(MOST_LISTED).collect::<Vec<_>>().join(", "));
    if more == 0 { listed } else { format!("{listed} and {more} more") }
}

/// The class, or where a call or Sass spells it otherwise, the word at its place.
fn culprit(finding: &Finding, line: &str) -> Range<usize> {
    let column = finding.site.column.checked_sub(1).and_then(|at| line.char_indices().nth(at));
    let start = column.map_or(line.len() - line.trim_start().len(), |column| column.0);
    let (rest, len) = (&line[start..], finding.class.len());
    let is_whole = |&at: &usize| {
        !rest[..at].ends_with(is_in_class)
            && (finding.is_prefix || !rest[at + len..].starts_with(is_in_class))
    };
    let word_len =
        || rest.char_indices().skip(1).find(|it| !is_in_class(it.1)).map_or(rest.len(), |it| it.0);
    match rest.match_indices(&finding.class).map(|found| found.0).find(is_whole) {
        Some(at) => start + at..start + at + len,
        None => start..start + word_len(),
    }
}
