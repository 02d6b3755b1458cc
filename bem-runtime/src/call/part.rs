//! The [`Part`] trait, and the parts for literals, mixes, conditions and sequences.

use super::sink::Sink;
use super::stem::Stem;
use crate::choices::Choices;
use crate::mix::{self, Mix};
use crate::text::Raw;
use core::cell::Cell;

/// A piece of a `bem!` call that writes zero or more classes at run time, such as a literal, a
/// condition or `size={size}`. A call expands to a tuple of parts.
pub trait Part: Copy {
    /// Counts the strings that this piece of a call can write, such as two for `wide if is_wide`.
    /// The call is cached only if they are few.
    const CHOICES: Choices = Choices::ONE;

    /// Returns which of the strings counted by `CHOICES` will be written, as an index into the
    /// cache. Returns `None` if a mix (`{extra}` in `card, {extra}`) adds text, which is not
    /// cached.
    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(0)
    }

    /// Writes the classes of this piece of a `bem!` call to `out`.
    ///
    /// Large implementations are inlined only in optimised builds. In a debug build the copies
    /// would slow compilation, and the stack frames of a thousand of them would overflow the stack.
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink);

    /// Returns whether this is a modifier that replaces the `earlier` one, as `..props` may in
    /// `card[size=s, ..props]`. `stem` is the start of this modifier's name. The default is `true`,
    /// because a part with no name is the value of a modifier whose name has already matched.
    #[inline(always)]
    fn overrides(&self, _stem: impl Stem, _earlier: impl Earlier) -> bool {
        true
    }
}

/// The name of a modifier that a later one of the same name may override, such as `size` in
/// `card[size=s, ..props]`. That happens only if at least one of the two comes from a spread.
pub trait Earlier: Copy {
    /// Returns whether this modifier is overridden by a later one that the call itself names
    /// `name`, such as `size` in `card[..props, size=s]`.
    fn yields_to(self, name: impl Stem) -> bool;

    /// Returns whether this modifier is overridden by a later one called `name` that comes from a
    /// spread, such as a field of `props` in `card[size=s, ..props]`.
    fn yields_to_spread(self, name: Raw<'_>) -> bool;
}

/// The name of a modifier that the call itself names, such as `size` in `card[size=s, ..props]`.
/// Only a later spread can override such a modifier.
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

/// A modifier name that comes from a spread (`..props`) is overridden by any later modifier of the
/// same name.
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

/// What a [`Part`] must know about the rest of its call to write its classes: the text that they
/// begin with, the modifiers that may override them, and which classes are already written.
#[derive(Clone, Copy)]
pub struct Context<'a, S, L> {
    /// The text to write at the start of each class, such as `card__` and a run-time element name.
    pub stem: S,
    /// The modifiers later in the same list. A modifier is left out if one of them overrides it.
    pub later: L,
    /// For each class that the call names more than once, whether it has been written yet.
    pub written: &'a [Cell<bool>],
    /// Whether the class at hand was already written, so that it is not written twice. This is
    /// `None` if the call names the class only once.
    pub repeat: Option<&'a Cell<bool>>,
}

impl Context<'_, (), Option<()>> {
    /// The context in which a whole call is written: its classes have no shared start, no modifier
    /// follows them, and none is tracked as a repeat.
    pub const START: Self = Self { stem: (), later: None, written: &[], repeat: None };
}

impl<'a, S: Stem, L: Part> Context<'a, S, L> {
    /// Returns the context for a nested [`Part`], whose classes begin with `stem` and may be
    /// overridden by the `later` modifiers.
    #[inline(always)]
    pub fn with<T, M>(self, stem: T, later: M) -> Context<'a, T, M> {
        Context { stem, later, written: self.written, repeat: self.repeat }
    }

    /// Returns whether the modifier `name` must be left out because a later spread sets it, as
    /// `..props` may in `card[size=s, ..props]`.
    #[inline(always)]
    pub fn is_overridden(&self, name: impl Stem, out: &impl Sink) -> bool {
        !out.is_counting() && self.later.overrides((), Written(name))
    }

    /// Writes one class: the start that this context holds (`stem`), and then `text`. It writes
    /// nothing if the call has already written that class.
    #[inline(always)]
    pub fn write_flag(&self, text: &'static str, out: &mut impl Sink) {
        if !self.repeat.is_some_and(|is_out| is_out.replace(true)) {
            (self.stem, text).write_all(out);
        }
    }
}

/// `()` is the piece of a call that writes no class, as for `card[wide=false]`.
impl Part for () {
    #[inline(always)]
    fn write(&self, _: Context<'_, impl Stem, impl Part>, _: &mut impl Sink) {}
}

/// A string literal writes itself after [`Context::stem`], the text that its class begins with. If
/// that text is empty, the literal may hold any number of classes.
impl Part for &'static str {
    #[inline(always)]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        at.write_flag(self, out);
    }
}

/// Writes the extra classes that an expression supplies, such as `{extra}` in
/// `bem!(card, {extra})`.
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

/// An `Option` writes the classes of `item if condition`. It is `None` if the condition is false.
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

/// Writes the classes of the chosen side of `a if condition else b`. Exactly one field is `Some`.
/// It is not an enum, because building one in an `if` would drop the temporaries that it borrows.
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

/// Implements [`Part`] for tuples, so that a tuple writes the classes of its fields in order.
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

/// Implements `CHOICES` and `choice` for a [`Part`] that wraps another, by forwarding them to that
/// field. The wrapper's results are then cached in the same way as the field's.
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
