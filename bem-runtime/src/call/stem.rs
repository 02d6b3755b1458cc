//! The start of a class, kept in pieces so that it can be written again or compared.

use super::sink::Sink;
use crate::clean::{Out, strip_cleaned_prefix, trim_forbidden};
use crate::text::Raw;

/// The text that several classes begin with, such as `card__` and the value of `kind` in
/// `card::{kind}[wide]`. It is a nested tuple of pieces, so it needs no allocation.
pub trait Stem: Copy {
    fn write_all(self, out: &mut impl Sink);

    /// Writes this start of a class (such as `card--size-`) and then the run-time value `word`, and
    /// returns `true`. If `word` is blank, it writes nothing and returns `false`.
    #[inline(always)]
    fn write_with(self, word: Raw<'_>, out: &mut impl Sink) -> bool {
        out.word(
            #[inline(always)]
            move |out| self.write_all(out),
            word,
        )
    }

    /// Writes only the modifier's name, such as `size` of `card--size`, so that it can be compared
    /// with another modifier's name.
    #[inline(always)]
    fn write_name(self, out: &mut impl Sink) {
        self.write_all(out);
    }

    /// Returns whether this text names the modifier `name`, as `card--size` names `size`. `name`
    /// comes from a spread (`..props`), and is compared as it would appear in a class.
    #[inline(always)]
    fn is_named(self, name: Raw<'_>) -> bool {
        let mut expected = Expected(match name {
            Raw::Text(text) => Some(trim_forbidden(text)),
            Raw::Clean(text) => Some(text),
            _ => None,
        });
        self.write_name(&mut expected);
        expected.0.is_some_and(str::is_empty)
    }
}

/// Compares the text that is written to it with a modifier's name, without allocating. It holds the
/// rest of the name that is still to match, or `None` after a mismatch.
struct Expected<'a>(Option<&'a str>);

impl Out for Expected<'_> {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        self.0 = self.0.and_then(|rest| strip_cleaned_prefix(rest, text));
    }
}

impl Sink for Expected<'_> {}

impl Stem for () {
    #[inline(always)]
    fn write_all(self, _: &mut impl Sink) {}
}

impl Stem for &'static str {
    #[inline(always)]
    fn write_all(self, out: &mut impl Sink) {
        out.put(self);
    }
}

impl Stem for Raw<'_> {
    #[inline(always)]
    fn write_all(self, out: &mut impl Sink) {
        ().write_with(self, out);
    }
}

impl<A: Stem, B: Stem> Stem for (A, B) {
    #[inline(always)]
    fn write_all(self, out: &mut impl Sink) {
        self.0.write_all(out);
        self.1.write_all(out);
    }

    #[inline(always)]
    fn write_name(self, out: &mut impl Sink) {
        self.0.write_name(out);
        self.1.write_name(out);
    }
}

/// The block, elements and delimiter before a modifier's name, such as `card__title--`. They are
/// written, but are ignored when names are compared.
#[derive(Clone, Copy)]
pub(super) struct BeforeName<S>(pub S);

impl<S: Stem> Stem for BeforeName<S> {
    #[inline(always)]
    fn write_all(self, out: &mut impl Sink) {
        self.0.write_all(out);
    }

    #[inline(always)]
    fn write_name(self, _: &mut impl Sink) {}
}
