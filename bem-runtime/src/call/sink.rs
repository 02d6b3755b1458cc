//! Where the parts of a call are written to.

use crate::clean::Out;
use crate::mix::write_classes;
use crate::modifiers::Order;
use crate::selector::Escaper;
use crate::text::{Draft, Raw};
use alloc::string::String;
use core::fmt;

/// Takes literal text with `put`, and run-time text with the methods here.
pub trait Sink: Out + Sized {
    #[inline(always)]
    fn order(&self) -> Order {
        Order::ByName
    }

    /// Whether to leave out an overridden modifier.
    #[inline(always)]
    fn skips(&self, is_overridden: impl FnOnce() -> bool) -> bool {
        is_overridden()
    }

    /// What to write for a word, unless it is blank.
    #[inline(always)]
    fn settle<'a>(&self, word: Raw<'a>, draft: &'a mut Draft) -> Option<Raw<'a>> {
        word.settled(draft)
    }

    #[inline(always)]
    fn word(&mut self, word: Raw<'_>) {
        match word {
            Raw::Clean(text) => self.put(text),
            long => long.write_cleaned(self),
        }
    }

    #[inline(always)]
    fn classes(&mut self, classes: Raw<'_>) {
        write_classes(classes, self);
    }
}

/// Counts bytes enough for the classes, so that they take one allocation.
pub(super) struct Room(pub usize);

impl Out for Room {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        self.0 += text.len();
    }
}

impl Sink for Room {
    #[inline(always)]
    fn order(&self) -> Order {
        Order::Any
    }

    #[inline(always)]
    fn skips(&self, _: impl FnOnce() -> bool) -> bool {
        false
    }

    #[inline(always)]
    fn settle<'a>(&self, word: Raw<'a>, _: &'a mut Draft) -> Option<Raw<'a>> {
        Some(word)
    }

    #[inline(always)]
    fn word(&mut self, word: Raw<'_>) {
        self.0 += word.most_bytes();
    }

    #[inline(always)]
    fn classes(&mut self, classes: Raw<'_>) {
        self.0 += " ".len() + classes.most_bytes();
    }
}

impl Out for String {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        self.push_str(text);
    }
}

impl Sink for String {}

impl Sink for Escaper {}

/// For asking a part something, with nothing to write.
pub(super) struct Nowhere;

impl Out for Nowhere {
    fn put(&mut self, _: &str) {}
}

impl Sink for Nowhere {}

pub(super) struct Shown<'a, 'f> {
    formatter: &'a mut fmt::Formatter<'f>,
    has_begun: bool,
    pub result: fmt::Result,
}

impl<'a, 'f> Shown<'a, 'f> {
    #[inline(always)]
    pub fn new(formatter: &'a mut fmt::Formatter<'f>) -> Self {
        Self { formatter, has_begun: false, result: Ok(()) }
    }
}

impl Out for Shown<'_, '_> {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        let text = if self.has_begun { text } else { unspaced(text) };
        if !text.is_empty() && self.result.is_ok() {
            (self.has_begun, self.result) = (true, self.formatter.write_str(text));
        }
    }
}

impl Sink for Shown<'_, '_> {
    #[inline(always)]
    fn order(&self) -> Order {
        Order::ByNameWithoutAllocating
    }
}

#[inline(always)]
fn unspaced(text: &str) -> &str {
    text.strip_prefix(' ').unwrap_or(text)
}
