//! The code that a call with run-time inputs expands to: a tuple of [`Part`]s, passed to one of the
//! functions in this file.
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
//! Each class is written with a leading space, which is removed from the first class. Calls whose
//! parts have the same types share one function, so a call site only fills in the tuple.
//!
//! Start at `part.rs`. The other kinds of part are in `values`, `words`, `overrides` and `repeats`.
//! Parts write to a `sink`, which is a string (`owned`, kept by `cache`) or a formatter
//! (`display`).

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

/// Returns the `class` string for a `bem!` call with run-time inputs. It is borrowed from a cache
/// if the inputs have few possible values. `hash` identifies the call in that cache: the macro
/// computes it from everything in the call except the Rust expressions.
#[inline(always)]
pub fn classes(parts: impl Part, hash: u64) -> Cow<'static, str> {
    cached::<String, _>(parts, hash)
}

/// Returns a call's classes as a `String`, for the setting `dynamic = string`.
#[inline]
pub fn string(parts: impl Part) -> String {
    uncached::<String>(&parts)
}

/// Returns the CSS selector for a call's classes, cached in the same way as [`classes`].
#[inline(always)]
pub fn selector(parts: impl Part, hash: u64) -> Cow<'static, str> {
    cached::<Escaper, _>(parts, hash)
}

/// Returns a call's CSS selector as a `String`, for the setting `dynamic = string`.
#[inline]
pub fn selector_string(parts: impl Part) -> String {
    uncached::<Escaper>(&parts)
}

/// Returns a value that writes a call's classes when it is formatted, without allocating.
#[inline]
pub fn display(parts: impl Part) -> impl Display + Mix + Copy {
    display::Displayed(parts)
}

/// Builds a call's string, and caches it if the inputs have few possible values, as bools do. Calls
/// with the same hash and the same types produce the same results, so they share one cache entry.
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
