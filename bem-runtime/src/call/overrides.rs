//! The parts for a modifier list that has a spread, such as `card[size=s, ..props]`. A later
//! modifier overrides an earlier one of the same name, if either comes from a spread.

use super::part::{Context, Earlier, Part, cached_as};
use super::sink::Sink;
use super::stem::{BeforeName, Stem};
use super::values::Writer;
use crate::case::InCase;
use crate::choices::Choices;
use crate::modifiers::Fields;
use crate::value::Item;

/// Writes modifiers whose names are known only at run time, such as those of `card[..props]`. The
/// string is the text before each name, such as ` card--`. It is ignored when names are compared to
/// find which modifier overrides which.
#[derive(Clone, Copy)]
pub struct Led<P>(pub &'static str, pub P);

impl<P: Part> Part for Led<P> {
    cached_as!(1: P);

    #[inline(always)]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.1.write(at.with(BeforeName((at.stem, self.0)), at.later), out);
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        self.1.overrides(stem, earlier)
    }
}

/// Writes two consecutive runs of a modifier list, such as `size=s` and `..props` in
/// `card[size=s, ..props]`. A modifier in the first is left out if the second overrides it.
#[derive(Clone, Copy)]
pub struct LaterWins<A, B>(pub A, pub B);

impl<A: Part, B: Part> Part for LaterWins<A, B> {
    const CHOICES: Choices = <(A, B)>::CHOICES;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        (self.0, self.1).choice()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(at.with(BeforeName(at.stem), (self.1, at.later)), out);
        self.1.write(at, out);
    }

    #[inline]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        self.0.overrides(stem, earlier) || self.1.overrides(stem, earlier)
    }
}

/// Writes a modifier that the call names, such as `size=s` in `card[size=s, ..props]`, unless a
/// later spread overrides it. It holds the literal end of the name, and the `Part` that writes
/// the modifier's classes.
#[derive(Clone, Copy)]
pub struct Named<P>(pub &'static str, pub P);

impl<P: Part> Part for Named<P> {
    cached_as!(1: P);

    #[inline(always)]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        if !at.is_overridden((at.stem, self.0), out) {
            self.1.write(at.with(at.stem, None::<()>), out);
        }
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        earlier.yields_to((stem, self.0)) && self.1.overrides((), earlier)
    }
}

/// Writes a modifier class for each field of the struct or map in `card[..fields]`. It also holds
/// the value delimiter (empty if the naming scheme shows no values) and the names' letter case. The
/// delimiter's length is in the type, so that it is copied inline.
#[derive(Clone, Copy)]
pub struct Spread<const DELIMITER: usize, F, C>(pub F, pub &'static str, pub C);

impl<const DELIMITER: usize, F: Fields + Copy, C: InCase> Part for Spread<DELIMITER, F, C> {
    const CHOICES: Choices = F::CHOICES;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(self.0.choice())
    }

    #[inline(always)]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        let mut writer = Writer::new(&self.1[..DELIMITER], 0);
        self.0.for_each(C::CASE, out.order(), &mut {
            #[cfg_attr(not(debug_assertions), inline(always))]
            |field| {
                writer.has_flag &= !field.is_first;
                let name = match field.name {
                    _ if matches!(field.item, Item::Flag(false)) => None,
                    name if out.is_counting() => Some(name),
                    name if at.later.overrides((), name) => None,
                    name => name.non_blank(),
                };
                if let Some(name) = name {
                    writer.keyed(field.item, DELIMITER, at.with((at.stem, name), None::<()>), out);
                }
            }
        });
    }

    #[inline(always)]
    fn overrides(&self, _: impl Stem, earlier: impl Earlier) -> bool {
        self.0.has_name(
            C::CASE,
            #[inline(always)]
            |name| earlier.yields_to_spread(name),
        )
    }
}
