//! Braces in a name.

use super::part::{Earlier, Part, Place, cached_as};
use super::sink::Sink;
use super::stem::Stem;
use crate::case::{InCase, Preserve};
use crate::choices::Choices;
use crate::text::Raw;
use crate::value::{Item, Value};

/// Each class of `parts` begins with `before` and the word, and there are none if it is absent.
#[inline(always)]
pub fn word<V, C, P>(before: &'static str, value: V, case: C, parts: P) -> Word<V, C, P, true> {
    Word { before, value, _case: case, parts }
}

/// The same for a value that the scheme does not show.
#[inline(always)]
pub fn needs<V, P>(value: V, parts: P) -> Word<V, Preserve, P, false> {
    Word { before: "", value, _case: Preserve, parts }
}

#[derive(Clone, Copy)]
pub struct Word<V, C, P, const IS_SHOWN: bool> {
    before: &'static str,
    value: V,
    _case: C,
    parts: P,
}

impl<V: Value, C: InCase, P, const IS_SHOWN: bool> Word<V, C, P, IS_SHOWN> {
    /// Only generic code and users' own values can bring several words, or a flag.
    #[inline(always)]
    fn with_first(&self, is_counting: bool, mut then: impl FnMut((&'static str, Raw<'_>))) {
        let mut is_done = false;
        self.value.__for_each(C::CASE, &mut {
            #[inline(always)]
            |item| {
                let (Item::Word(word), false) = (item, is_done) else { return };
                if let Some(word) = if is_counting { Some(word) } else { word.settled() } {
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
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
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

/// ABEM's modifiers under a name in braces, which they need but do not repeat.
#[derive(Clone, Copy)]
pub struct Detached<P>(pub P);

impl<P: Part> Part for Detached<P> {
    cached_as!(0: P);

    #[inline(always)]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(at.with((), at.later), out);
    }
}
