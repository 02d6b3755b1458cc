//! The names that the stylesheets have at one position in a class, such as after `card--size-`. The
//! hash table decides most checks, and the text here is read only for a name that it lacks.

use super::relatives::{Difference, Ending, Missing, after_words};
use super::shapes::Member;
use super::table::hash_bytes;
use crate::near::{edits, same_start};

/// The number of bytes of known names that are all compared with a missing name, to find a typo.
/// Past this limit, a name is compared only if it shares a longer prefix than any before it.
const MOST_COMPARED: usize = 4000;

/// One position in a class that a value fills, and the names that have a rule there. Each list is
/// one string, with spaces between its words.
pub struct Position<'a> {
    /// The case of the names, as an index into `Case::ALL`.
    pub case: usize,
    /// The hash table of the names that have a rule. If it is empty, every name passes.
    pub table: &'a [u8],
    /// The class, with a space where the name goes, as in `"card--size- "`.
    pub class: &'a str,
    /// The delimiter between a spread's field and its value. It is empty if classes show no values.
    pub delimiter: &'a str,
    /// The names in `table` as text, for suggestions.
    pub words: &'a str,
    /// Prefixes, in whole words, that make any name which begins with them pass.
    pub starts: &'a str,
    /// The base class and then the rules that extend it in any way, for suggestions.
    pub relatives: &'a str,
}

/// The struct field and the enum variant that produce a class, each paired with its type's name.
#[derive(Clone, Copy)]
pub struct Producer<'a> {
    pub field: Option<(&'a str, &'a Member)>,
    pub variant: Option<(&'a str, &'a Member)>,
    /// The variants of the same enum.
    pub siblings: &'a [Member],
    /// Whether the field's value is arbitrary text, which messages show as `*`.
    pub is_text: bool,
}

/// A name in three pieces: a key, a delimiter and a value. Unused pieces are empty.
pub type Name<'a> = [&'a [u8]; 3];

impl<'a> Position<'a> {
    /// Returns the name that a field or variant puts at this position, such as `size-large`.
    pub const fn name(&self, Producer { field, variant, is_text, .. }: Producer<'a>) -> Name<'a> {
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

    /// Returns whether `name` begins with one of the prefixes in `starts`.
    pub const fn has_start_of(&self, name: Name<'_>) -> bool {
        let mut starts = self.starts.as_bytes();
        while !starts.is_empty() {
            if begins_with(name, take_word(&mut starts)) {
                return true;
            }
        }
        false
    }

    /// Returns the known name that `name` is most likely a typo of.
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

    /// Returns the closest rule that has the words of the missing `class`, or else its value. Among
    /// keys, one that is named like the enum is best, and otherwise the shortest is. For a text
    /// field, the result is only the rule's text before the value.
    pub const fn relative(
        &self,
        class: &[u8],
        producer: Producer<'_>,
    ) -> Option<(&'a [u8], Difference)> {
        let mut rules = self.relatives.as_bytes();
        let (base, before) = (take_word(&mut rules), word(self.class, 0));
        let (class, ending) = match (producer.field, self.name(producer)) {
            (Some(_), [_, _, b"*"]) => (class.split_at(class.len() - 1).0, Ending::Text),
            (Some(_), [_, _, []]) => (class, Ending::Flag),
            (Some(_), [_, _, value]) => (class, Ending::Value(class.len() - value.len())),
            (None, _) => (class, Ending::Value(before.len())),
        };
        let (missing, mut best, mut least_cost) =
            (Missing { class, base, ending }, None, usize::MAX);
        while !rules.is_empty() {
            let rule = take_word(&mut rules);
            let Some(difference) = missing.compare(rule) else { continue };
            if producer.field.is_none() && self.is_produced(rule, producer.siblings) {
                continue;
            }
            let cost = match (difference, producer.variant, after_words(rule, base)) {
                (Difference::Delimiters, ..) => {
                    return Some((missing.counterpart(rule), difference));
                }
                (_, Some((name, _)), Some(key)) if after_words(key, name.as_bytes()).is_some() => 0,
                _ => rule.len(),
            };
            if cost < least_cost {
                (best, least_cost) = (Some((rule, difference)), cost);
            }
        }
        best
    }

    /// Returns whether one of `variants` produces `rule` at this position. If `ExtraLarge` produces
    /// `card--extra-large`, that rule is not `Large` under the key `extra`.
    const fn is_produced(&self, rule: &[u8], mut variants: &[Member]) -> bool {
        let (before, after) = (word(self.class, 0), word(self.class, 1));
        if same_start(rule, before) < before.len() || rule.len() < before.len() + after.len() {
            return false;
        }
        let hash = hash_bytes(rule.split_at(rule.len() - after.len()).0.split_at(before.len()).1);
        while let [variant, others @ ..] = variants {
            if variant.hashes[self.case] == hash {
                return true;
            }
            variants = others;
        }
        false
    }
}

/// Returns whether `name` begins with `start` at a word boundary. A capital also begins a word.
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

/// Returns the word at index `position` in a space-separated list.
pub const fn word(list: &str, mut position: usize) -> &[u8] {
    let mut words = list.as_bytes();
    while position > 0 {
        take_word(&mut words);
        position -= 1;
    }
    take_word(&mut words)
}

/// Removes the first word from a space-separated list, and returns it.
const fn take_word<'a>(words: &mut &'a [u8]) -> &'a [u8] {
    let mut rest = *words;
    while let [b'!'..=u8::MAX, after @ ..] = rest {
        rest = after;
    }
    let word = words.split_at(words.len() - rest.len()).0;
    *words = if let [_, after @ ..] = rest { after } else { rest };
    word
}
