//! The start of a class, kept in pieces so that it can be written again or compared.

use super::sink::Sink;
use crate::clean::{Out, strip_cleaned_prefix, trim_forbidden};
use crate::text::Raw;

pub trait Stem: Copy {
    fn write_all(self, out: &mut impl Sink);

    /// Writes only the pieces that belong to a modifier's name.
    #[inline(always)]
    fn write_name(self, out: &mut impl Sink) {
        self.write_all(out);
    }

    /// Whether its modifier has this name, which a spread gave.
    #[inline(always)]
    fn is_named(self, name: Raw<'_>) -> bool {
        let mut expected = match name {
            Raw::Text(text) => Expected::Raw(trim_forbidden(text)),
            Raw::Clean(text) => Expected::Clean(text),
            _ => Expected::Other,
        };
        self.write_name(&mut expected);
        matches!(expected, Expected::Clean("") | Expected::Raw(""))
    }
}

/// What is left of a name that is being compared.
enum Expected<'a> {
    Clean(&'a str),
    Raw(&'a str),
    Other,
}

impl Out for Expected<'_> {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        *self = match *self {
            // Most names differ at once, sooner than `strip_prefix` has called `memcmp`.
            Self::Clean(rest) => match rest.split_at_checked(text.len()) {
                Some((start, rest)) if start.bytes().eq(text.bytes()) => Self::Clean(rest),
                _ => Self::Other,
            },
            Self::Raw(rest) => strip_cleaned_prefix(rest, text).map_or(Self::Other, Self::Raw),
            Self::Other => Self::Other,
        };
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
        out.word(self);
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

/// The block, elements and delimiter before a modifier's name.
#[derive(Clone, Copy)]
pub(super) struct Owner<S>(pub S);

impl<S: Stem> Stem for Owner<S> {
    #[inline(always)]
    fn write_all(self, out: &mut impl Sink) {
        self.0.write_all(out);
    }

    #[inline(always)]
    fn write_name(self, _: &mut impl Sink) {}
}
