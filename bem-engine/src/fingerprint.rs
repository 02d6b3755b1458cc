//! The hashes by which the runtime's cache tells calls and derived types apart.

use proc_macro2::Literal;
use std::hash::{DefaultHasher, Hash, Hasher};

pub fn fingerprint(meaning: &impl Hash) -> Literal {
    let mut hasher = DefaultHasher::new();
    meaning.hash(&mut hasher);
    Literal::u64_unsuffixed(hasher.finish())
}
