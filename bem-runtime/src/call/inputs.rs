//! The run-time inputs of a call, as a tree of pairs that keeps their types.

#![expect(clippy::inline_always, reason = "each input's type must fold into straight code")]

use super::flat::Visitor;
use crate::choices::Choices;
use crate::mix::{self, Mix};
use crate::modifiers::Modifiers;
use crate::value::{AnyValue, Peek, Value};

/// One input, its type forgotten.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// It is behind a false condition.
    Skipped,
    Arm(usize),
    Value(&'a dyn AnyValue),
    Mix(&'a dyn Mix),
    Spread(&'a dyn Modifiers),
}

/// Finds an input by its position in the call.
pub trait Lookup {
    fn input(&self, index: usize) -> Input<'_>;
}

/// One or more inputs.
pub trait Inputs: Lookup + Copy {
    const LEN: usize = 1;
    const CHOICES: Choices;

    /// Which of `CHOICES` these are, or `None` if a mix brings text.
    fn choice(&self) -> Option<usize>;

    /// Shows each input in turn, until the visitor returns `None`.
    fn visit(&self, visitor: &mut impl Visitor) -> Option<()>;

    /// Shows this one input as it is behind a false condition.
    #[inline(always)]
    fn visit_skipped(visitor: &mut impl Visitor) -> Option<()> {
        visitor.value(Peek::Absent)
    }
}

/// Which arm of an `if` chain holds, out of `COUNT`. The last is the `else`, written or not.
/// In a flat template, `STEPS` steps in a row depend on it.
#[derive(Clone, Copy)]
pub struct Arm<const COUNT: usize, const STEPS: usize>(pub usize);

impl<const COUNT: usize, const STEPS: usize> Lookup for Arm<COUNT, STEPS> {
    fn input(&self, _: usize) -> Input<'_> {
        Input::Arm(self.0)
    }
}

impl<const COUNT: usize, const STEPS: usize> Inputs for Arm<COUNT, STEPS> {
    const CHOICES: Choices = Choices::new(COUNT, "arm");

    #[inline]
    fn choice(&self) -> Option<usize> {
        Some(self.0)
    }

    #[inline(always)]
    fn visit(&self, visitor: &mut impl Visitor) -> Option<()> {
        visitor.arm(self.0, STEPS)
    }
}

/// A value or name in braces.
#[derive(Clone, Copy)]
pub struct ValueInput<Reference>(pub(super) Reference);

/// An entry in braces.
#[derive(Clone, Copy)]
pub struct MixInput<Reference>(pub(super) Reference);

/// What follows `..`.
#[derive(Clone, Copy)]
pub struct SpreadInput<Reference>(pub(super) Reference);

impl<T: Value + ?Sized> Lookup for ValueInput<&T> {
    fn input(&self, _: usize) -> Input<'_> {
        Input::Value(&self.0)
    }
}

impl<T: Value + ?Sized> Inputs for ValueInput<&T> {
    const CHOICES: Choices = T::__CHOICES;

    #[inline]
    fn choice(&self) -> Option<usize> {
        Some(self.0.__choice())
    }

    #[inline(always)]
    fn visit(&self, visitor: &mut impl Visitor) -> Option<()> {
        visitor.value(self.0.__peek())
    }
}

impl<T: Mix + ?Sized> Lookup for MixInput<&T> {
    fn input(&self, _: usize) -> Input<'_> {
        Input::Mix(&self.0)
    }
}

impl<T: Mix + ?Sized> Inputs for MixInput<&T> {
    const CHOICES: Choices = Choices::new(1, "blank mix");

    #[inline]
    fn choice(&self) -> Option<usize> {
        mix::is_blank(self.0.whole_text()?).then_some(0)
    }

    #[inline(always)]
    fn visit(&self, visitor: &mut impl Visitor) -> Option<()> {
        visitor.mix(self.0.whole_text()?)
    }

    #[inline(always)]
    fn visit_skipped(visitor: &mut impl Visitor) -> Option<()> {
        visitor.mix("")
    }
}

impl<T: Modifiers + ?Sized> Lookup for SpreadInput<&T> {
    fn input(&self, _: usize) -> Input<'_> {
        Input::Spread(&self.0)
    }
}

impl<T: Modifiers + ?Sized> Inputs for SpreadInput<&T> {
    const CHOICES: Choices = Choices::OPEN;

    fn choice(&self) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn visit(&self, _: &mut impl Visitor) -> Option<()> {
        None
    }
}

impl<I: Inputs> Lookup for Option<I> {
    fn input(&self, index: usize) -> Input<'_> {
        self.as_ref().map_or(Input::Skipped, |inputs| inputs.input(index))
    }
}

/// An input behind a condition.
impl<I: Inputs> Inputs for Option<I> {
    const CHOICES: Choices = I::CHOICES;

    #[inline]
    fn choice(&self) -> Option<usize> {
        // The condition's `Arm` already sets a skipped input apart.
        self.as_ref().map_or(Some(0), I::choice)
    }

    #[inline(always)]
    fn visit(&self, visitor: &mut impl Visitor) -> Option<()> {
        match self {
            Some(input) => input.visit(visitor),
            None => I::visit_skipped(visitor),
        }
    }
}

impl<A: Inputs, B: Inputs> Lookup for (A, B) {
    fn input(&self, index: usize) -> Input<'_> {
        if index < A::LEN { self.0.input(index) } else { self.1.input(index - A::LEN) }
    }
}

impl<A: Inputs, B: Inputs> Inputs for (A, B) {
    const LEN: usize = A::LEN + B::LEN;
    const CHOICES: Choices = A::CHOICES.times(B::CHOICES);

    #[inline]
    fn choice(&self) -> Option<usize> {
        Some(self.0.choice()? * B::CHOICES.count + self.1.choice()?)
    }

    #[inline(always)]
    fn visit(&self, visitor: &mut impl Visitor) -> Option<()> {
        self.0.visit(visitor)?;
        self.1.visit(visitor)
    }
}
