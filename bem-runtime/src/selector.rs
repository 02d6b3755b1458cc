//! Turns a list of classes into a compound selector, escaped as `CSS.escape` does.

use crate::clean::Out;
use alloc::string::String;

/// The most bytes that escaping makes of one, as in `\1f `.
pub(crate) const MOST_GROWTH: usize = 4;

/// The selector for an element that has all of `classes`.
#[must_use]
#[inline]
pub fn to_selector(classes: &str) -> String {
    let mut escaper = Escaper::with_capacity(classes.len() + 1);
    escaper.put(classes);
    escaper.finish()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    BetweenClasses,
    /// A leading `-` is held back, because it is escaped when nothing follows it.
    AfterLeadingHyphen,
    Inside,
}

/// Escapes classes that arrive in chunks.
pub(crate) struct Escaper {
    selector: String,
    position: Position,
}

impl Out for Escaper {
    fn put(&mut self, mut text: &str) {
        while let Some(first) = text.chars().next() {
            self.take(first);
            text = &text[first.len_utf8()..];
            if self.position == Position::Inside {
                let run = text.bytes().position(|byte| !IS_PLAIN[usize::from(byte)]);
                let plain;
                (plain, text) = text.split_at(run.unwrap_or(text.len()));
                self.selector.push_str(plain);
            }
        }
    }
}

/// The bytes that need no escape inside a class.
static IS_PLAIN: [bool; 256] = {
    let (mut table, mut byte) = ([true; 256], 0_u8);
    while byte < 0x80 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_';
        byte += 1;
    }
    table
};

impl Escaper {
    #[inline]
    pub(crate) fn with_capacity(bytes: usize) -> Self {
        Self { selector: String::with_capacity(bytes), position: Position::BetweenClasses }
    }

    #[inline]
    pub(crate) fn finish(mut self) -> String {
        self.end_class();
        self.selector
    }

    fn take(&mut self, c: char) {
        // HTML splits classes at ASCII whitespace only.
        if c.is_ascii_whitespace() {
            return self.end_class();
        }
        match self.position {
            Position::BetweenClasses if c == '-' => {
                self.selector.push('.');
                self.position = Position::AfterLeadingHyphen;
                return;
            }
            Position::BetweenClasses => self.selector.push('.'),
            Position::AfterLeadingHyphen => self.selector.push('-'),
            Position::Inside => {}
        }
        self.escape(c);
        self.position = Position::Inside;
    }

    #[inline]
    fn end_class(&mut self) {
        if self.position == Position::AfterLeadingHyphen {
            self.selector.push_str("\\-");
        }
        self.position = Position::BetweenClasses;
    }

    fn escape(&mut self, c: char) {
        let is_leading_digit = c.is_ascii_digit() && self.position != Position::Inside;
        if c == '\0' {
            self.selector.push(char::REPLACEMENT_CHARACTER);
        } else if c.is_ascii_control() || is_leading_digit {
            let (high, low) = (u32::from(c) / 16, u32::from(c) % 16);
            self.selector.push('\\');
            for digit in [high, low].into_iter().skip(usize::from(high == 0)) {
                self.selector.push(char::from_digit(digit, 16).unwrap_or('0'));
            }
            self.selector.push(' ');
        } else {
            if c.is_ascii() && !IS_PLAIN[c as usize] {
                self.selector.push('\\');
            }
            self.selector.push(c);
        }
    }
}
