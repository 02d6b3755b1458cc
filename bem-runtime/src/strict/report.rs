//! Builds the message for classes that have no rule. It runs in a constant, so it cannot allocate
//! or use `format!`.

use super::position::{Position, Producer, word};

/// The longest message, in bytes. With rustc's prefix, it meets the 300-character limit that the
/// macro's other messages have.
const ROOM: usize = 275;

/// An error message in a fixed buffer, which lists the variants and fields that have no rule.
pub struct Report {
    bytes: [u8; ROOM],
    len: usize,
    /// The number of variants and fields that the message names.
    pub count: usize,
}

impl Report {
    pub const EMPTY: Self = Self { bytes: [0; ROOM], len: 0, count: 0 };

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

    /// Adds a variant or field whose name is not in the table, unless an accepted prefix covers it.
    /// The first one is explained in full, and the others are listed while they fit.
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
        }
        self.count += 1;
    }

    /// Writes the missing class, and then a suggestion or a remedy if it fits.
    const fn explain(&mut self, producer: Producer<'_>, position: &Position<'_>) {
        let (mut joined, before, after) =
            (Self::EMPTY, word(position.class, 0), word(position.class, 1));
        joined.write(&position.name(producer));
        let name = joined.text().as_bytes();
        self.write(&[b" has no rule `.", before, name, after, b"`"]);
        let len = self.len;
        if let Some(near) = position.nearest(name) {
            self.write(&[b"; did you mean `.", before, near, after, b"`?"]);
            if self.undo_if_full(len) {
                self.write(&[b"; did you mean `", near, b"`?"]);
            }
        } else {
            let kind: &[u8] = if producer.variant.is_some() { b"variant" } else { b"field" };
            self.write(&[
                b"; add one, mark the ",
                kind,
                b" `#[bem(skip)]`, or list the class in `allow`",
            ]);
        }
        self.undo_if_full(len);
    }

    /// Truncates the message to `len` if the buffer is full, and returns whether it did.
    const fn undo_if_full(&mut self, len: usize) -> bool {
        let is_full = self.len == ROOM;
        if is_full {
            self.len = len;
        }
        is_full
    }

    /// Appends the texts, and drops whatever does not fit.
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
