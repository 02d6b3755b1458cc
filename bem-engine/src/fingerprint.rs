//! Computes the hashes that identify calls and derived types in the runtime's cache.

use proc_macro2::Literal;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Hashes `meaning` and returns the hash as an integer literal for generated code.
pub fn fingerprint(meaning: &impl Hash) -> Literal {
    Literal::u64_unsuffixed(hash(meaning))
}

/// Hashes `meaning`. The result is the same in every run of one compiler version.
pub fn hash(meaning: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    meaning.hash(&mut hasher);
    hasher.finish()
}
