//! The destination that the parts of a call write to.

use crate::clean::{Out, is_plainly_clean};
use crate::mix::write_classes;
use crate::modifiers::Order;
use crate::text::{Integer, Raw};
use core::fmt::Arguments;
use core::mem;

/// A destination for a call's classes, such as a string or a formatter. Literal text goes to `put`.
/// Run-time text goes to the methods here, which first trim it or make it safe in a class.
pub trait Sink: Out + Sized {
    /// Returns whether a `HashMap` that is spread into modifiers (`card[..map]`) must be sorted for
    /// this destination, and whether sorting may allocate.
    #[inline(always)]
    fn order(&self) -> Order {
        Order::ByName
    }

    /// Returns whether this destination only estimates the length of the classes. Callers can then
    /// skip the work of finding overridden and blank modifiers.
    #[inline(always)]
    fn is_counting(&self) -> bool {
        self.order() == Order::Any
    }

    /// Writes a run-time value into a class, and returns `true`. `before` writes the start of the
    /// class, and `word` follows, made safe: `a b` becomes `a-b`. For a blank `word`, it writes
    /// nothing and returns `false`.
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

    /// Writes a run-time string into a class, for [`Self::word`]. Calls share this function,
    /// because inlining it into each would double the time taken to optimise them.
    #[inline]
    fn text(&mut self, before: impl Fn(&mut Self), text: &str) -> bool {
        if !is_plainly_clean(text.as_bytes()) {
            return self.cleaned(before, Raw::Text(text));
        }
        before(self);
        self.put(text);
        true
    }

    /// Writes a value from `format_args!` into a class, for [`Self::word`]. Returns `false` if the
    /// value is blank.
    #[inline]
    fn formatted(&mut self, before: impl Fn(&mut Self), text: &Arguments<'_>) -> bool {
        self.cleaned(before, Raw::Formatted(text))
    }

    /// Writes a value that may hold spaces or quotes into a class, for [`Self::word`]: `a b`
    /// becomes `a-b`. It runs `before`, which starts the class, only when the first text arrives,
    /// because testing for a blank value beforehand would format it twice.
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

    /// Writes the extra classes from `{extra}` in `bem!(card, {extra})`, trimmed and after a space.
    #[inline(always)]
    fn classes(&mut self, classes: Raw<'_>) {
        write_classes(classes, self);
    }
}
