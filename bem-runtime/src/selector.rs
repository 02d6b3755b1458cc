//! Turns a list of classes into a compound selector, escaped as `CSS.escape` does.

use crate::clean::Out;
use alloc::string::String;

/// The selector for an element that has all of `classes`.
#[must_use]
#[inline]
pub fn to_selector(classes: &str) -> String {
    let mut selector = String::new();
    let mut push = |text: &str| selector.push_str(text);
    let mut escaper = Escaper::new(&mut push);
    escaper.write(classes);
    escaper.end_class();
    selector
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    BetweenClasses,
    /// A leading `-` is held back, because it is escaped when nothing follows it.
    AfterLeadingHyphen,
    Inside,
}

/// Escapes classes that arrive in chunks.
pub(crate) struct Escaper<'a> {
    out: Out<'a>,
    position: Position,
}

impl<'a> Escaper<'a> {
    pub(crate) fn new(out: Out<'a>) -> Self {
        Self { out, position: Position::BetweenClasses }
    }

    pub(crate) fn write(&mut self, text: &str) {
        for c in text.chars() {
            // HTML splits classes at ASCII whitespace only.
            if c.is_ascii_whitespace() {
                self.end_class();
                continue;
            }
            match self.position {
                Position::BetweenClasses if c == '-' => {
                    self.out.put(".");
                    self.position = Position::AfterLeadingHyphen;
                    continue;
                }
                Position::BetweenClasses => self.out.put("."),
                Position::AfterLeadingHyphen => self.out.put("-"),
                Position::Inside => {}
            }
            self.escape(c);
            self.position = Position::Inside;
        }
    }

    pub(crate) fn end_class(&mut self) {
        if self.position == Position::AfterLeadingHyphen {
            self.out.put("\\-");
        }
        self.position = Position::BetweenClasses;
    }

    fn escape(&mut self, c: char) {
        let is_leading_digit = c.is_ascii_digit() && self.position != Position::Inside;
        if c == '\0' {
            self.put(char::REPLACEMENT_CHARACTER);
        } else if c.is_ascii_control() || is_leading_digit {
            let (high, low) = (u32::from(c) / 16, u32::from(c) % 16);
            self.put('\\');
            for digit in [high, low].into_iter().skip(usize::from(high == 0)) {
                self.put(char::from_digit(digit, 16).unwrap_or('0'));
            }
            self.put(' ');
        } else {
            if c.is_ascii_punctuation() && c != '-' && c != '_' {
                self.put('\\');
            }
            self.put(c);
        }
    }

    fn put(&mut self, c: char) {
        self.out.put(c.encode_utf8(&mut [0; 4]));
    }
}
