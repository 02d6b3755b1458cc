//! Text that knows where in its file it was written.

use crate::source::{Provenance, Source, Span};
use std::ops::{Deref, Range};
use std::sync::Arc;

/// A piece of a source file that derefs to `str`, and is cheap to clone and slice. Even after its
/// escapes or template tags are replaced, it maps each offset back to the file for reports.
#[derive(Clone)]
pub struct SpannedText {
    pub source: Arc<Source>,
    /// Whose code the text is, as far as the file's own syntax shows, such as `Test` under
    /// `#[cfg(test)]`. Mistakes are only reported in the project's own code.
    pub provenance: Provenance,
    /// A changed copy of the text, for example with its escapes decoded. If there is such a copy,
    /// `range` indexes it instead of the source file.
    rewritten: Option<Arc<Rewritten>>,
    range: Range<usize>,
}

struct Rewritten {
    text: String,
    anchors: Vec<Anchor>,
}

/// Maps an offset in a changed copy of some text (`here`), such as an unescaped string, to the
/// offset in the source file (`there`). The two advance together up to the next anchor.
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

    /// Turns `part`, a `&str` that must be a slice of this text, into text that knows its location
    /// in the file.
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

    /// Converts the end of a range in this text to an offset in the source file. Source text that
    /// was dropped at that point, such as an escaped line break, stays outside the range.
    fn end_offset(&self, end: usize) -> usize {
        let (anchors, at) = (self.anchors(), self.range.start + end);
        let first = anchors.get(anchors.partition_point(|it| it.here < at));
        first.filter(|it| it.here == at).map_or_else(|| self.offset(end), |it| it.there)
    }

    fn anchors(&self) -> &[Anchor] {
        self.rewritten.as_ref().map_or(&[], |it| &it.anchors)
    }

    /// Returns the pairs of offsets that map a copy of `range` back to the source file, once that
    /// copy is put at the offset `to` of another text.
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

    /// Returns the new `text` with this text's location in the file, so that reports about it point
    /// to what was written.
    pub fn replaced(&self, text: String) -> Self {
        self.with(text, self.anchors_of(0..self.len(), 0).collect())
    }

    /// Returns a copy with each byte range replaced by the given characters, as for decoding
    /// escapes. The copy still maps back to the file. The ranges must be in order.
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

    /// Returns the same text, marked so that its classes keep rules in use but are not reported if
    /// they have no rule.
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
