//! The destination that the parts of a call write to.

use crate::clean::{Out, is_plainly_clean};
use crate::mix::write_classes;
use crate::modifiers::Order;
use crate::text::{Integer, Raw};
use core::fmt::Arguments;
use core::mem;

/// A destination for classes. Literal text goes to `put`, and run-time text goes to the methods
/// here, which clean or trim it.
pub trait Sink: Out + Sized {
    /// Returns the order in which this sink needs the entries of a `HashMap`.
    #[inline(always)]
    fn order(&self) -> Order {
        Order::ByName
    }

    /// Returns whether this sink only estimates a length. Parts can then skip the work of finding
    /// overridden and blank modifiers.
    #[inline(always)]
    fn is_counting(&self) -> bool {
        self.order() == Order::Any
    }

    /// Runs `before`, writes the cleaned word and returns `true`. If the word is blank, it does
    /// neither and returns `false`.
    #[inline(always)]
    fn word(&mut self, before: impl Fn(&mut Self), word: Raw<'_>) -> bool {
        let mut digits;
        let clean = match word {
            Raw::Text(text) => return self.text(before, text),
            Raw::Formatted(text) => return self.formatted(before, text),
            Raw::Clean(text) => text,
            Raw::Integer(integer) => {
                digits = Integer::ROOM;
                integer.digits(&mut digits)
            }
        };
        before(self);
        self.put(clean);
        true
    }

    /// Implements `word` for a string. Calls share this function, because inlining it into each
    /// would double the time taken to optimise them.
    #[inline]
    fn text(&mut self, before: impl Fn(&mut Self), text: &str) -> bool {
        if !is_plainly_clean(text.as_bytes()) {
            return self.cleaned(before, Raw::Text(text));
        }
        before(self);
        self.put(text);
        true
    }

    /// Implements `word` for `format_args!`.
    #[inline]
    fn formatted(&mut self, before: impl Fn(&mut Self), text: &Arguments<'_>) -> bool {
        self.cleaned(before, Raw::Formatted(text))
    }

    /// Implements `word` for text that may need cleaning. It runs `before` when the first piece
    /// arrives, because testing for a blank word beforehand would format it twice.
    #[inline(always)]
    fn cleaned(&mut self, before: impl Fn(&mut Self), word: Raw<'_>) -> bool {
        let mut has_begun = false;
        word.write_cleaned(&mut |piece: &str| {
            if !mem::replace(&mut has_begun, true) {
                before(self);
            }
            self.put(piece);
        });
        has_begun
    }

    /// Writes the classes of a mix, trimmed and with a leading space.
    #[inline(always)]
    fn classes(&mut self, classes: Raw<'_>) {
        write_classes(classes, self);
    }
}
