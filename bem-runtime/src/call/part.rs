//! The [`Part`] trait, and the parts for literals, mixes, conditions and sequences.

use super::sink::Sink;
use super::stem::Stem;
use crate::choices::Choices;
use crate::mix::{self, Mix};
use crate::text::Raw;
use core::cell::Cell;

/// A node in the expansion of a call, which writes zero or more classes.
pub trait Part: Copy {
    /// The results that this part can produce, if they are few enough to cache.
    const CHOICES: Choices = Choices::ONE;

    /// Returns the index of this part's result in `CHOICES`, or `None` if it has a mix with text.
    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(0)
    }

    /// Writes this part's classes to `out`.
    ///
    /// Large implementations are inlined only in optimised builds. In a debug build the copies
    /// would slow compilation, and the stack frames of a thousand of them would overflow the stack.
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink);

    /// Returns whether this part overrides the `earlier` modifier. `stem` is the start of this
    /// part's own name. The default is `true`, because a part with no name is the value of a
    /// modifier whose name has already matched.
    #[inline(always)]
    fn overrides(&self, _stem: impl Stem, _earlier: impl Earlier) -> bool {
        true
    }
}

/// The name of an earlier modifier, which a later one may override. That happens only if at least
/// one of the two comes from a spread.
pub trait Earlier: Copy {
    /// Returns whether a later modifier called `name`, written in the call, overrides this one.
    fn yields_to(self, name: impl Stem) -> bool;

    /// Returns whether a later modifier called `name`, from a spread, overrides this one.
    fn yields_to_spread(self, name: Raw<'_>) -> bool;
}

/// The name of a modifier that is written in the call, which only a spread can override.
#[derive(Clone, Copy)]
struct Written<S>(S);

impl<S: Stem> Earlier for Written<S> {
    #[inline(always)]
    fn yields_to(self, _: impl Stem) -> bool {
        false
    }

    #[inline(always)]
    fn yields_to_spread(self, name: Raw<'_>) -> bool {
        self.0.is_named(name)
    }
}

/// A name from a spread is overridden by any later modifier of the same name.
impl Earlier for Raw<'_> {
    #[inline(always)]
    fn yields_to(self, name: impl Stem) -> bool {
        name.is_named(self)
    }

    #[inline(always)]
    fn yields_to_spread(self, name: Raw<'_>) -> bool {
        name.is_named(self)
    }
}

/// The context that a part receives from the parts around it when it is written.
#[derive(Clone, Copy)]
pub struct Context<'a, S, L> {
    /// The text that each of the part's classes begins with.
    pub stem: S,
    /// The later modifiers, which may override the part.
    pub later: L,
    /// For each class that the call names more than once, whether it has been written yet.
    pub written: &'a [Cell<bool>],
    /// The entry of `written` for this part's class, if that class is one of the repeated ones.
    pub repeat: Option<&'a Cell<bool>>,
}

impl Context<'_, (), Option<()>> {
    /// The context of a whole call: no stem, no later modifiers and no repeated classes.
    pub const START: Self = Self { stem: (), later: None, written: &[], repeat: None };
}

impl<'a, S: Stem, L: Part> Context<'a, S, L> {
    /// Returns this context with another stem and other later modifiers.
    #[inline(always)]
    pub fn with<T, M>(self, stem: T, later: M) -> Context<'a, T, M> {
        Context { stem, later, written: self.written, repeat: self.repeat }
    }

    /// Returns whether a later spread overrides the modifier `name`, which is written in the call.
    #[inline(always)]
    pub fn is_overridden(&self, name: impl Stem, out: &impl Sink) -> bool {
        !out.is_counting() && self.later.overrides((), Written(name))
    }

    /// Writes the class made of the stem and `text`, unless it is a repeat that was already
    /// written.
    #[inline(always)]
    pub fn write_flag(&self, text: &'static str, out: &mut impl Sink) {
        if !self.repeat.is_some_and(|is_out| is_out.replace(true)) {
            (self.stem, text).write_all(out);
        }
    }
}

/// The empty part writes nothing, as for `name=false`.
impl Part for () {
    #[inline(always)]
    fn write(&self, _: Context<'_, impl Stem, impl Part>, _: &mut impl Sink) {}
}

/// Literal text is the rest of a class after the stem. With no stem, it is any number of classes.
impl Part for &'static str {
    #[inline(always)]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        at.write_flag(self, out);
    }
}

/// The part for a mix, such as `{classes}` in `bem!(card, {classes})`.
#[derive(Clone, Copy)]
pub struct Plain<M>(pub M);

impl<M: Mix + Copy> Part for Plain<M> {
    const CHOICES: Choices = Choices::MIX;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        mix::is_blank(&self.0).then_some(0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, _: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.for_each_text(&mut {
            #[inline(always)]
            |text| out.classes(text)
        });
    }
}

/// An `Option` is the part for `part if condition`.
impl<P: Part> Part for Option<P> {
    const CHOICES: Choices = Choices::ONE.or(P::CHOICES);

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        self.as_ref().map_or(Some(0), |part| Some(1 + part.choice()?))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        if let Some(part) = self {
            part.write(at, out);
        }
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        self.as_ref().is_some_and(|part| part.overrides(stem, earlier))
    }
}

/// The part for `a if condition else b`. Exactly one of its fields is `Some`. It is not an enum,
/// because building one in an `if` would drop the temporaries that the parts borrow.
#[derive(Clone, Copy)]
pub struct Either<A, B>(pub Option<A>, pub Option<B>);

impl<A: Part, B: Part> Part for Either<A, B> {
    const CHOICES: Choices = A::CHOICES.or(B::CHOICES);

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        match &self.0 {
            Some(first) => first.choice(),
            None => Some(A::CHOICES.count + self.1.as_ref()?.choice()?),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(at, out);
        self.1.write(at, out);
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        self.0.overrides(stem, earlier) || self.1.overrides(stem, earlier)
    }
}

/// Implements `Part` for tuples, which write their parts in order.
macro_rules! impl_for_tuples {
    ($(($($part:ident $index:tt),*))*) => {$(
        impl<$($part: Part),*> Part for ($($part,)*) {
            const CHOICES: Choices = Choices::ONE$(.times($part::CHOICES))*;

            #[inline(always)]
            fn choice(&self) -> Option<usize> {
                // Check mixes first: they often have text, and then the index need not be computed.
                $(if $part::CHOICES.has_mix { self.$index.choice()?; })*
                let mut choice = 0;
                $(choice = choice * $part::CHOICES.count + self.$index.choice()?;)*
                Some(choice)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
                $(self.$index.write(at, out);)*
            }

            #[inline(always)]
            fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
                $(self.$index.overrides(stem, earlier))||*
            }
        }
    )*};
}

impl_for_tuples! {
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}

/// Implements `CHOICES` and `choice` for a wrapper part, by forwarding them to one of its fields.
macro_rules! cached_as {
    ($field:tt: $part:ty) => {
        const CHOICES: crate::choices::Choices = <$part>::CHOICES;

        #[inline(always)]
        fn choice(&self) -> Option<usize> {
            self.$field.choice()
        }
    };
}

pub(super) use cached_as;
