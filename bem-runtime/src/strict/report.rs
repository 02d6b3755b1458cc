//! The text of an error, written with no allocation and no `format!`.

use super::words::{Gap, Name};
use super::{Member, Place};
use crate::near::same_start;

/// Bytes. With rustc's own words before them, they make the 300 characters of any other message.
const ROOM: usize = 275;

/// The field and the variant that give a class, each after the name of its type.
#[derive(Clone, Copy)]
pub struct Culprit<'a> {
    pub field: Option<(&'a str, &'a Member)>,
    pub variant: Option<(&'a str, &'a Member)>,
}

pub struct Report {
    bytes: [u8; ROOM],
    len: usize,
    count: usize,
}

impl Report {
    pub(super) const fn new() -> Self {
        Self { bytes: [0; ROOM], len: 0, count: 0 }
    }

    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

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

    /// The first culprit is told in full. Of the others, those that fit are named.
    pub(super) const fn add(&mut self, culprit: Culprit<'_>, gap: &Gap<'_>, name: Name<'_>) {
        self.count += 1;
        let len = self.len;
        self.write(&[match self.count {
            1 => "",
            2 if self.bytes[len - 1] == b'?' => " Also lacking a rule: ",
            2 => ". Also lacking a rule: ",
            _ => ", ",
        }]);
        self.write_culprit(culprit);
        if self.count > 1 {
            self.count -= self.undo_if_full(len) as usize;
            return;
        }
        self.write(&[" has no rule `.", gap.before, name[0], name[1], name[2], gap.after, "`"]);
        if !self.offer(gap, name) {
            let (len, kind) =
                (self.len, if culprit.variant.is_some() { "variant" } else { "field" });
            self.write(&[
                "; add one, mark the ",
                kind,
                " `#[bem(skip)]`, or list the class in `allow`",
            ]);
            self.undo_if_full(len);
        }
    }

    pub(super) const fn add_flag(&mut self, place: &Place<'_>) {
        let Some([name, class]) = place.flag else { return };
        self.write(&["this `bool` makes `", name, "` a flag, which has no rule `.", class, "`"]);
        // After a key, the gap is for its values.
        if let [.., gap] = place.gaps {
            let (before, word) =
                class.as_bytes().split_at(same_start(class.as_bytes(), gap.before.as_bytes()));
            if let (true, Ok(word)) = (before.len() == gap.before.len(), core::str::from_utf8(word))
            {
                if self.offer(gap, [word, "", ""]) {
                    return;
                }
            }
        }
        self.write(&["; add one, or list the class in `allow`"]);
    }

    const fn write_culprit(&mut self, Culprit { field, variant }: Culprit<'_>) {
        if let Some((name, variant)) = variant {
            self.write(&[
                "`",
                name,
                "::",
                variant.name,
                if field.is_some() { "` in " } else { "`" },
            ]);
        }
        if let Some((name, field)) = field {
            self.write(&["`", name, "::", field.name, "`"]);
        }
    }

    /// Writes the near class, if there is one.
    const fn offer(&mut self, gap: &Gap<'_>, name: Name<'_>) -> bool {
        let (len, mut joined) = (self.len, Self::new());
        joined.write(&name);
        let near = core::str::from_utf8(gap.nearest(name, joined.text().as_bytes()));
        let Ok(near) = near else { return false };
        self.write(&["; did you mean `.", gap.before, near, gap.after, "`?"]);
        if near.is_empty() {
            self.len = len;
        } else if self.undo_if_full(len) {
            self.write(&["; did you mean `", near, "`?"]);
        }
        !near.is_empty()
    }

    const fn undo_if_full(&mut self, len: usize) -> bool {
        let is_full = self.len == ROOM;
        if is_full {
            self.len = len;
        }
        is_full
    }

    const fn write(&mut self, mut texts: &[&str]) {
        while let [text, others @ ..] = texts {
            let mut bytes = text.as_bytes();
            while let ([byte, rest @ ..], true) = (bytes, self.len < ROOM) {
                self.bytes[self.len] = *byte;
                (bytes, self.len) = (rest, self.len + 1);
            }
            texts = others;
        }
    }
}
