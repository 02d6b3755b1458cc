//! Builds a call's text in one allocation, by measuring it first.

use super::part::{Context, Part};
use super::sink::Sink;
use crate::clean::{Out, is_plainly_clean};
use crate::modifiers::Order;
use crate::selector::{Escaper, MOST_GROWTH};
use crate::text::Raw;
use alloc::string::String;
use core::hint::black_box;
use core::{fmt, mem};

/// The size of the stack buffer in which a [`Draft`] keeps a call's classes while it measures them.
/// Longer text is formatted a second time.
const DRAFT_BYTES: usize = 192;

/// A destination that collects a call's classes into a `String`, as a class list or a selector.
pub trait Owned: Sink {
    /// Creates an empty destination that can take `bytes` bytes of classes without reallocating.
    fn with_room(bytes: usize) -> Self;

    /// Returns the finished class list or selector, and leaves `self` empty.
    fn take(&mut self) -> String;
}

/// Builds the string for a call's classes in one allocation, by measuring them first. Text from
/// `format_args!` has no known length, so it is measured by writing it to a [`Draft`].
#[inline(always)]
pub(super) fn write<O: Owned>(parts: &impl Part) -> String {
    let mut room = LengthBound(Some(0));
    parts.write(Context::START, &mut room);
    let mut draft;
    let (room, drafted) = if let Some(room) = room.0 {
        (room, None)
    } else {
        draft = Draft::EMPTY;
        parts.write(Context::START, &mut draft);
        (draft.len, draft.text())
    };
    let mut out = O::with_room(room);
    match drafted {
        Some(text) => out.put(text),
        // Reading the parts again is quicker than saving what was read across the allocation.
        None => black_box(parts).write(Context::START, &mut out),
    }
    out.take()
}

impl Out for String {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        self.push_str(text);
    }
}

impl Sink for String {}

impl Owned for String {
    #[inline(always)]
    fn with_room(bytes: usize) -> Self {
        Self::with_capacity(bytes)
    }

    #[inline(always)]
    fn take(&mut self) -> String {
        let mut classes = mem::take(self);
        if classes.starts_with(' ') {
            classes.remove(0);
        }
        classes
    }
}

impl Sink for Escaper {}

impl Owned for Escaper {
    #[inline(always)]
    fn with_room(bytes: usize) -> Self {
        Self::with_capacity(MOST_GROWTH * bytes)
    }

    #[inline(always)]
    fn take(&mut self) -> String {
        self.finish()
    }
}

/// Adds up an upper bound on the length of a call's classes, so that their string is allocated
/// once. It holds `None` after it meets text whose length is unknown until it is formatted.
struct LengthBound(Option<usize>);

impl LengthBound {
    #[inline(always)]
    fn add(&mut self, text: Raw<'_>) {
        self.0 = self.0.zip(text.max_len()).map(|(before, more)| before + more);
    }
}

impl Out for LengthBound {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        self.add(Raw::Text(text));
    }
}

impl Sink for LengthBound {
    #[inline(always)]
    fn order(&self) -> Order {
        Order::Any
    }

    #[inline(always)]
    fn word(&mut self, before: impl Fn(&mut Self), word: Raw<'_>) -> bool {
        before(self);
        self.add(word);
        true
    }

    #[inline(always)]
    fn classes(&mut self, classes: Raw<'_>) {
        self.word(|room| room.put(" "), classes);
    }
}

/// Counts the bytes of a call's classes exactly, so that their string is allocated once. It also
/// keeps the bytes if they fit in its stack buffer, so that short text is not formatted twice.
struct Draft {
    bytes: [u8; DRAFT_BYTES],
    len: usize,
}

impl Draft {
    const EMPTY: Self = Self { bytes: [0; DRAFT_BYTES], len: 0 };

    /// Returns the text that was written, or `None` if it did not fit.
    #[inline(always)]
    fn text(&self) -> Option<&str> {
        core::str::from_utf8(self.bytes.get(..self.len)?).ok()
    }
}

impl Out for Draft {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        if let Some(free) = self.bytes.get_mut(self.len..self.len + text.len()) {
            free.copy_from_slice(text.as_bytes());
        }
        self.len += text.len();
    }
}

impl Sink for Draft {
    /// Writes a value from `format_args!` as it is, and cleans it only if it then proves to hold
    /// characters such as spaces or quotes. Formatted text nearly always has none.
    #[inline]
    fn formatted(&mut self, before: impl Fn(&mut Self), text: &fmt::Arguments<'_>) -> bool {
        let start = self.len;
        before(self);
        let word_start = self.len;
        _ = fmt::write(self, *text);
        if self.bytes.get(word_start..self.len).is_some_and(is_plainly_clean) {
            return true;
        }
        self.len = start;
        self.cleaned(before, Raw::Formatted(text))
    }
}

impl fmt::Write for Draft {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.put(text);
        Ok(())
    }
}
