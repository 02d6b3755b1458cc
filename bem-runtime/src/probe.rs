//! Converts a user's expression to the type that its position in a call needs, or rejects it with
//! exactly one compile error.
//!
//! An expansion writes `probe(&expression).value()`, or `.word()`, `.unnamed_value()`, `.mix()` or
//! `.spread()`. [`Probe`] dereferences through a chain of wrappers down to [`Refused`], and method
//! lookup picks the first wrapper whose impl fits the type (autoderef specialization). So a `Value`
//! takes priority over an `AsRef<str>`, which one trait could not express. A rejecting method has a
//! bound that the type cannot meet, which produces the message. It returns a harmless type, so that
//! the surrounding code causes no further errors.
//!
//! The same lookup replaces a "not a bool" bound, which Rust lacks. A trait that listed the types
//! allowed in a name would shut out generic code and users' own values.

#![allow(missing_docs, clippy::must_use_candidate, reason = "only expansions call these")]
#![expect(clippy::unused_self, reason = "a method that refuses is never run")]

use crate::choices::Choices;
use crate::mix::Mix;
use crate::modifiers::{Fields, Modifiers, Pushed};
use crate::value::Value;
use core::ops::Deref;

/// Wraps a user's expression from a `bem!` call. A method of the wrapper, such as `.value()` for
/// `size={size}` or `.spread()` for `..props`, then converts it or rejects its type.
#[inline]
pub fn probe<T: ?Sized>(input: &T) -> Probe<'_, T> {
    Probe(Accepted(Text(OptionalText(Refused(input)))))
}

/// Defines the wrappers around a user's expression. Each dereferences to the next, so method lookup
/// tries their conversions in order, and takes the first that fits the expression's type.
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

/// The innermost wrapper around a user's expression. Method lookup reaches it only if no conversion
/// fits the expression's type, and its methods then cause one clear compile error.
pub struct Refused<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized> Refused<'a, T> {
    #[inline]
    pub(crate) fn input(&self) -> &'a T {
        self.0
    }
}

/// Defines several methods that convert a user's expression in the same way. Each is for one use in
/// a call, such as `value` for `size={size}` or `word` for `col-{n}`.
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
    /// Counts the results that a derived struct's field of type `T` can produce, to decide whether
    /// calls are cached. If `T` is no `Value`, [`Open`] supplies this constant.
    pub const CHOICES: Choices = T::__CHOICES;

    #[inline]
    pub fn value(self) -> &'a T {
        self.input()
    }
}

/// Supplies `Probe::CHOICES`, which decides caching, for a derived struct's field whose type is no
/// `Value`. That field then causes one compile error instead of two.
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

/// An `Option` of any `AsRef<str>`, or a pointer to one, which a call accepts as optional text.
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

/// The type that replaces a user's expression when its own type is rejected. A call accepts it as a
/// value or as classes, so no further compile error follows.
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

/// A bound that no type meets. It carries the compile error for a bool or a list inside a name, as
/// in `col-{is_wide}`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of a name, which takes a single word",
    label = "a bool or a list, not text, a number or a derived enum",
    note = "for a bool, write `name if condition`; for a list, `block[name={{list}}]`"
)]
pub trait SingleWord {}

/// A bound that no type meets. It carries the compile error for a bool that has no name to give its
/// modifier, as in `card[{a && b}]`.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` has no name to give its modifier",
    label = "only a variable, a field or a call with no arguments names a flag",
    note = "name the flag: `name={{condition}}` or `name if condition`"
)]
pub trait Named {}

/// A `bool`, alone or inside an `Option`, a pointer or a list. As a modifier it needs a name, so
/// this trait lets a call reject `card[{a && b}]`.
pub trait Flag {}

impl Flag for bool {}
impl<T: Flag> Flag for Option<T> {}
impl_for_pointers!(Flag {});
impl_for_lists!(Flag of Flag {});

/// Bools and lists, which a call rejects inside a name such as `col-{n}`, because that needs a
/// single piece of text.
pub trait FlagOrList {}

impl FlagOrList for bool {}
impl<T: FlagOrList> FlagOrList for Option<T> {}
impl_for_pointers!(FlagOrList {});
impl_for_lists!(FlagOrList of Value {});
