//! The type of the constants that a call defines for `strict`.

use core::marker::PhantomData;

/// The outcome of checking one value against the stylesheets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// The check passed, in the mode where a failure panics and so is a compile error.
    Required,
    /// The check passed, in the mode where a failure is a warning.
    Passes,
    /// The value is a bool, and its class has no rule.
    FlagFails,
    /// The class of a variant or field has no rule.
    MemberFails,
}

/// A verdict for the marker type `Marker`. Matching such a constant against a probe's result makes
/// the compiler infer the marker of the value's type.
pub type Marked<Marker> = Tagged<PhantomData<Marker>>;

/// A verdict with a type tag. A constant in a pattern needs a derived `PartialEq`, which a marker
/// has only inside a `PhantomData`, so the tag is that whole type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tagged<Tag>(pub Verdict, pub Tag);

impl<Marker> Marked<Marker> {
    /// A verdict of whichever marker type the compiler infers, to match a constant against.
    pub const ANY: Self = Self(Verdict::Passes, PhantomData);
}
