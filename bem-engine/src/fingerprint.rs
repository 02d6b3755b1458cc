//! Computes the hashes that identify calls and derived types in the runtime's cache.

use proc_macro2::Literal;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Hashes `meaning` and returns the hash as an integer literal for generated code.
pub fn fingerprint(meaning: &impl Hash) -> Literal {
    let mut hasher = DefaultHasher::new();
    meaning.hash(&mut hasher);
    Literal::u64_unsuffixed(hasher.finish())
}
