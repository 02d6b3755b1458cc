//! Builds the message for classes that have no rule. It runs in a constant, so it cannot allocate
//! or use `format!`.

use super::position::{Position, Producer, word};
use super::relatives::Difference;

/// The longest error message of the `strict` check, in bytes. With rustc's prefix, it meets the
/// 300-character limit that the macro's other messages have.
const ROOM: usize = 275;

/// The most variants and fields for which one error message searches for a similar rule to suggest.
/// It keeps the work below the compiler's limit on evaluating a constant.
const MOST_SEARCHES: usize = 4;

/// The compile error that lists the variants and fields whose classes have no rule. It is built in
/// a fixed buffer, because a constant cannot allocate.
pub struct Report {
    bytes: [u8; ROOM],
    len: usize,
    /// The number of variants and fields that the error message names as having no rule. The check
    /// passes if it is zero.
    pub count: usize,
    /// How many more variants or fields may have a similar rule searched for, to suggest it.
    searches_left: usize,
}

impl Report {
    pub const EMPTY: Self =
        Self { bytes: [0; ROOM], len: 0, count: 0, searches_left: MOST_SEARCHES };

    /// Creates an error message that begins with the sentence `summary`. The variants that have no
    /// rule are added after it.
    pub const fn beginning_with(summary: &str) -> Self {
        let mut report = Self::EMPTY;
        report.write(&[summary.as_bytes(), b". "]);
        report
    }

    pub const fn text(&self) -> &str {
        let mut bytes = self.bytes.split_at(self.len).0;
        // A full buffer may end in the middle of a character.
        loop {
            match core::str::from_utf8(bytes) {
                Ok(text) => return text,
                Err(error) => bytes = bytes.split_at(error.valid_up_to()).0,
            }
        }
    }

    /// Adds a variant or field whose class has no rule to the error message, unless a pattern such
    /// as `icon-*` covers it. The first is explained in full, and the others are listed while they
    /// fit.
    pub const fn add(&mut self, producer: Producer<'_>, position: &Position<'_>) {
        let len = self.len;
        if !position.starts.is_empty() && position.has_start_of(position.name(producer)) {
            return;
        }
        self.write(&[match self.count {
            0 => b"",
            1 if self.bytes[len - 1] == b'?' => b" Also lacking a rule: ",
            1 => b". Also lacking a rule: ",
            _ => b", ",
        }]);
        if let Some((owner, variant)) = producer.variant {
            let end: &[u8] = if producer.field.is_some() { b"` in " } else { b"`" };
            self.write(&[b"`", owner.as_bytes(), b"::", word(variant.names, 0), end]);
        }
        if let Some((owner, field)) = producer.field {
            self.write(&[b"`", owner.as_bytes(), b"::", word(field.names, 0), b"`"]);
        }
        if self.count == 0 {
            self.explain(producer, position);
        } else if self.undo_if_full(len) {
            return;
        } else if let Some((rule, _)) = self.search(producer, position) {
            self.write_all(&[b" (did you mean `.", rule, wildcard(producer, position), b"`?)"]);
        }
        self.count += 1;
    }

    /// Returns a buffer that holds the class that a variant or field produces, such as
    /// `card--size-large`. The buffer is full if the class is too long.
    const fn class_of(producer: Producer<'_>, position: &Position<'_>) -> Self {
        let ([key, delimiter, value], mut class) = (position.name(producer), Self::EMPTY);
        class.write(&[word(position.class, 0), key, delimiter, value, word(position.class, 1)]);
        class
    }

    /// Finds a rule to suggest for a variant or field, which has another modifier name or other
    /// delimiters. The search is slow, so it is skipped after one success or a few failures.
    const fn search<'a>(
        &mut self,
        producer: Producer<'_>,
        position: &Position<'a>,
    ) -> Option<(&'a [u8], Difference)> {
        if self.searches_left == 0 {
            return None;
        }
        let class = Self::class_of(producer, position);
        let found = if class.len < ROOM {
            position.relative(class.text().as_bytes(), producer)
        } else {
            None
        };
        self.searches_left = if found.is_some() { 0 } else { self.searches_left - 1 };
        found
    }

    /// Adds to the error message the class for which a variant or field has no rule, and then a
    /// suggestion and a remedy as far as they fit.
    const fn explain(&mut self, producer: Producer<'_>, position: &Position<'_>) {
        let (before, after) = (word(position.class, 0), word(position.class, 1));
        let (mut name, class) = (Self::EMPTY, Self::class_of(producer, position));
        name.write(&position.name(producer));
        self.write(&[b" has no rule `.", class.text().as_bytes(), b"`"]);

        let question = b"; did you mean `.";
        let has_suggestion =
            match (self.search(producer, position), position.nearest(name.text().as_bytes())) {
                (Some((rule, Difference::Key)), Some(near)) => {
                    self.write_all(&[question, rule, b"` or `.", before, near, after, b"`?"])
                        || self.write_all(&[question, rule, b"`?"])
                }
                (Some((rule, _)), _) => {
                    self.write_all(&[question, rule, wildcard(producer, position), b"`?"])
                }
                (None, Some(near)) => {
                    self.write_all(&[question, before, near, after, b"`?"])
                        || self.write_all(&[b"; did you mean `", near, b"`?"])
                }
                (None, None) => false,
            };
        let kind: &[u8] = if producer.variant.is_some() { b"variant" } else { b"field" };
        if has_suggestion {
            self.write_all(&[b" If not, add a rule or mark the ", kind, b" `#[bem(unstyled)]`"]);
        } else if self.write_all(&[b"; add one, or mark the ", kind, b" `#[bem(unstyled)]`"]) {
            self.write_all(&[b" (or use `skip` or `allow`)"]);
        }
    }

    /// Appends the texts to the error message if they all fit, and returns whether they did.
    const fn write_all(&mut self, texts: &[&[u8]]) -> bool {
        let len = self.len;
        self.write(texts);
        !self.undo_if_full(len)
    }

    /// Truncates the message to `len` if the buffer is full, and returns whether it did.
    const fn undo_if_full(&mut self, len: usize) -> bool {
        let is_full = self.len == ROOM;
        if is_full {
            self.len = len;
        }
        is_full
    }

    /// Appends the texts to the error message, and drops whatever does not fit in its buffer.
    const fn write(&mut self, mut texts: &[&[u8]]) {
        while let [text, others @ ..] = texts {
            let mut bytes = *text;
            while let ([byte, rest @ ..], true) = (bytes, self.len < ROOM) {
                self.bytes[self.len] = *byte;
                (bytes, self.len) = (rest, self.len + 1);
            }
            texts = others;
        }
    }
}

/// Returns the `*` that ends a suggested rule such as `.card--size-*` if the field holds arbitrary
/// text. Returns nothing for any other field or variant.
const fn wildcard(producer: Producer<'_>, position: &Position<'_>) -> &'static [u8] {
    if producer.is_text && !position.delimiter.is_empty() { b"*" } else { b"" }
}
