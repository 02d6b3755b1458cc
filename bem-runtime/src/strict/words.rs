//! The words that the sheets have in one class. They are one string, as that costs the compiler the
//! same however many they are.

use crate::near::{edits, same_start};
use core::cmp::Ordering;

/// Bytes on each side of a name's place among the words, in which a near one is sought.
const NEIGHBOURHOOD: usize = 2000;

/// A name in pieces, such as a key, a delimiter and a value, as a constant cannot cheaply join them.
pub type Name<'a> = [&'a str; 3];

/// A class with a gap in it, and what may fill that.
pub struct Gap<'a> {
    pub before: &'a str,
    pub after: &'a str,
    /// Sorted, each followed by a space. `key-*` stands for a key that has some values.
    pub words: &'a str,
    /// The same for the first words of names that pass however they go on.
    pub starts: &'a str,
}

impl<'a> Gap<'a> {
    pub(super) const fn has(&self, name: Name<'_>) -> bool {
        if search(self.words.as_bytes(), name).is_ok() {
            return true;
        }
        let mut starts = self.starts.as_bytes();
        while !starts.is_empty() {
            if begins_with(name, take_word(&mut starts)) {
                return true;
            }
        }
        false
    }

    /// The word that `name` may be a misspelling of, or none.
    pub(super) const fn nearest(&self, name: Name<'_>, joined: &[u8]) -> &'a [u8] {
        let words = self.words.as_bytes();
        let (Ok(at) | Err(at)) = search(words, name);
        let mut rest = words.split_at(word_start(words, at.saturating_sub(NEIGHBOURHOOD))).1;
        let (mut nearest, mut fewest): (&[u8], _) = (&[], usize::MAX);
        while rest.len() > words.len().saturating_sub(at + NEIGHBOURHOOD) {
            let word = take_word(&mut rest);
            match edits(joined, word) {
                Some(edits) if edits < fewest => (nearest, fewest) = (word, edits),
                _ => {}
            }
        }
        nearest
    }
}

/// Where the name is among the words, or where it would be.
const fn search(words: &[u8], name: Name<'_>) -> Result<usize, usize> {
    let (mut low, mut high) = (0, words.len());
    while low < high {
        let start = word_start(words, low + (high - low) / 2);
        match compare(name, words, start) {
            (Ordering::Equal, _) => return Ok(start),
            (Ordering::Less, _) => high = start,
            (Ordering::Greater, at) => low = word_end(words, at) + 1,
        }
    }
    Err(low)
}

/// Compares the name with the word that begins at `at`, and gives the place where they part.
const fn compare(name: Name<'_>, words: &[u8], mut at: usize) -> (Ordering, usize) {
    let mut pieces: &[&str] = &name;
    while let [piece, others @ ..] = pieces {
        let mut bytes = piece.as_bytes();
        while let [byte, rest @ ..] = bytes {
            if *byte != words[at] {
                return (if *byte < words[at] { Ordering::Less } else { Ordering::Greater }, at);
            }
            (bytes, at) = (rest, at + 1);
        }
        pieces = others;
    }
    (if words[at] == b' ' { Ordering::Equal } else { Ordering::Less }, at)
}

/// Whether `start` is some whole words of the name. A capital also begins a word.
const fn begins_with(name: Name<'_>, start: &[u8]) -> bool {
    let (mut pieces, mut left): (&[&str], _) = (&name, start);
    while let [piece, others @ ..] = pieces {
        let same = same_start(piece.as_bytes(), left);
        match (piece.as_bytes().split_at(same).1, left.split_at(same).1) {
            ([] | [b'-' | b'_' | b'A'..=b'Z', ..], []) => return true,
            (_, []) => return matches!(start, [.., b'-' | b'_']),
            ([], rest) => (pieces, left) = (others, rest),
            _ => break,
        }
    }
    false
}

const fn take_word<'a>(words: &mut &'a [u8]) -> &'a [u8] {
    let (word, rest) = words.split_at(word_end(words, 0));
    *words = rest.split_at(1).1;
    word
}

const fn word_start(words: &[u8], mut at: usize) -> usize {
    while at > 0 && words[at - 1] != b' ' {
        at -= 1;
    }
    at
}

const fn word_end(words: &[u8], mut at: usize) -> usize {
    while words[at] != b' ' {
        at += 1;
    }
    at
}
