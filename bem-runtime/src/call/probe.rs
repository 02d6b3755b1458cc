//! Makes an input of a user's expression, or refuses its type with exactly one error.
//!
//! Method lookup takes the first of [`Probe`], [`Accepted`] and [`Refused`] whose impl fits the
//! type. A method that refuses has a bound that the type cannot meet, which gives the message,
//! and returns a harmless input, so that the calls around it have nothing to report.
//!
//! This also does for a "not a bool" bound, which Rust lacks. A trait for what is allowed in a
//! name would shut out generic code and users' own values.

#![expect(clippy::unused_self, reason = "a method that refuses is never run")]

use super::inputs::{Arm, MixInput, SpreadInput, ValueInput};
use crate::mix::Mix;
use crate::modifiers::Modifiers;
use crate::value::Value;
use core::ops::Deref;

/// Wraps an expression, to call the method for its place in the call.
#[inline]
pub fn probe<T: ?Sized>(input: &T) -> Probe<'_, T> {
    Probe(Accepted(Refused(input)))
}

pub struct Probe<'a, T: ?Sized>(Accepted<'a, T>);

pub struct Accepted<'a, T: ?Sized>(Refused<'a, T>);

pub struct Refused<'a, T: ?Sized>(&'a T);

type Harmless = Arm<1, 0>;

impl<'a, T: ?Sized> Deref for Probe<'a, T> {
    type Target = Accepted<'a, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T: ?Sized> Deref for Accepted<'a, T> {
    type Target = Refused<'a, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T: Value + ?Sized> Probe<'a, T> {
    #[inline]
    pub fn value(self) -> ValueInput<&'a T> {
        ValueInput(self.0.0.0)
    }
}

impl<'a, T: Mix + ?Sized> Probe<'a, T> {
    #[inline]
    pub fn mix(self) -> MixInput<&'a T> {
        MixInput(self.0.0.0)
    }
}

impl<'a, T: Modifiers + ?Sized> Probe<'a, T> {
    #[inline]
    pub fn spread(self) -> SpreadInput<&'a T> {
        SpreadInput(self.0.0.0)
    }
}

impl<'a, T: Value + ?Sized> Accepted<'a, T> {
    #[inline]
    pub fn word(&self) -> ValueInput<&'a T> {
        ValueInput(self.0.0)
    }

    #[inline]
    pub fn unnamed_value(&self) -> ValueInput<&'a T> {
        ValueInput(self.0.0)
    }
}

impl<T: FlagOrList + ?Sized> Probe<'_, T> {
    pub fn word(self) -> Harmless
    where
        T: SingleWord,
    {
        Arm(0)
    }
}

impl<T: Flag + ?Sized> Probe<'_, T> {
    pub fn unnamed_value(self) -> Harmless
    where
        T: Named,
    {
        Arm(0)
    }
}

impl<T: ?Sized> Refused<'_, T> {
    pub fn value(&self) -> Harmless
    where
        T: Value,
    {
        Arm(0)
    }

    pub fn word(&self) -> Harmless
    where
        T: Value,
    {
        Arm(0)
    }

    pub fn unnamed_value(&self) -> Harmless
    where
        T: Value,
    {
        Arm(0)
    }

    pub fn mix(&self) -> Harmless
    where
        T: Mix,
    {
        Arm(0)
    }

    pub fn spread(&self) -> Harmless
    where
        T: Modifiers,
    {
        Arm(0)
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of a name, which takes a single word",
    label = "a bool or a list, not text, a number or a derived enum",
    note = "for a bool, write `name if condition`; for a list, `block[name={{list}}]`"
)]
pub trait SingleWord {}

#[diagnostic::on_unimplemented(
    message = "this `{Self}` has no name to give its modifier",
    label = "only a variable or a field names a flag",
    note = "name the flag: `name={{condition}}` or `name if condition`"
)]
pub trait Named {}

pub trait Flag {}

impl Flag for bool {}
impl<T: Flag> Flag for Option<T> {}
impl_for_pointers!(Flag {});
impl_for_lists!(Flag of Flag {});

pub trait FlagOrList {}

impl FlagOrList for bool {}
impl<T: FlagOrList> FlagOrList for Option<T> {}
impl_for_pointers!(FlagOrList {});
impl_for_lists!(FlagOrList of Value {});
