//! The modifiers of an entry that has a spread, where the later of two with one name wins.

use super::part::{Earlier, Part, Place, cached_as};
use super::sink::Sink;
use super::stem::{Owner, Stem};
use super::values::Literal;
use crate::case::InCase;
use crate::choices::Choices;
use crate::modifiers::{Fields, Order};

/// The text before each modifier's name, and the modifiers.
#[derive(Clone, Copy)]
pub struct Overriding<P>(pub &'static str, pub P);

impl<P: Part> Part for Overriding<P> {
    cached_as!(1: P);

    #[inline(always)]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.1.write(at.with(Owner((at.stem, self.0)), at.later), out);
    }
}

/// Some of those modifiers, and the ones after them.
#[derive(Clone, Copy)]
pub struct LaterWins<A, B>(pub A, pub B);

impl<A: Part, B: Part> Part for LaterWins<A, B> {
    const CHOICES: Choices = <(A, B)>::CHOICES;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        (self.0, self.1).choice()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(at.with(at.stem, (self.1, at.later)), out);
        self.1.write(at, out);
    }

    #[inline]
    fn overrides(&self, stem: impl Stem, earlier: Earlier<'_, impl Stem>) -> bool {
        self.0.overrides(stem, earlier) || self.1.overrides(stem, earlier)
    }
}

/// A modifier that is written out: the end of its name, and its values.
#[derive(Clone, Copy)]
pub struct Named<P>(pub &'static str, pub P);

impl<P: Part> Part for Named<P> {
    cached_as!(1: P);

    #[inline(always)]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        let stem = (at.stem, self.0);
        if !at.is_overridden(stem, out) {
            self.1.write(at.with(stem, None::<()>), out);
        }
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: Earlier<'_, impl Stem>) -> bool {
        earlier.yields_to((stem, self.0)) && self.1.overrides((), earlier)
    }
}

/// `..fields`, with the value delimiter, which is empty if values are not shown.
#[derive(Clone, Copy)]
pub struct Spread<F, C>(pub F, pub &'static str, pub C);

impl<F: Fields + Copy, C: InCase> Part for Spread<F, C> {
    const CHOICES: Choices = F::CHOICES;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(self.0.choice())
    }

    #[inline(always)]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        let (mut delimiter, mut has_flag) = (Literal::new("", self.1), false);
        self.0.for_each(C::CASE, out.order(), &mut {
            #[inline(always)]
            |field| {
                has_flag &= !field.is_first;
                if !out.skips(|| at.later.overrides((), Earlier::<()>::Spread(field.name))) {
                    let at = at.with((at.stem, field.name), None::<()>);
                    delimiter.write_keyed((field.item, self.1.len()), &mut has_flag, at, out);
                }
            }
        });
    }

    #[inline(always)]
    fn overrides(&self, _: impl Stem, earlier: Earlier<'_, impl Stem>) -> bool {
        let mut overrides = false;
        self.0.for_each(C::CASE, Order::Any, &mut {
            #[inline(always)]
            |field| {
                overrides |= match earlier {
                    Earlier::Written(name) => name.is_named(field.name),
                    Earlier::Spread(name) => name.is_named(field.name),
                };
            }
        });
        overrides
    }
}
