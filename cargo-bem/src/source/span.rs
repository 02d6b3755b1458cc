//! Some bytes of a file. They become a line and a column only when they are shown.

use super::file::{Source, Unit};
use std::cmp::Ordering;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

#[derive(Clone)]
pub struct Span {
    pub source: Arc<Source>,
    pub range: Range<usize>,
}

impl Span {
    pub fn new(source: &Arc<Source>, range: Range<usize>) -> Self {
        Self { source: source.clone(), range }
    }

    /// In something that has a name and no text, such as a flag.
    pub fn somewhere_in(name: impl AsRef<Path>) -> Self {
        Self { source: Source::new(name.as_ref(), ""), range: 0..0 }
    }

    /// The first place in a file that has this text.
    pub fn of_text(source: &Arc<Source>, text: &str) -> Option<Self> {
        source.text.find(text).map(|at| Self::new(source, at..at + text.len()))
    }

    pub fn file(&self) -> &Path {
        &self.source.path
    }

    pub fn has_line(&self) -> bool {
        !self.source.text.is_empty()
    }

    /// From 1, or 0 if it has none.
    pub fn line(&self) -> usize {
        self.source.position(self.range.start, Unit::Bytes).line + usize::from(self.has_line())
    }

    /// In characters from 1, or 0 if it has no line.
    pub fn column(&self) -> usize {
        let position = self.source.position(self.range.start, Unit::Characters);
        position.column + usize::from(self.has_line())
    }

    pub fn text(&self) -> &str {
        self.source.text.get(self.range.clone()).unwrap_or_default()
    }

    /// Whether `other` begins inside it or right after it, as a cursor may.
    pub fn reaches(&self, other: &Self) -> bool {
        self.source.id() == other.source.id()
            && (self.range.start..=self.range.end).contains(&other.range.start)
    }

    /// The place of a word in it, if spaces or quotes set that apart. Otherwise all of it.
    pub fn narrowed_to(self, word: &str) -> Self {
        let (text, is_apart) =
            (self.text(), |c: char| c.is_whitespace() || matches!(c, '"' | '\\'));
        let is_whole = |&at: &usize| {
            text[..at].ends_with(is_apart) && text[at + word.len()..].starts_with(is_apart)
        };
        match text.match_indices(word).map(|(at, _)| at).find(is_whole) {
            Some(at) => {
                Self::new(&self.source, self.range.start + at..self.range.start + at + word.len())
            }
            None => self,
        }
    }
}

/// By file, and then by start.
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
