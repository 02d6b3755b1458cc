//! The parts for run-time words inside a name, such as `{kind}` in `bem!(card::{kind}[wide])`.

use super::part::{Context, Earlier, Part, cached_as};
use super::sink::Sink;
use super::stem::Stem;
use crate::case::{InCase, Preserve};
use crate::choices::Choices;
use crate::text::Raw;
use crate::value::{Item, Value};

/// Creates the `Part` for a name with a run-time value in it, as in `card::{kind}[wide]`. Each
/// class of `parts` begins with `before` and the value. If the value is absent, none is written.
#[inline(always)]
pub fn word<V, C, P>(before: &'static str, value: V, case: C, parts: P) -> Word<V, C, P, true> {
    Word { before, value, _case: case, parts }
}

/// Creates a `Part` that writes the classes of `parts` only if `value` is present, but does not
/// write the value. It serves `card[size=x-{n}]` in naming schemes that show no modifier values.
#[inline(always)]
pub fn needs<V, P>(value: V, parts: P) -> Word<V, Preserve, P, false> {
    Word { before: "", value, _case: Preserve, parts }
}

/// Writes the classes that depend on a run-time value inside a name, such as `{kind}` in
/// `card::{kind}[wide]`. [`word`] and [`needs`] create it.
#[derive(Clone, Copy)]
pub struct Word<V, C, P, const IS_SHOWN: bool> {
    before: &'static str,
    value: V,
    _case: C,
    parts: P,
}

impl<V: Value, C: InCase, P, const IS_SHOWN: bool> Word<V, C, P, IS_SHOWN> {
    /// Calls `then` with the literal text before the value, and the value's text, which together
    /// start a class. Only the first text that is not blank counts. Further items and bools, which
    /// only generic code and users' own types can produce, are ignored.
    #[inline(always)]
    fn with_first(&self, is_counting: bool, mut then: impl FnMut((&'static str, Raw<'_>))) {
        let mut is_done = false;
        self.value.__for_each(C::CASE, &mut {
            #[inline(always)]
            |item| {
                let (Item::Word(word), false) = (item, is_done) else { return };
                if let Some(word) = if is_counting { Some(word) } else { word.non_blank() } {
                    is_done = true;
                    then((self.before, if IS_SHOWN { word } else { Raw::Clean("") }));
                }
            }
        });
    }
}

impl<V: Value + Copy, C: InCase, P: Part, const IS_SHOWN: bool> Part for Word<V, C, P, IS_SHOWN> {
    const CHOICES: Choices = V::__CHOICES.times(P::CHOICES);

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(self.value.__choice() * P::CHOICES.count + self.parts.choice()?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.with_first(
            out.is_counting(),
            #[inline(always)]
            |word| self.parts.write(at.with((at.stem, word), at.later), out),
        );
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        let mut overrides = false;
        self.with_first(false, |word| overrides = self.parts.overrides((stem, word), earlier));
        overrides
    }
}

/// Writes modifiers that are classes of their own, such as `-wide` in the ABEM naming scheme, for a
/// run-time name as in `{kind}[wide]`. They need the name to be present, but do not begin with it.
#[derive(Clone, Copy)]
pub struct Detached<P>(pub P);

impl<P: Part> Part for Detached<P> {
    cached_as!(0: P);

    #[inline(always)]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(at.with((), at.later), out);
    }
}
