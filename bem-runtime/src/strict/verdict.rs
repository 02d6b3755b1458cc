//! The type of the constants that a call defines for `strict`.

use core::marker::PhantomData;

/// The outcome of checking at compile time that the classes from a value's type have rules.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// No class has been found without a rule so far, and finding one would be a compile error.
    Required,
    /// No class has been found without a rule so far, and finding one would be a warning, as
    /// `missing = warn` asks.
    Passes,
    /// The check failed because the value is a bool, and the class for `true` has no rule.
    FlagFails,
    /// The check failed because the class of an enum's variant or a struct's field has no rule.
    MemberFails,
}

/// The outcome of the `strict` check for the type that `Marker` describes. A call uses such a
/// constant as a pattern, which makes the compiler infer `Marker` from the user's expression.
pub type Marked<Marker> = Tagged<PhantomData<Marker>>;

/// The outcome of a `strict` check, tagged with the type that was checked. A constant in a pattern
/// needs a derived `PartialEq`, so `Tag` is a whole `PhantomData<T>`, which has one for any `T`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tagged<Tag>(pub Verdict, pub Tag);

impl<Marker> Marked<Marker> {
    /// A passing outcome for whichever type the compiler infers. A call matches it against the
    /// constant that runs the `strict` check, which forces that constant to be evaluated.
    pub const ANY: Self = Self(Verdict::Passes, PhantomData);
}
