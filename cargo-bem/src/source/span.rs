//! Byte ranges in files. A span is converted to a line and a column only when it is shown.

use super::file::{Source, Unit};
use std::cmp::Ordering;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

/// A range of bytes in a file.
#[derive(Clone)]
pub struct Span {
    pub source: Arc<Source>,
    pub range: Range<usize>,
}

impl Span {
    pub fn new(source: &Arc<Source>, range: Range<usize>) -> Self {
        Self { source: source.clone(), range }
    }

    /// Returns an empty span in something that has a name but no text, such as a command-line flag.
    pub fn somewhere_in(name: impl AsRef<Path>) -> Self {
        Self { source: Source::new(name.as_ref(), ""), range: 0..0 }
    }

    /// Returns the span of the first occurrence of `text` in a file.
    pub fn of_text(source: &Arc<Source>, text: &str) -> Option<Self> {
        source.text.find(text).map(|at| Self::new(source, at..at + text.len()))
    }

    pub fn file(&self) -> &Path {
        &self.source.path
    }

    /// Returns whether the span is in a file, and so has a line number. The span of a command-line
    /// flag has none.
    pub fn has_line(&self) -> bool {
        !self.source.text.is_empty()
    }

    /// Returns the line on which the span begins, counted from 1, or 0 if it has no line.
    pub fn line(&self) -> usize {
        self.source.position(self.range.start, Unit::Bytes).line + usize::from(self.has_line())
    }

    /// Returns the column at which the span begins, in characters from 1, or 0 if it has no line.
    pub fn column(&self) -> usize {
        let position = self.source.position(self.range.start, Unit::Characters);
        position.column + usize::from(self.has_line())
    }

    pub fn text(&self) -> &str {
        self.source.text.get(self.range.clone()).unwrap_or_default()
    }

    /// Returns whether `other` begins inside this span or directly after it, as a cursor may.
    pub fn reaches(&self, other: &Self) -> bool {
        self.source.id() == other.source.id()
            && (self.range.start..=self.range.end).contains(&other.range.start)
    }

    /// Narrows the span to `word`, if the word occurs in it between spaces, quotes or backslashes.
    /// For example, the span of `"a ab"` narrows to its `ab`. Otherwise the span is unchanged.
    pub fn narrowed_to(self, word: &str) -> Self {
        let is_apart = |c: char| c.is_whitespace() || matches!(c, '"' | '\\');
        let text = self.text();
        let is_whole = |&at: &usize| {
            text[..at].ends_with(is_apart) && text[at + word.len()..].starts_with(is_apart)
        };
        let found = text.match_indices(word).map(|(at, _)| at).find(is_whole);
        let Some(start) = found.map(|at| self.range.start + at) else { return self };
        Self { range: start..start + word.len(), ..self }
    }
}

/// Spans are ordered by file and then by start. Their ends are ignored, also for equality.
impl Ord for Span {
    fn cmp(&self, other: &Self) -> Ordering {
        let is_same_file = self.source.id() == other.source.id();
        let files = if is_same_file { Ordering::Equal } else { self.file().cmp(other.file()) };
        files.then(self.range.start.cmp(&other.range.start))
    }
}

impl PartialOrd for Span {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Span {}
