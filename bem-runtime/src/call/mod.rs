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
pub(crate) mod overrides;
pub(crate) mod part;
pub(crate) mod repeats;
mod sink;
mod stem;
pub(crate) mod values;
pub(crate) mod words;

use crate::mix::Mix;
use crate::selector::{Escaper, MOST_GROWTH};
use crate::text::Raw;
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt::{self, Display};
use part::{Part, Place};
use sink::{Room, Shown};

/// The classes of a call. `hash` is the macro's, of all in it but the Rust.
#[inline(always)]
pub fn classes<P: Part>(parts: P, hash: u64) -> Cow<'static, str> {
    cached(parts, hash, write_classes)
}

/// The classes of a call under `dynamic = string`.
#[inline]
pub fn string(parts: impl Part) -> String {
    write_classes(&parts)
}

/// The selector of a call.
#[inline(always)]
pub fn selector<P: Part>(parts: P, hash: u64) -> Cow<'static, str> {
    cached(parts, hash, write_selector)
}

/// The selector of a call under `dynamic = string`.
#[inline]
pub fn selector_string(parts: impl Part) -> String {
    write_selector(&parts)
}

/// The classes of a call, written when they are shown.
#[inline]
pub fn display(parts: impl Part) -> impl Display + Mix + Copy {
    Displayed(parts)
}

/// Calls with the same hash and the same types give the same results, and share them.
#[inline(always)]
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
fn cached<P: Part>(parts: P, hash: u64, write: impl Fn(&P) -> String) -> Cow<'static, str> {
    #[cfg(feature = "std")]
    if const { P::CHOICES.is_closed() } {
        let key = hash ^ P::CHOICES.fingerprint;
        // On wasm, bytes count for more than a few nanoseconds.
        if const { P::CHOICES.has_mix || cfg!(target_family = "wasm") } {
            return cache::get_or_write(&parts, key, write);
        }
        return Cow::Borrowed(cache::get(parts, key, write));
    }
    Cow::Owned(write(&parts))
}

#[inline(never)]
fn write_classes(parts: &impl Part) -> String {
    let mut classes = String::with_capacity(room_for(parts));
    parts.write(Place::START, &mut classes);
    if classes.starts_with(' ') {
        classes.remove(0);
    }
    classes
}

#[inline(never)]
fn write_selector(parts: &impl Part) -> String {
    let mut escaper = Escaper::with_capacity(MOST_GROWTH * room_for(parts));
    parts.write(Place::START, &mut escaper);
    escaper.finish()
}

#[inline(always)]
fn room_for(parts: &impl Part) -> usize {
    let mut room = Room(0);
    parts.write(Place::START, &mut room);
    room.0
}

#[derive(Clone, Copy)]
struct Displayed<P>(P);

impl<P: Part> Display for Displayed<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = Shown::new(f);
        self.0.write(Place::START, &mut shown);
        shown.result
    }
}

impl<P: Part> Mix for Displayed<P> {
    fn for_each_text(&self, each: &mut impl FnMut(Raw<'_>)) {
        each(Raw::Formatted(self));
    }
}
