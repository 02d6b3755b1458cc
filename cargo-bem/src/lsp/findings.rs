//! Turns the findings of `cargo bem check` into diagnostics for the open files, except in the word
//! that is being typed.

use super::capabilities::Capabilities;
use super::context::indexed_text;
use super::document::{Document, Draft};
use super::marks::{Mark, diagnostic};
use super::positions::Positions;
use super::spelling::Spellings;
use crate::index::{Finding, Index, Kind};
use crate::report;
use crate::source::Span;
use crate::text::is_in_class;
use gen_lsp_types::{Diagnostic, DiagnosticSeverity, DiagnosticTag, TextEdit};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::path::PathBuf;

/// Returns the diagnostics and quick fixes for the `open` files, by canonical path. A class with no
/// rule is an error. Any other finding, such as an unused rule, is a hint that fades the text.
pub fn marks(
    index: &Index<'_>,
    open: &[&Document],
    positions: &Positions<'_>,
    capabilities: Capabilities,
) -> BTreeMap<PathBuf, Vec<Mark>> {
    let mut marks = BTreeMap::<_, Vec<_>>::new();
    // `check` refuses to run without stylesheets, so no class is reported here either.
    if index.styles.require(index.settings).is_err() {
        return marks;
    }
    let by_source: FxHashMap<_, _> = open
        .iter()
        .filter_map(|it| Some((indexed_text(index, &it.path.real)?.id(), *it)))
        .collect();
    let mut findings = index.findings(|span| by_source.contains_key(&span.source.id()));
    let spellings = Spellings::new(index, &findings);
    let is_unfinished = |it: &mut Finding| {
        is_being_typed(it, &by_source[&it.span.source.id()].whole, &spellings, index)
    };
    let unfinished: Vec<_> = findings.extract_if(.., is_unfinished).collect();
    findings.retain(|finding| !unfinished.iter().any(|base| is_modifier_of(finding, base)));

    for advised in report::lines(&findings, index, false) {
        let Finding { span, kind, .. } = advised.finding;
        let Some(range) = positions.range(span) else { continue };
        let is_missing = *kind == Kind::Missing;
        let severity =
            if is_missing { DiagnosticSeverity::Error } else { DiagnosticSeverity::Hint };
        let is_faded = !is_missing && capabilities.has_unnecessary_tag;
        let tags = is_faded.then(|| vec![DiagnosticTag::Unnecessary]);
        let diagnostic = Diagnostic { tags, ..diagnostic(range, severity, &advised.message()) };
        let edit = |(span, new_text)| Some(TextEdit { range: positions.range(&span)?, new_text });
        let mark = Mark { diagnostic, fix: spellings.fix(&advised).and_then(edit) };
        marks.entry(by_source[&span.source.id()].path.real.clone()).or_default().push(mark);
    }
    marks
}

/// Returns whether a class that has no rule is the last word of the latest edit, and more typing
/// may yet make it a valid class. Such a class is not reported yet.
///
/// In a macro call, that word may spell only the start of the class: `ca` in `ca::title`.
fn is_being_typed(
    finding: &Finding,
    draft: &Draft,
    spellings: &Spellings<'_>,
    index: &Index<'_>,
) -> bool {
    let Some(typed) = draft.typed.as_ref().filter(|_| finding.kind == Kind::Missing) else {
        return false;
    };
    let is_last_typed = |Span { range: word, .. }: &Span| {
        let is_touched = if typed.is_empty() {
            (word.start..=word.end).contains(&typed.start)
        } else {
            typed.start < word.end && word.start < typed.end
        };
        let typed_after = draft.source.text.get(word.end..typed.end).unwrap_or_default();
        is_touched && !typed_after.contains(is_in_class)
    };
    let may_grow = |text: &str| {
        index.styles.rules.beginning_with(text).next().is_some()
            || index.evidence.inline_rules.beginning_with(text).next().is_some()
            || index.settings.allow.iter().any(|it| it.text.starts_with(text))
    };
    let mut names = spellings.names(finding).into_iter().filter(|it| is_last_typed(&it.span));
    (is_last_typed(&finding.span) && may_grow(&finding.class))
        || names.any(|it| finding.class.get(..it.in_class.end).is_some_and(may_grow))
}

/// Returns whether `finding` is about a modifier in the brackets after `base` in a macro call, as
/// `wide` is in `card::ti[wide]`. It is not reported while `base` is still being typed.
fn is_modifier_of(finding: &Finding, base: &Finding) -> bool {
    let between = base.span.source.text.get(base.span.range.end..finding.span.range.start);
    finding.span.source.id() == base.span.source.id()
        && finding.class.starts_with(&base.class)
        && between.is_some_and(|it| it.trim_start().starts_with('[') && !it.contains(']'))
}
