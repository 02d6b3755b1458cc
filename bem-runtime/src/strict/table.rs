//! A set of names as one byte string. The compiler evaluates a constant very slowly, so comparing
//! text there would cost a millisecond for each variant.
//!
//! A name is the hash of a key and that of a value. Each takes a slot of four bytes, at the place
//! that it points to or the next free one.

use alloc::vec::Vec;

/// In place of a hash: the key outside a spread, and the value of a flag.
pub const NOTHING: u32 = 0;
/// The value of a field that is text. It differs from that in every byte, as a hash would.
pub const ANYTHING: u32 = 0x5bd1_e995;

/// FNV-1a
pub fn hash(word: &str) -> u32 {
    word.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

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

/// Where the name is or would go, and its bytes, of which the first is never zero.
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
