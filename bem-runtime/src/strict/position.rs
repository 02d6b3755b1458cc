//! The names that the stylesheets have at one position in a class, such as after `card--size-`. The
//! hash table decides most checks, and the text here is read only for a name that it lacks.

use super::relatives::{Difference, Ending, Missing, after_words};
use super::shapes::Member;
use super::table::hash_bytes;
use crate::near::{edits, same_start};

/// The most bytes of the stylesheets' names that are all compared with a name that has no rule, for
/// a "did you mean". Past this limit, a name is compared only if it shares a longer prefix than any
/// before it.
const MOST_COMPARED: usize = 4000;

/// Where a run-time value goes in a class, such as after `card--size-`, and the names that have a
/// rule there. `strict` looks up a type's variants and fields in it. Each list is one string, with
/// spaces between its items.
pub struct Position<'a> {
    /// The letter case that variants and fields have in the class, as an index into `Case::ALL`.
    pub case: usize,
    /// The hash table of the names that give the class a rule in the stylesheets, such as `large`
    /// for `.card--size-large`. If it is empty, every name passes.
    pub table: &'a [u8],
    /// The class being checked, with a space where the run-time value goes, as in `"card--size- "`.
    pub class: &'a str,
    /// The delimiter between a modifier's name and its value, for the fields of a spread
    /// (`..props`). It is empty if classes show no values.
    pub delimiter: &'a str,
    /// The names that have a rule, such as `small large`, as text for "did you mean" suggestions.
    pub words: &'a str,
    /// Prefixes that patterns such as `[class*=..]` or `allow = "icon-*"` accept, cut to whole
    /// words. A variant or field whose name begins with one needs no rule of its own.
    pub starts: &'a str,
    /// The class of the block or element, and then the stylesheets' classes that extend it with any
    /// delimiters. They are searched for a suggestion when the check fails.
    pub relatives: &'a str,
}

/// The struct field and the enum variant that produce a class, such as `Look::size` and
/// `Size::Large`, so that an error can name them. Each is paired with its type's name.
#[derive(Clone, Copy)]
pub struct Producer<'a> {
    pub field: Option<(&'a str, &'a Member)>,
    pub variant: Option<(&'a str, &'a Member)>,
    /// All variants of the enum being checked, so that one variant's rule is not suggested for
    /// another.
    pub siblings: &'a [Member],
    /// Whether the struct field being checked holds arbitrary text, which messages show as `*`.
    pub is_text: bool,
}

/// The text that a field or variant adds to a class, in three pieces, such as `size`, `-` and
/// `large`. Unused pieces are empty.
pub type Name<'a> = [&'a [u8]; 3];

impl<'a> Position<'a> {
    /// Returns the text that a field or variant adds to the class, such as `size-large`.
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

    /// Returns whether `name` begins with a prefix that a pattern such as `icon-*` accepts, so that
    /// it needs no rule of its own.
    pub const fn has_start_of(&self, name: Name<'_>) -> bool {
        let mut starts = self.starts.as_bytes();
        while !starts.is_empty() {
            if begins_with(name, take_word(&mut starts)) {
                return true;
            }
        }
        false
    }

    /// Returns the name in the stylesheets that `name` is most likely a typo of, to suggest it.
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

    /// Finds the rule to suggest for a `class` that has none: for `card--size-s`, one with other
    /// delimiters (`card-size_s`) or another modifier name (`card--scale-s`). A name like the
    /// enum's is best, and then the shortest. For a text field, only the text before the value is
    /// returned.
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

    /// Returns whether `rule` is the class of one of `variants`, and so should not be suggested for
    /// another. If `ExtraLarge` produces `card--extra-large`, that is no rule for `Large`.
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
