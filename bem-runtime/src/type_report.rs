//! Makes the compiler tell `cargo bem` the type of a value in braces. Only the command's own build
//! generates code that uses this module.
//!
//! A macro cannot see types, but a compiler warning can print one. In the command's build, each
//! pair of braces passes a [`BemTypeReport`] to `mem::forget`. The lint `forgetting_copy_types` then
//! prints that type with its numbers, and the command reads the numbers from the warning.

use crate::strict::Marked;
use alloc::string::String;

/// The type number that tells `cargo bem` that a value's possible texts cannot be listed, as for a
/// `String`.
pub const TEXT: u64 = 0;
/// The type number that tells `cargo bem` that a value is a `bool`.
pub const FLAG: u64 = 1;
/// The most generic fields of one derived struct whose types can be reported to `cargo bem`.
/// [`BemTypeReport`] has a parameter for each.
pub const MOST_GENERIC_FIELDS: usize = 8;

/// Tells `cargo bem` the type of a run-time value, by being printed in a compiler warning. `PROBE`
/// numbers the value, such as `{size}` in one call, and `TYPE` numbers its type. For a derived
/// struct, `A` to `H` number the types of its generic fields.
///
/// All the parameters are numbers, because the compiler abbreviates nested types in messages.
#[derive(Clone, Copy, Default)]
pub struct BemTypeReport<
    const PROBE: u64,
    const TYPE: u64,
    const A: u64 = TEXT,
    const B: u64 = TEXT,
    const C: u64 = TEXT,
    const D: u64 = TEXT,
    const E: u64 = TEXT,
    const F: u64 = TEXT,
    const G: u64 = TEXT,
    const H: u64 = TEXT,
>;

/// Links a type's marker (the type that describes it for compile-time checks) to the
/// [`BemTypeReport`] that names it to `cargo bem`. The derives implement this trait.
pub trait Reportable<const PROBE: u64> {
    /// The [`BemTypeReport`] whose printed name tells `cargo bem` which type a value has.
    type Report: Default;
}

impl<const PROBE: u64> Reportable<PROBE> for String {
    type Report = BemTypeReport<PROBE, TEXT>;
}

impl<const PROBE: u64> Reportable<PROBE> for bool {
    type Report = BemTypeReport<PROBE, FLAG>;
}

/// Returns a value whose type, once a compiler warning prints it, tells `cargo bem` that the
/// run-time value numbered `PROBE` has the type that `M` describes.
#[must_use]
pub fn report<const PROBE: u64, M: Reportable<PROBE>>(_: Marked<M>) -> M::Report {
    M::Report::default()
}
