//! The parts for run-time words inside a name, such as `{kind}` in `bem!(card::{kind}[wide])`.

use super::part::{Context, Earlier, Part, cached_as};
use super::sink::Sink;
use super::stem::Stem;
use crate::case::{InCase, Preserve};
use crate::choices::Choices;
use crate::text::Raw;
use crate::value::{Item, Value};

/// Creates a part that puts `before` and the value's word at the start of each class of `parts`. It
/// writes no class if the value is absent.
#[inline(always)]
pub fn word<V, C, P>(before: &'static str, value: V, case: C, parts: P) -> Word<V, C, P, true> {
    Word { before, value, _case: case, parts }
}

/// Creates a part that writes `parts` only if the value is present, without showing its word. This
/// serves schemes that do not show modifier values.
#[inline(always)]
pub fn needs<V, P>(value: V, parts: P) -> Word<V, Preserve, P, false> {
    Word { before: "", value, _case: Preserve, parts }
}

/// A run-time word in a name, and the parts that follow it. See [`word`] and [`needs`].
#[derive(Clone, Copy)]
pub struct Word<V, C, P, const IS_SHOWN: bool> {
    before: &'static str,
    value: V,
    _case: C,
    parts: P,
}

impl<V: Value, C: InCase, P, const IS_SHOWN: bool> Word<V, C, P, IS_SHOWN> {
    /// Calls `then` with the literal text and the value's first word that is not blank. Further
    /// words and flags are ignored. Only generic code and users' own values can produce those.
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

/// ABEM modifiers under a name in braces. They are written only if the name is present, but their
/// classes do not begin with it.
#[derive(Clone, Copy)]
pub struct Detached<P>(pub P);

impl<P: Part> Part for Detached<P> {
    cached_as!(0: P);

    #[inline(always)]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(at.with((), at.later), out);
    }
}
