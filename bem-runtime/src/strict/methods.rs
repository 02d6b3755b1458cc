//! The methods that a call puts after its `probe`. Each only gives the probe back, and method
//! lookup takes the first level whose impl fits the type, so a type with no closed set passes.

#![expect(clippy::unused_self, reason = "the receiver's type picks the method")]

use super::{AnySheet, Anything, FieldsPass, Passes, Sheet};
use crate::probe::{Accepted, Probe, Refused, probe};
use core::marker::PhantomData;
use core::ops::Deref;

/// A method for `missing = error`, and one for `missing = warn`, whose closure is never run.
macro_rules! check {
    ($require:ident, $judge:ident: $checked:ty) => {
        #[inline]
        pub fn $require<S>(&self) -> Probe<'a, T>
        where
            $checked: Passes<S>,
        {
            probe(self.input())
        }

        #[inline]
        pub fn $judge<S>(&self, _: impl FnOnce(Verdict<$checked, S>)) -> Probe<'a, T> {
            probe(self.input())
        }
    };
}

impl<'a, T: Passes<AnySheet> + ?Sized> Probe<'a, T> {
    /// For a derived field. [`NotKnown`] has the constant for other types.
    pub const IS_KNOWN: bool = true;

    check!(require_value, judge_value: T);
}

pub trait NotKnown {
    const IS_KNOWN: bool = false;
}

impl<T: ?Sized> NotKnown for Probe<'_, T> {}

impl<'a, T: FieldsPass<AnySheet, true> + ?Sized> Probe<'a, T> {
    check!(require_fields, judge_fields: Spread<T, true>);
}

impl<'a, T: FieldsPass<AnySheet, false> + ?Sized> Accepted<'a, T> {
    check!(require_fields, judge_fields: Spread<T, false>);
}

impl<'a, T: ?Sized> Refused<'a, T> {
    check!(require_value, judge_value: Unknown);
    check!(require_fields, judge_fields: Unknown);
}

pub struct Spread<T: ?Sized, const IS_WHOLE: bool>(PhantomData<T>);

impl<S, const W: bool, T: FieldsPass<S, W> + ?Sized> Passes<S> for Spread<T, W> {}

pub struct Unknown;

impl<S> Passes<S> for Unknown {}

/// Its `culprit` is the call's local type that is at fault, whose `report` is deprecated.
pub struct Verdict<T: ?Sized, S, const LEVEL: u8 = 0>(PhantomData<S>, PhantomData<T>);

impl<T: Passes<S> + ?Sized, S> Verdict<T, S> {
    pub fn culprit<G, N>(&self, _: G, _: N) -> Anything {
        Anything
    }
}

impl<T: Passes<Sheet<C, Anything, N>> + ?Sized, C, G, N> Verdict<T, Sheet<C, G, N>, 1> {
    pub fn culprit(&self, flag: G, _: N) -> G {
        flag
    }
}

impl<T: ?Sized, S> Verdict<T, S, 2> {
    pub fn culprit<G, N>(&self, _: G, names: N) -> N {
        names
    }
}

macro_rules! levels {
    ($($level:literal => $next:literal),*) => {$(
        impl<T: ?Sized, S> Deref for Verdict<T, S, $level> {
            type Target = Verdict<T, S, $next>;

            fn deref(&self) -> &Self::Target {
                &Verdict(PhantomData, PhantomData)
            }
        }
    )*};
}

levels!(0 => 1, 1 => 2);
