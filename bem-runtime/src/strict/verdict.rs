//! The type of a call's constants.

use core::marker::PhantomData;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// It passes, or it would have panicked.
    Required,
    Passes,
    FlagFails,
    MemberFails,
}

/// Matching one against a probe's tells the compiler the marker of the value's type.
pub type Marked<Marker> = Tagged<PhantomData<Marker>>;

/// A pattern needs a derived `PartialEq`, which a marker has only inside a `PhantomData`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tagged<Tag>(pub Verdict, pub Tag);
