//! The text of an error, written with no allocation and no `format!`.

use super::place::{Culprit, Place, word};

/// Bytes. With rustc's own words before them, they make the 300 characters of any other message.
const ROOM: usize = 275;

pub struct Report {
    bytes: [u8; ROOM],
    len: usize,
    /// How many culprits it names.
    pub count: usize,
}

impl Report {
    pub const EMPTY: Self = Self { bytes: [0; ROOM], len: 0, count: 0 };

    pub const fn text(&self) -> &str {
        let mut bytes = self.bytes.split_at(self.len).0;
        // The room may have ended inside a character.
        loop {
            match core::str::from_utf8(bytes) {
                Ok(text) => return text,
                Err(error) => bytes = bytes.split_at(error.valid_up_to()).0,
            }
        }
    }

    /// Takes a name that the table lacks. The first is told in full, and others while they fit.
    pub const fn add(&mut self, culprit: Culprit<'_>, place: &Place<'_>) {
        let len = self.len;
        if !place.starts.is_empty() && place.has_start_of(place.name(culprit)) {
            return;
        }
        self.write(&[match self.count {
            0 => b"",
            1 if self.bytes[len - 1] == b'?' => b" Also lacking a rule: ",
            1 => b". Also lacking a rule: ",
            _ => b", ",
        }]);
        if let Some((owner, variant)) = culprit.variant {
            let end: &[u8] = if culprit.field.is_some() { b"` in " } else { b"`" };
            self.write(&[b"`", owner.as_bytes(), b"::", word(variant.names, 0), end]);
        }
        if let Some((owner, field)) = culprit.field {
            self.write(&[b"`", owner.as_bytes(), b"::", word(field.names, 0), b"`"]);
        }
        if self.count == 0 {
            self.explain(culprit, place);
        } else if self.undo_if_full(len) {
            return;
        }
        self.count += 1;
    }

    const fn explain(&mut self, culprit: Culprit<'_>, place: &Place<'_>) {
        let (mut joined, before, after) = (Self::EMPTY, word(place.class, 0), word(place.class, 1));
        joined.write(&place.name(culprit));
        let name = joined.text().as_bytes();
        self.write(&[b" has no rule `.", before, name, after, b"`"]);
        let len = self.len;
        if let Some(near) = place.nearest(name) {
            self.write(&[b"; did you mean `.", before, near, after, b"`?"]);
            if self.undo_if_full(len) {
                self.write(&[b"; did you mean `", near, b"`?"]);
            }
        } else {
            let kind: &[u8] = if culprit.variant.is_some() { b"variant" } else { b"field" };
            self.write(&[
                b"; add one, mark the ",
                kind,
                b" `#[bem(skip)]`, or list the class in `allow`",
            ]);
        }
        self.undo_if_full(len);
    }

    const fn undo_if_full(&mut self, len: usize) -> bool {
        let is_full = self.len == ROOM;
        if is_full {
            self.len = len;
        }
        is_full
    }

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
