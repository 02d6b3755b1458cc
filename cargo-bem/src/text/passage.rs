//! Text that knows where in its file it was written.

use crate::source::{Site, Source};
use std::ops::{Deref, Range};
use std::rc::Rc;

#[derive(Clone)]
pub struct Passage {
    pub source: Rc<Source>,
    /// Whether a mistake in it is reported. One in a test or in a library is not.
    pub is_checked: bool,
    /// Stands in for the source's text.
    rewritten: Option<Rc<Rewritten>>,
    range: Range<usize>,
}

struct Rewritten {
    text: String,
    /// Pairs of an offset in `text` and the one in the source, from which the two run alike.
    anchors: Vec<(usize, usize)>,
}

impl Deref for Passage {
    type Target = str;

    fn deref(&self) -> &str {
        &self.rewritten.as_ref().map_or(&self.source.text, |it| &it.text)[self.range.clone()]
    }
}

impl Passage {
    pub fn whole(source: Source, is_checked: bool) -> Self {
        Self { range: 0..source.text.len(), source: Rc::new(source), is_checked, rewritten: None }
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
        let (here, there) = anchors[anchors.partition_point(|it| it.0 <= at) - 1];
        there + at - here
    }

    pub fn site(&self, at: usize) -> Site {
        self.source.site(self.offset(at))
    }

    /// Other text at the same places.
    pub fn replaced(&self, text: String) -> Self {
        let (Range { start, end }, mut anchors) = (&self.range, vec![(0, self.offset(0))]);
        if let Some(old) = &self.rewritten {
            let later = &old.anchors[old.anchors.partition_point(|it| it.0 <= *start)..];
            anchors
                .extend(later.iter().take_while(|it| it.0 < *end).map(|it| (it.0 - start, it.1)));
        }
        self.with(text, anchors)
    }

    /// The value of a string in Rust or JavaScript, whose escapes are near enough alike.
    pub fn unescaped(&self) -> Self {
        if !self.contains('\\') {
            return self.clone();
        }
        let (mut text, mut anchors, mut rest) = (String::new(), vec![(0, self.offset(0))], &**self);
        while let Some((before, after)) = rest.split_once('\\') {
            let (value, len) = escape(after);
            text.push_str(before);
            text.extend(value);
            rest = &after[len..];
            anchors.push((text.len(), self.offset(self.len() - rest.len())));
        }
        self.with(text + rest, anchors)
    }

    fn with(&self, text: String, anchors: Vec<(usize, usize)>) -> Self {
        let range = 0..text.len();
        Self { rewritten: Some(Rc::new(Rewritten { text, anchors })), range, ..self.clone() }
    }
}

/// What the text after a backslash stands for, and how much of it does.
fn escape(text: &str) -> (Option<char>, usize) {
    let code = |digits: Range<usize>, len: usize| {
        let number = u32::from_str_radix(text.get(digits)?, 16).ok()?;
        Some((char::from_u32(number), len))
    };
    let braced = || text.bytes().take(10).position(|byte| byte == b'}');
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
