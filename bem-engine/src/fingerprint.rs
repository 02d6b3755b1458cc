//! Computes the hashes that identify calls and derived types in the runtime's cache.

use proc_macro2::Literal;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Hashes `meaning` to an integer literal, by which generated code identifies a call or a derived
/// type in the runtime's cache.
pub fn fingerprint(meaning: &impl Hash) -> Literal {
    Literal::u64_unsuffixed(hash(meaning))
}

/// Hashes `meaning`, such as a call's classes, to a number that identifies it. The result is the
/// same in every run of one compiler version.
pub fn hash(meaning: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    meaning.hash(&mut hasher);
    hasher.finish()
}
