//! Makes the compiler tell `cargo bem` the type of a value in braces. Only the command's own build
//! generates code that uses this module.
//!
//! A macro cannot see types, but a compiler warning can print one. In the command's build, each
//! pair of braces passes a [`BemTypeReport`] to `mem::forget`. The lint `forgetting_copy_types` then
//! prints that type with its numbers, and the command reads the numbers from the warning.

use crate::strict::Marked;
use alloc::string::String;

/// The number that stands for a type whose words cannot be listed, such as text.
pub const TEXT: u64 = 0;
/// The number that stands for `bool`.
pub const FLAG: u64 = 1;
/// The most generic fields of one struct whose types a report can carry.
pub const MOST_GENERIC_FIELDS: usize = 8;

/// A type whose name says that the value at the probe `PROBE` has the type `TYPE`. For a derived
/// struct, `A` to `H` are the types of its generic fields.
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

/// Links a marker type of `strict` to the report that names it. The derives implement this trait.
pub trait Reportable<const PROBE: u64> {
    /// The [`BemTypeReport`] with this marker's number.
    type Report: Default;
}

impl<const PROBE: u64> Reportable<PROBE> for String {
    type Report = BemTypeReport<PROBE, TEXT>;
}

impl<const PROBE: u64> Reportable<PROBE> for bool {
    type Report = BemTypeReport<PROBE, FLAG>;
}

/// Returns the report for a value whose type has the marker `M`.
#[must_use]
pub fn report<const PROBE: u64, M: Reportable<PROBE>>(_: Marked<M>) -> M::Report {
    M::Report::default()
}
