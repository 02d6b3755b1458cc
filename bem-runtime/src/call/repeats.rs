//! Writes a class once that a call names in several places, of which any may be left out.

use super::part::{Earlier, Part, Place, cached_as};
use super::sink::Sink;
use super::stem::Stem;
use core::cell::Cell;

/// A whole call that has `COUNT` such classes.
#[derive(Clone, Copy)]
pub struct Repeats<const COUNT: usize, P>(pub P);

impl<const COUNT: usize, P: Part> Part for Repeats<COUNT, P> {
    cached_as!(0: P);

    #[inline(always)]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(Place { written: &[const { Cell::new(false) }; COUNT], ..at }, out);
    }
}

/// A part whose class or flag is the one with this number.
#[derive(Clone, Copy)]
pub struct Once<P>(pub P, pub usize);

impl<P: Part> Part for Once<P> {
    cached_as!(0: P);

    #[inline(always)]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(Place { repeat: at.written.get(self.1), ..at }, out);
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        self.0.overrides(stem, earlier)
    }
}
