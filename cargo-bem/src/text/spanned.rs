//! Text that knows where in its file it was written.

use crate::source::{Provenance, Source, Span};
use std::ops::{Deref, Range};
use std::sync::Arc;

#[derive(Clone)]
pub struct SpannedText {
    pub source: Arc<Source>,
    /// What the file's own syntax tells of whose code this is, as `#[cfg(test)]` does.
    pub provenance: Provenance,
    /// Stands in for the source's text.
    rewritten: Option<Arc<Rewritten>>,
    range: Range<usize>,
}

struct Rewritten {
    text: String,
    anchors: Vec<Anchor>,
}

/// An offset in rewritten text and the one in the source, from which the two run alike.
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

    /// Empty if the range is not one of this text.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let Range { start, end } = if self.get(range.clone()).is_some() { range } else { 0..0 };
        Self { range: self.range.start + start..self.range.start + end, ..self.clone() }
    }

    /// The passage of `part`, which must be a slice of this text.
    pub fn part(&self, part: &str) -> Self {
        let start = part.as_ptr().addr().wrapping_sub(self.as_ptr().addr());
        self.slice(start..start.wrapping_add(part.len()))
    }

    /// Where the byte at `at` is in the source.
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
        // By its last byte, as an anchor at its end belongs to what follows.
        let last = if start < end { self.offset(end - 1) + 1 } else { first };
        Span::new(&self.source, first..last.clamp(first, self.source.text.len()))
    }

    fn anchor(&self, here: usize, at: usize) -> Anchor {
        Anchor { here, there: self.offset(at) }
    }

    /// Other text at the same places.
    pub fn replaced(&self, text: String) -> Self {
        let (Range { start, end }, mut anchors) = (&self.range, vec![self.anchor(0, 0)]);
        if let Some(old) = &self.rewritten {
            let later = &old.anchors[old.anchors.partition_point(|it| it.here <= *start)..];
            let inside = later.iter().take_while(|it| it.here < *end);
            anchors.extend(inside.map(|it| Anchor { here: it.here - start, ..*it }));
        }
        self.with(text, anchors)
    }

    /// With one `mark` for each of `holes`, which are in order. It also gives where those are.
    pub fn collapsed(&self, holes: &[Range<usize>], mark: char) -> (Self, Vec<Range<usize>>) {
        let (mut text, mut anchors, mut marks) =
            (String::new(), vec![self.anchor(0, 0)], Vec::new());
        let mut at = 0;
        for hole in holes {
            text.push_str(self.get(at..hole.start).unwrap_or_default());
            marks.push(text.len()..text.len() + mark.len_utf8());
            text.push(mark);
            at = hole.end;
            anchors.push(self.anchor(text.len(), at));
        }
        (self.with(text + self.get(at..).unwrap_or_default(), anchors), marks)
    }

    /// The same text, with no mistake in it reported.
    pub fn unchecked(&self) -> Self {
        Self { provenance: Provenance::Uncertain, ..self.clone() }
    }

    /// The value of a string in Rust or JavaScript, whose escapes are near enough alike.
    pub fn unescaped(&self) -> Self {
        if !self.contains('\\') {
            return self.clone();
        }
        let (mut text, mut anchors, mut rest) = (String::new(), vec![self.anchor(0, 0)], &**self);
        while let Some((before, after)) = rest.split_once('\\') {
            let (value, len) = escape(after);
            text.push_str(before);
            text.extend(value);
            rest = &after[len..];
            anchors.push(self.anchor(text.len(), self.len() - rest.len()));
        }
        self.with(text + rest, anchors)
    }

    fn with(&self, text: String, anchors: Vec<Anchor>) -> Self {
        let range = 0..text.len();
        Self { rewritten: Some(Arc::new(Rewritten { text, anchors })), range, ..self.clone() }
    }
}

/// What the text after a backslash stands for, and how much of it does.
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
