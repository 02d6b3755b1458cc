//! Builds the diagnostics for the stylesheets that do not compile.

use super::alignment::Difference;
use super::document::{Document, Draft};
use super::marks::{Mark, diagnostic};
use super::positions::{Positions, range_of};
use super::sheets::Loaded;
use crate::source::{Source, Span};
use bem_sheets::BrokenSheet;
use gen_lsp_types::DiagnosticSeverity;
use std::path::PathBuf;
use std::sync::Arc;

/// Returns a diagnostic for each stylesheet that does not compile, with the canonical path of its
/// file. Third-party stylesheets get a diagnostic only while they are open.
pub fn marks(loaded: &Loaded, positions: &Positions<'_>) -> Vec<(PathBuf, Mark)> {
    let shown = |(broken, is_own): (&BrokenSheet, bool)| {
        (is_own || positions.documents.contains_key(&broken.file)).then_some(())?;
        Some((broken.file.clone(), mark(broken, loaded, positions)?))
    };
    let mut marks: Vec<_> = loaded.current.broken_sheets().filter_map(shown).collect();
    // A partial breaks every stylesheet that imports it.
    marks.sort_by(|a, b| a.0.cmp(&b.0));
    marks.dedup();
    marks
}

/// Returns the diagnostic for one stylesheet's compile error, unless the text at the error has been
/// edited since it was compiled.
fn mark(broken: &BrokenSheet, loaded: &Loaded, positions: &Positions<'_>) -> Option<Mark> {
    let mark = |span: &Span, severity, message: &str| {
        Some(Mark {
            diagnostic: diagnostic(range_of(span, positions.unit), severity, message),
            fix: None,
        })
    };
    let document = positions.documents.get(&broken.file);
    // In half-typed text, the compiler stops in some later rule. The mark goes where typing began.
    if let Some(Document { whole, current, .. }) = document.filter(|it| it.is_half_typed()) {
        let typed = Difference::between(&whole.source.text, &current.source.text).new;
        let start = typed.end - current.source.text[typed.clone()].trim_start().len();
        let line = Span::new(&current.source, start..start).line();
        let span = span_in_line(&current.source, line, None);
        return mark(&span, DiagnosticSeverity::Warning, &broken.message_without_source_text());
    }
    // The text has been finished since this error, and is being compiled again.
    if loaded.order.drafts.get(&broken.file).is_some_and(|it| it.current != it.whole) {
        return None;
    }
    let span = match loaded.current.source(&broken.file).zip(broken.line) {
        Some((source, line)) => {
            positions.current(&span_in_line(source, line, broken.source_text.as_deref()))?
        }
        None => Span::new(&positions.current_text(&broken.file), 0..0),
    };
    // Unsaved text can make a compiler stop far from the cursor, which is no cause for alarm.
    let is_saved = broken.sources.iter().all(|it| !loaded.order.drafts.contains_key(it));
    let is_sure = is_saved || document.is_some_and(|it| is_on_edited_line(&span, &it.current));
    let severity = if is_sure { DiagnosticSeverity::Error } else { DiagnosticSeverity::Warning };
    mark(&span, severity, &broken.message)
}

/// Returns the span to underline for a compile error: `text` in the line with this number, counted
/// from 1, or else the whole line. If the line is blank, the last line before it that is not blank
/// is used.
fn span_in_line(source: &Arc<Source>, number: usize, text: Option<&str>) -> Span {
    let mut lines = (0..number).map(|it| source.line(it).trim());
    let line = lines.rfind(|it| !it.is_empty()).unwrap_or(&source.text[..0]);
    let marked = text.and_then(|it| line.matches(it).next()).unwrap_or(line);
    let start = marked.as_ptr().addr() - source.text.as_ptr().addr();
    Span::new(source, start..start + marked.len())
}

/// Returns whether `span` is on a line that the file's latest edit touched. A compile error there
/// is shown as an error even before the file is saved.
fn is_on_edited_line(span: &Span, Draft { source, typed }: &Draft) -> bool {
    let line = |offset| Span::new(source, offset..offset).line();
    typed.as_ref().is_some_and(|it| (line(it.start)..=line(it.end)).contains(&span.line()))
}
