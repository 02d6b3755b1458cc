//! Turns a list of classes into a compound selector, escaped as `CSS.escape` does.

use crate::clean::Out;
use crate::scan::{Lanes, all_pass, each, is_all, within};
use alloc::string::String;

/// The most bytes that one byte of a class can become when it is escaped for a CSS selector, as in
/// `\1f `. It sizes the selector's buffer.
pub(crate) const MOST_GROWTH: usize = 4;

/// Returns the selector for an element that has all of `classes`: `a b:c` becomes `.a.b\:c`.
#[must_use]
#[inline]
pub fn to_selector(classes: &str) -> String {
    let mut escaper = Escaper::with_capacity(classes.len() + 1);
    escaper.put(classes);
    escaper.finish()
}

/// Where the next character falls in its class, which decides how it is escaped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    BetweenClasses,
    /// The class so far is only `-`. It is not written yet, because a selector must escape it if
    /// nothing follows it.
    AfterLeadingHyphen,
    Inside,
}

/// Builds an escaped CSS selector from a class list that arrives in chunks: `a b:c` becomes
/// `.a.b\:c`.
pub(crate) struct Escaper {
    selector: String,
    position: Position,
}

impl Out for Escaper {
    /// Appends a chunk of a class list to the selector. It is copied whole if it has nothing to
    /// escape, which is true of most chunks.
    #[inline(always)]
    fn put(&mut self, text: &str) {
        let text = text.strip_prefix(' ').inspect(|_| self.end_class()).unwrap_or(text);
        let is_first = self.position == Position::BetweenClasses
            && text.as_bytes().first().is_some_and(u8::is_ascii_alphabetic);
        let can_copy = is_first || self.position == Position::Inside;
        if !(can_copy && all_pass(text.as_bytes(), needs_no_escape)) {
            return self.take_each(text);
        }
        if is_first {
            self.selector.push('.');
        }
        self.selector.push_str(text);
        self.position = Position::Inside;
    }
}

/// Returns whether all eight bytes can go into a CSS selector unescaped, once past the start of a
/// class.
#[inline(always)]
fn needs_no_escape(lanes: Lanes) -> bool {
    let letters = within(lanes | each(0x20), b'a', b'z');
    let marks = within(lanes, b'-', b'-') | within(lanes, b'_', b'_');
    is_all(lanes | letters | within(lanes, b'0', b'9') | marks)
}

impl Escaper {
    #[inline]
    pub(crate) fn with_capacity(bytes: usize) -> Self {
        Self { selector: String::with_capacity(bytes), position: Position::BetweenClasses }
    }

    #[inline]
    pub(crate) fn finish(&mut self) -> String {
        self.end_class();
        core::mem::take(&mut self.selector)
    }

    fn take_each(&mut self, text: &str) {
        text.chars().for_each(|c| self.take(c));
    }

    /// Appends one character of a class list to the selector, escaped if need be, and after a `.`
    /// if it starts a class.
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
            if c.is_ascii() && !needs_no_escape(each(c as u8)) {
                self.selector.push('\\');
            }
            self.selector.push(c);
        }
    }
}
