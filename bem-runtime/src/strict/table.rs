//! A hash set of names, stored as one byte string. The compiler evaluates constants very slowly, so
//! comparing text would cost a millisecond for each variant.
//!
//! A name is a pair of hashes, for its key and its value. It takes a four-byte slot, at the index
//! that its hash selects or else the next free one (linear probing).

use alloc::vec::Vec;

/// The hash that replaces an absent half of a (modifier name, value) pair in the table of names
/// with a rule: the name when only a value is looked up, or the value of a bool.
pub const NOTHING: u32 = 0;
/// The hash that means "any value" in a lookup for a struct's text field, whose value is unknown at
/// compile time. It differs from `NOTHING` in every byte, as a real hash would.
pub const ANYTHING: u32 = 0x5bd1_e995;

/// A hash table in which no name has a rule, so that every lookup fails. It is one free slot.
pub(super) const EMPTY: &[u8] = &[0; 4];

/// Returns the 32-bit FNV-1a hash by which `word`, a modifier's name or value, is stored in the
/// table of names that have a rule.
pub const fn hash(word: &str) -> u32 {
    hash_bytes(word.as_bytes())
}

pub(super) const fn hash_bytes(mut bytes: &[u8]) -> u32 {
    let mut hash = 0x811c_9dc5_u32;
    while let [byte, rest @ ..] = bytes {
        (hash, bytes) = ((hash ^ *byte as u32).wrapping_mul(0x0100_0193), rest);
    }
    hash
}

/// Builds the hash table in which `strict` looks up variants and fields, from the hashes of each
/// modifier name and value that has a rule. More than half of its slots stay free.
pub fn new(names: &[(u32, u32)]) -> Vec<u8> {
    let mut table = alloc::vec![0; 4 * (2 * names.len() + 1)];
    for &(key, value) in names {
        let (at, bytes) = slot(&table, key, value);
        table[at..at + 4].copy_from_slice(&bytes);
    }
    table
}

pub(super) const fn has(table: &[u8], key: u32, value: u32) -> bool {
    table[slot(table, key, value).0] != 0
}

/// Returns the offset in the hash table where a modifier's name (`key`) and value are or would be
/// stored, and the four bytes to store. The first is never zero, because zero marks a free slot.
#[expect(clippy::cast_possible_truncation, reason = "it takes the hash apart")]
const fn slot(table: &[u8], key: u32, value: u32) -> (usize, [u8; 4]) {
    let (hash, len) = (key as u64 * 0x9e37_79b1 + value as u64, table.len());
    let bytes @ [a, b, c, d] =
        [hash as u8 | 1, (hash >> 8) as u8, (hash >> 16) as u8, (hash >> 24) as u8];
    let mut at = hash as u32 as usize % (len / 4) * 4;
    while table[at] != 0
        && !(table[at] == a && table[at + 1] == b && table[at + 2] == c && table[at + 3] == d)
    {
        at = (at + 4) % len;
    }
    (at, bytes)
}
