//! Turns a user's expression into what its place in a call takes, or refuses its type with
//! exactly one error.
//!
//! Method lookup takes the first level, from [`Probe`] down to [`Refused`], whose impl fits the
//! type. So a `Value` comes before an `AsRef<str>`, which one trait could not do. A method that
//! refuses has a bound that the type cannot meet, which gives the message, and returns something
//! harmless, so that the calls around it have nothing to report.
//!
//! This also does for a "not a bool" bound, which Rust lacks. A trait for what is allowed in a
//! name would shut out generic code and users' own values.

#![allow(missing_docs, clippy::must_use_candidate, reason = "only expansions call these")]
#![expect(clippy::unused_self, reason = "a method that refuses is never run")]

use crate::choices::Choices;
use crate::mix::Mix;
use crate::modifiers::{Fields, Modifiers, Pushed};
use crate::value::Value;
use core::ops::Deref;

/// Wraps an expression, to call the method for its place in the call.
#[inline]
pub fn probe<T: ?Sized>(input: &T) -> Probe<'_, T> {
    Probe(Accepted(Text(OptionalText(Refused(input)))))
}

macro_rules! levels {
    ($($level:ident => $next:ident,)*) => {$(
        pub struct $level<'a, T: ?Sized>($next<'a, T>);

        impl<'a, T: ?Sized> Deref for $level<'a, T> {
            type Target = $next<'a, T>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
    )*};
}

levels! {
    Probe => Accepted,
    Accepted => Text,
    Text => OptionalText,
    OptionalText => Refused,
}

pub struct Refused<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized> Refused<'a, T> {
    #[inline]
    pub(crate) fn input(&self) -> &'a T {
        self.0
    }
}

/// Methods that all give the same for a type.
macro_rules! accept {
    ($($method:ident),* => |$input:ident| -> $type:ty $body:block) => {$(
        #[inline]
        pub fn $method(&self) -> $type {
            let $input = self.input();
            $body
        }
    )*};
}

impl<'a, T: Value + ?Sized> Probe<'a, T> {
    /// For a derived field. [`Open`] has the constant for other types.
    pub const CHOICES: Choices = T::__CHOICES;

    #[inline]
    pub fn value(self) -> &'a T {
        self.input()
    }
}

pub trait Open {
    const CHOICES: Choices = Choices::OPEN;
}

impl<T: ?Sized> Open for Probe<'_, T> {}

impl<'a, T: Mix + ?Sized> Probe<'a, T> {
    #[inline]
    pub fn mix(self) -> &'a T {
        self.input()
    }
}

impl<'a, T: Fields + ?Sized> Probe<'a, T> {
    #[inline]
    pub fn spread(self) -> &'a T {
        self.input()
    }
}

impl<'a, T: Modifiers + ?Sized> Accepted<'a, T> {
    accept!(spread => |modifiers| -> Pushed<&'a T> { Pushed(modifiers) });
}

impl<'a, T: Value + ?Sized> Accepted<'a, T> {
    accept!(word, unnamed_value => |value| -> &'a T { value });
}

impl<'a, T: AsRef<str> + ?Sized> Text<'a, T> {
    accept!(value, word, unnamed_value, mix => |text| -> &'a str { text.as_ref() });
}

impl<'a, T: MaybeText + ?Sized> OptionalText<'a, T> {
    accept!(value, word, unnamed_value, mix => |text| -> Option<&'a str> { text.text() });
}

pub trait MaybeText {
    fn text(&self) -> Option<&str>;
}

impl<T: AsRef<str>> MaybeText for Option<T> {
    #[inline]
    fn text(&self) -> Option<&str> {
        self.as_ref().map(T::as_ref)
    }
}

impl_for_pointers!(MaybeText {
    #[inline]
    fn text(&self) -> Option<&str> {
        T::text(self)
    }
});

type Harmless = &'static str;

impl<T: FlagOrList + ?Sized> Probe<'_, T> {
    pub fn word(self) -> Harmless
    where
        T: SingleWord,
    {
        ""
    }
}

impl<T: Flag + ?Sized> Probe<'_, T> {
    pub fn unnamed_value(self) -> Harmless
    where
        T: Named,
    {
        ""
    }
}

impl<T: ?Sized> Refused<'_, T> {
    pub fn value(&self) -> Harmless
    where
        T: Value,
    {
        ""
    }

    pub fn word(&self) -> Harmless
    where
        T: Value,
    {
        ""
    }

    pub fn unnamed_value(&self) -> Harmless
    where
        T: Value,
    {
        ""
    }

    pub fn mix(&self) -> Harmless
    where
        T: Mix,
    {
        ""
    }

    pub fn spread(&self) -> Pushed<(Harmless, bool)>
    where
        T: Modifiers,
    {
        Pushed(("", false))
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
    label = "only a variable, a field or a call with no arguments names a flag",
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
