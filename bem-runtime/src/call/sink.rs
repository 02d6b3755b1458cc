//! Where the parts of a call are written to.

use crate::clean::{Out, is_plainly_clean};
use crate::mix::write_classes;
use crate::modifiers::Order;
use crate::text::{Integer, Raw};
use core::fmt::Arguments;
use core::mem;

/// Takes literal text with `put`, and run-time text with the methods here.
pub trait Sink: Out + Sized {
    #[inline(always)]
    fn order(&self) -> Order {
        Order::ByName
    }

    /// Whether it only counts, so that parts need not find out what to leave out.
    #[inline(always)]
    fn is_counting(&self) -> bool {
        self.order() == Order::Any
    }

    /// Writes what `before` does and the word, and says so, unless the word is blank.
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

    /// Calls share this: inlined into each, it would double their time to optimise.
    #[inline]
    fn text(&mut self, before: impl Fn(&mut Self), text: &str) -> bool {
        if !is_plainly_clean(text.as_bytes()) {
            return self.cleaned(before, Raw::Text(text));
        }
        before(self);
        self.put(text);
        true
    }

    #[inline]
    fn formatted(&mut self, before: impl Fn(&mut Self), text: &Arguments<'_>) -> bool {
        self.cleaned(before, Raw::Formatted(text))
    }

    /// `before` waits for the first piece, as asking if there is one would format the word twice.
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

    #[inline(always)]
    fn classes(&mut self, classes: Raw<'_>) {
        write_classes(classes, self);
    }
}
