//! What a call with run-time inputs expands to: a tuple of [`Part`]s, and one function here.
//!
//! ```text
//! bem!(card[size={size}, busy if busy], {class})
//!
//! classes(
//!     (keyed(size, "card", "card card--size-", b"-", Kebab), Some(" card--busy"), Plain(class)),
//!     HASH,
//! )
//! ```
//!
//! Each class begins with its space, and the first loses it. Calls whose parts have the same
//! types share one function, so a call site only fills in the tuple.

#[cfg(feature = "std")]
mod cache;
mod display;
pub(crate) mod overrides;
mod owned;
pub(crate) mod part;
pub(crate) mod repeats;
mod sink;
mod stem;
pub(crate) mod values;
pub(crate) mod words;

use crate::mix::Mix;
use crate::selector::Escaper;
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt::Display;
use owned::Owned;
use part::Part;

/// The classes of a call. `hash` is the macro's, of all in it but the Rust.
#[inline(always)]
pub fn classes(parts: impl Part, hash: u64) -> Cow<'static, str> {
    cached::<String, _>(parts, hash)
}

/// The classes of a call under `dynamic = string`.
#[inline]
pub fn string(parts: impl Part) -> String {
    uncached::<String>(&parts)
}

/// The selector of a call.
#[inline(always)]
pub fn selector(parts: impl Part, hash: u64) -> Cow<'static, str> {
    cached::<Escaper, _>(parts, hash)
}

/// The selector of a call under `dynamic = string`.
#[inline]
pub fn selector_string(parts: impl Part) -> String {
    uncached::<Escaper>(&parts)
}

/// The classes of a call, written when they are shown.
#[inline]
pub fn display(parts: impl Part) -> impl Display + Mix + Copy {
    display::Displayed(parts)
}

/// Calls with the same hash and the same types give the same results, and share them.
#[inline(always)]
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
fn cached<O: Owned, P: Part>(parts: P, hash: u64) -> Cow<'static, str> {
    #[cfg(feature = "std")]
    if const { P::CHOICES.is_closed() } {
        return cache::get::<O, P>(parts, hash ^ P::CHOICES.fingerprint);
    }
    Cow::Owned(uncached::<O>(&parts))
}

#[inline(never)]
fn uncached<O: Owned>(parts: &impl Part) -> String {
    owned::write::<O>(parts)
}
