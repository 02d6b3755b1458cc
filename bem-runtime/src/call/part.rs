//! What every part of a call can do, and the parts that are literals or hold other parts.

use super::sink::Sink;
use super::stem::Stem;
use crate::choices::Choices;
use crate::mix::{self, Mix};
use crate::text::Raw;
use core::cell::Cell;

pub trait Part: Copy {
    /// The results that it can give, if they are few enough to cache.
    const CHOICES: Choices = Choices::ONE;

    /// Which of `CHOICES` it gives, or `None` if a mix brings text.
    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(0)
    }

    /// A large one is inlined only where the optimiser runs. Elsewhere its copies would slow the
    /// build, and the frames of a thousand would overflow the stack.
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink);

    /// Whether it overrides an earlier modifier, if its own name begins with `stem`. A part that
    /// has no name is the value of one that matched.
    #[inline(always)]
    fn overrides(&self, _stem: impl Stem, _earlier: impl Earlier) -> bool {
        true
    }
}

/// An earlier modifier's name. Two modifiers are rivals only if one of them is from a spread.
pub trait Earlier: Copy {
    /// Whether a later modifier with this name, which is written out, overrides it.
    fn yields_to(self, name: impl Stem) -> bool;

    fn yields_to_spread(self, name: Raw<'_>) -> bool;
}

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

/// A name in a spread.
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

/// What a part knows of the parts around it.
#[derive(Clone, Copy)]
pub struct Place<'a, S, L> {
    /// What each of its classes begins with.
    pub stem: S,
    /// The modifiers that may override it.
    pub later: L,
    /// For each class that the call names more than once, whether it is out.
    pub written: &'a [Cell<bool>],
    /// Which of those this part's class or flag is.
    pub repeat: Option<&'a Cell<bool>>,
}

impl Place<'_, (), Option<()>> {
    pub const START: Self = Self { stem: (), later: None, written: &[], repeat: None };
}

impl<'a, S: Stem, L: Part> Place<'a, S, L> {
    #[inline(always)]
    pub fn with<T, M>(self, stem: T, later: M) -> Place<'a, T, M> {
        Place { stem, later, written: self.written, repeat: self.repeat }
    }

    /// Whether a later spread names a modifier that is written out.
    #[inline(always)]
    pub fn is_overridden(&self, name: impl Stem, out: &impl Sink) -> bool {
        !out.is_counting() && self.later.overrides((), Written(name))
    }

    /// Writes a class that ends in literal text, unless it is out already.
    #[inline(always)]
    pub fn write_flag(&self, text: &'static str, out: &mut impl Sink) {
        if !self.repeat.is_some_and(|is_out| is_out.replace(true)) {
            (self.stem, text).write_all(out);
        }
    }
}

/// `name=false`
impl Part for () {
    #[inline(always)]
    fn write(&self, _: Place<'_, impl Stem, impl Part>, _: &mut impl Sink) {}
}

/// The rest of a class, or with no stem any number of classes.
impl Part for &'static str {
    #[inline(always)]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        at.write_flag(self, out);
    }
}

/// `{classes}` as a whole entry.
#[derive(Clone, Copy)]
pub struct Plain<M>(pub M);

impl<M: Mix + Copy> Part for Plain<M> {
    const CHOICES: Choices = Choices::MIX;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        mix::is_blank(&self.0).then_some(0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, _: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.for_each_text(&mut {
            #[inline(always)]
            |text| out.classes(text)
        });
    }
}

/// `part if condition`
impl<P: Part> Part for Option<P> {
    const CHOICES: Choices = Choices::ONE.or(P::CHOICES);

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        self.as_ref().map_or(Some(0), |part| Some(1 + part.choice()?))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        if let Some(part) = self {
            part.write(at, out);
        }
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        self.as_ref().is_some_and(|part| part.overrides(stem, earlier))
    }
}

/// `a if condition else b`: exactly one is there. An enum could not be made without ending the
/// temporaries that its parts borrow.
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
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        self.0.write(at, out);
        self.1.write(at, out);
    }

    #[inline(always)]
    fn overrides(&self, stem: impl Stem, earlier: impl Earlier) -> bool {
        self.0.overrides(stem, earlier) || self.1.overrides(stem, earlier)
    }
}

macro_rules! impl_for_tuples {
    ($(($($part:ident $index:tt),*))*) => {$(
        impl<$($part: Part),*> Part for ($($part,)*) {
            const CHOICES: Choices = Choices::ONE$(.times($part::CHOICES))*;

            #[inline(always)]
            fn choice(&self) -> Option<usize> {
                // A mix often brings text, and then the rest is not worth working out.
                $(if $part::CHOICES.has_mix { self.$index.choice()?; })*
                let mut choice = 0;
                $(choice = choice * $part::CHOICES.count + self.$index.choice()?;)*
                Some(choice)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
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

/// The items of a `Part` impl that only passes the cache's questions on to a field.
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
