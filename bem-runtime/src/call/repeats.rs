//! Writes a class only once when a call names it several times under different conditions, as in
//! `card[on if a, on if b]`.

use super::part::{Context, Earlier, Part, cached_as};
use super::sink::Sink;
use super::stem::Stem;
use core::cell::Cell;

/// Wraps a whole call that names `COUNT` classes more than once, as in `card[on if a, on if b]`. It
/// tracks which of them have been written, so that none appears twice.
#[derive(Clone, Copy)]
pub struct Repeats<const COUNT: usize, P>(pub P);

impl<const COUNT: usize, P: Part> Part for Repeats<COUNT, P> {
    cached_as!(0: P);

    #[inline(always)]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(Context { written: &[const { Cell::new(false) }; COUNT], ..at }, out);
    }
}

/// Writes a class that the call names more than once, unless it was already written. The number is
/// the class's index among those that [`Repeats`] tracks.
#[derive(Clone, Copy)]
pub struct Once<P>(pub P, pub usize);

impl<P: Part> Part for Once<P> {
    cached_as!(0: P);

    #[inline(always)]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(Context { repeat: at.written.get(self.1), ..at }, out);
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        self.0.overrides(stem, earlier)
    }
}
