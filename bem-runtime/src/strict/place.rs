//! What the sheets have at one place in a class, in words. Only a name that the table lacks needs
//! them.

use super::shapes::Member;
use crate::near::{edits, same_start};

/// Bytes of words that are all compared with a wrong name. After them, one is compared only if it
/// begins more like the name than any before it.
const MOST_COMPARED: usize = 4000;

/// Each list is one string, with spaces between its words.
pub struct Place<'a> {
    /// A `Case`.
    pub case: usize,
    /// The names that have a rule. If it is empty, any name does.
    pub table: &'a [u8],
    /// With a space where the name goes.
    pub class: &'a str,
    /// What follows the name of a spread's field. It is empty if classes show no values.
    pub delimiter: &'a str,
    /// The table's names.
    pub words: &'a str,
    /// The first words of names that pass however they go on.
    pub starts: &'a str,
}

/// The field and the variant that give a class, each after the name of its type.
#[derive(Clone, Copy)]
pub struct Culprit<'a> {
    pub field: Option<(&'a str, &'a Member)>,
    pub variant: Option<(&'a str, &'a Member)>,
    pub is_text: bool,
}

/// A key, a delimiter and a value.
pub type Name<'a> = [&'a [u8]; 3];

impl<'a> Place<'a> {
    pub const fn name(&self, Culprit { field, variant, is_text }: Culprit<'a>) -> Name<'a> {
        let value = match variant {
            Some((_, variant)) => word(variant.names, 1 + self.case),
            None if is_text => b"*",
            None => b"",
        };
        match field {
            None => [value, b"", b""],
            Some((_, field)) if value.is_empty() || self.delimiter.is_empty() => {
                [word(field.names, 1 + self.case), b"", b""]
            }
            Some((_, field)) => {
                [word(field.names, 1 + self.case), self.delimiter.as_bytes(), value]
            }
        }
    }

    pub const fn has_start_of(&self, name: Name<'_>) -> bool {
        let mut starts = self.starts.as_bytes();
        while !starts.is_empty() {
            if begins_with(name, take_word(&mut starts)) {
                return true;
            }
        }
        false
    }

    /// The word that `name` may be a misspelling of.
    pub const fn nearest(&self, name: &[u8]) -> Option<&'a [u8]> {
        let (mut words, mut nearest, mut fewest) = (self.words.as_bytes(), None, usize::MAX);
        let mut most_shared = 0;
        while !words.is_empty() {
            let word = take_word(&mut words);
            let shared = same_start(name, word);
            if self.words.len() - words.len() < MOST_COMPARED || shared > most_shared {
                most_shared = if shared > most_shared { shared } else { most_shared };
                match edits(name, word) {
                    Some(edits) if edits < fewest => (nearest, fewest) = (Some(word), edits),
                    _ => {}
                }
            }
        }
        nearest
    }
}

/// Whether `start` is some whole words of the name. A capital also begins a word.
const fn begins_with(name: Name<'_>, start: &[u8]) -> bool {
    let (mut pieces, mut left): (&[&[u8]], _) = (&name, start);
    while let [piece, others @ ..] = pieces {
        let same = same_start(piece, left);
        match (piece.split_at(same).1, left.split_at(same).1) {
            ([] | [b'-' | b'_' | b'A'..=b'Z', ..], []) => return true,
            (_, []) => return matches!(start, [.., b'-' | b'_']),
            ([], rest) => (pieces, left) = (others, rest),
            _ => break,
        }
    }
    false
}

/// The word at this position in a list.
pub const fn word(list: &str, mut position: usize) -> &[u8] {
    let mut words = list.as_bytes();
    while position > 0 {
        take_word(&mut words);
        position -= 1;
    }
    take_word(&mut words)
}

const fn take_word<'a>(words: &mut &'a [u8]) -> &'a [u8] {
    let mut rest = *words;
    while let [b'!'..=u8::MAX, after @ ..] = rest {
        rest = after;
    }
    let word = words.split_at(words.len() - rest.len()).0;
    *words = if let [_, after @ ..] = rest { after } else { rest };
    word
}
