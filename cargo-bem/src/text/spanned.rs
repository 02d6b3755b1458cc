//! Text that knows where in its file it was written.

use crate::source::{Provenance, Source, Span};
use std::ops::{Deref, Range};
use std::sync::Arc;

/// A piece of a source file that derefs to `str`, and is cheap to clone and slice. It can be
/// unescaped or masked, and still maps each offset back to the file.
#[derive(Clone)]
pub struct SpannedText {
    pub source: Arc<Source>,
    /// The provenance that the file's own syntax implies, such as `Test` under `#[cfg(test)]`.
    pub provenance: Provenance,
    /// The text that `range` indexes in place of the source's, after unescaping or masking.
    rewritten: Option<Arc<Rewritten>>,
    range: Range<usize>,
}

struct Rewritten {
    text: String,
    anchors: Vec<Anchor>,
}

/// An offset in rewritten text (`here`) and the matching offset in the source (`there`). The two
/// advance together up to the next anchor.
#[derive(Clone, Copy)]
struct Anchor {
    here: usize,
    there: usize,
}

impl Deref for SpannedText {
    type Target = str;

    fn deref(&self) -> &str {
        &self.rewritten.as_ref().map_or(&self.source.text, |it| &it.text)[self.range.clone()]
    }
}

impl SpannedText {
    pub fn whole(source: &Arc<Source>, provenance: Provenance) -> Self {
        Self { range: 0..source.text.len(), source: source.clone(), provenance, rewritten: None }
    }

    /// Returns a byte range of this text, or empty text if the range is invalid.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let Range { start, end } = if self.get(range.clone()).is_some() { range } else { 0..0 };
        Self { range: self.range.start + start..self.range.start + end, ..self.clone() }
    }

    /// Returns `part`, which must be a slice of this text, with its position.
    pub fn part(&self, part: &str) -> Self {
        let start = part.as_ptr().addr().wrapping_sub(self.as_ptr().addr());
        self.slice(start..start.wrapping_add(part.len()))
    }

    /// Converts an offset in this text to an offset in the source file.
    pub fn offset(&self, at: usize) -> usize {
        let at = self.range.start + at;
        let Some(Rewritten { anchors, .. }) = self.rewritten.as_deref() else { return at };
        let Anchor { here, there } = anchors[anchors.partition_point(|it| it.here <= at) - 1];
        (there + at - here).min(self.source.text.len())
    }

    pub fn span(&self) -> Span {
        self.span_of(0..self.len())
    }

    pub fn span_of(&self, Range { start, end }: Range<usize>) -> Span {
        let first = self.offset(start);
        let last = if start < end { self.end_offset(end) } else { first };
        Span::new(&self.source, first..last.clamp(first, self.source.text.len()))
    }

    /// Converts the end of a range, which comes before any text that was dropped at that offset.
    fn end_offset(&self, end: usize) -> usize {
        let (anchors, at) = (self.anchors(), self.range.start + end);
        let first = anchors.get(anchors.partition_point(|it| it.here < at));
        first.filter(|it| it.here == at).map_or_else(|| self.offset(end), |it| it.there)
    }

    fn anchors(&self) -> &[Anchor] {
        self.rewritten.as_ref().map_or(&[], |it| &it.anchors)
    }

    /// Returns the anchors for a copy of `range` that is put at the offset `to` of another text.
    fn anchors_of(&self, range: Range<usize>, to: usize) -> impl Iterator<Item = Anchor> {
        let (start, end) = (self.range.start + range.start, self.range.start + range.end);
        let later = &self.anchors()[self.anchors().partition_point(|it| it.here <= start)..];
        let inside = later.iter().take_while(move |it| it.here <= end);
        let moved = inside.map(move |it| Anchor { here: it.here - start + to, ..*it });
        [self.anchor(to, range.start)].into_iter().chain(moved)
    }

    fn anchor(&self, here: usize, at: usize) -> Anchor {
        Anchor { here, there: self.offset(at) }
    }

    /// Returns `text` as if it were written at this text's position.
    pub fn replaced(&self, text: String) -> Self {
        self.with(text, self.anchors_of(0..self.len(), 0).collect())
    }

    /// Replaces each range by its characters. The ranges must be in order.
    pub fn with_replacements(
        &self,
        replacements: impl IntoIterator<Item = (Range<usize>, impl IntoIterator<Item = char>)>,
    ) -> Self {
        let (mut text, mut anchors, mut at) = (String::new(), Vec::new(), 0);
        for (range, characters) in replacements {
            anchors.extend(self.anchors_of(at..range.start, text.len()));
            text.push_str(self.get(at..range.start).unwrap_or_default());
            anchors.push(self.anchor(text.len(), range.start));
            text.extend(characters);
            at = range.end;
        }
        if anchors.is_empty() {
            return self.clone();
        }
        anchors.extend(self.anchors_of(at..self.len(), text.len()));
        self.with(text + self.get(at..).unwrap_or_default(), anchors)
    }

    /// Returns the same text, marked so that no finding in it is reported.
    pub fn unchecked(&self) -> Self {
        Self { provenance: Provenance::Uncertain, ..self.clone() }
    }

    /// Decodes the escapes of a Rust or JavaScript string, which are alike enough to share this
    /// code.
    pub fn unescaped(&self) -> Self {
        let mut at = 0;
        self.with_replacements(std::iter::from_fn(|| {
            let start = at + self[at..].find('\\')?;
            let (value, len) = escape(&self[start + 1..]);
            at = start + 1 + len;
            Some((start..at, value))
        }))
    }

    fn with(&self, text: String, anchors: Vec<Anchor>) -> Self {
        let range = 0..text.len();
        Self { rewritten: Some(Arc::new(Rewritten { text, anchors })), range, ..self.clone() }
    }
}

/// Decodes the escape whose backslash comes just before `text`. Returns its character and length.
fn escape(text: &str) -> (Option<char>, usize) {
    let code = |digits: Range<usize>, len: usize| {
        let number = u32::from_str_radix(text.get(digits)?, 16).ok()?;
        Some((char::from_u32(number), len))
    };
    let braced = || text.bytes().take("u{10ffff}".len()).position(|byte| byte == b'}');
    let Some(first) = text.chars().next() else { return (None, 0) };
    let special = match first {
        '\n' | '\r' => Some((None, text.len() - text.trim_start().len())),
        'n' | 'r' | 't' | '0' => Some((Some('\n'), 1)),
        'x' => code(1..3, 3),
        'u' if text.starts_with("u{") => braced().and_then(|end| code(2..end, end + 1)),
        'u' => code(1..5, 5),
        _ => None,
    };
    special.unwrap_or((Some(first), first.len_utf8()))
}
