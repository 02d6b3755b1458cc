//! Finds the rule that a missing class would have under another key or with other delimiters.
//!
//! The macro calls this for literal names, and a failing `strict` check calls it for variants and
//! fields, so it is `const`. Names are compared by their letters, whatever their case and their
//! delimiters.

use crate::near::same_start;

/// A class that has no rule, such as `card--size-small`.
#[derive(Clone, Copy)]
pub struct Missing<'a> {
    /// The class, or its text before the value if the ending is [`Ending::Text`].
    pub class: &'a [u8],
    /// The block or element that the class extends, such as `card`.
    pub base: &'a [u8],
    pub ending: Ending,
}

/// What a missing class ends with.
#[derive(Clone, Copy)]
pub enum Ending {
    /// The name of a flag.
    Flag,
    /// A value, which begins at this offset in the class.
    Value(usize),
    /// Text that is known only at run time.
    Text,
}

/// How a rule differs from a missing class. The examples are for `card--size-small`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Difference {
    /// The rule has the same words, as `card-size_small` does.
    Delimiters,
    /// The rule has the same value under another key or none, as `card--small` does.
    Key,
}

impl Missing<'_> {
    /// Returns how `rule` differs from this class, or `None` if the two are not related.
    pub const fn compare(self, rule: &[u8]) -> Option<Difference> {
        if let Some(rest) = after_words(rule, self.class) {
            if rest.is_empty() != matches!(self.ending, Ending::Text) {
                return Some(Difference::Delimiters);
            }
        }
        let (Some(own), Some(other)) =
            (after_words(self.class, self.base), after_words(rule, self.base))
        else {
            return None;
        };
        let has_other_key = match self.ending {
            Ending::Flag => ends_with_words(other, own) || ends_with_words(own, other),
            Ending::Value(at) => {
                let (before, value) = self.class.split_at(at);
                // Under the same key, `size-extra-large` is another value than `size-large`.
                let has_same_key = own.len() > value.len() && same_start(rule, before) == at;
                !has_same_key && ends_with_words(other, value)
            }
            Ending::Text => false,
        };
        if has_other_key { Some(Difference::Key) } else { None }
    }

    /// Returns the part of a related `rule` that corresponds to this class. That is the whole rule,
    /// unless run-time text follows: for `image--fit-`, it is `image-fit-` of `image-fit-cover`.
    pub const fn counterpart(self, rule: &[u8]) -> &[u8] {
        match (self.ending, after_words(rule, self.class)) {
            (Ending::Text, Some(rest)) => rule.split_at(rule.len() - rest.len()).0,
            _ => rule,
        }
    }
}

/// Returns the words of `name` that follow `start`, if `name` begins with the words of `start`.
/// After `card--size`, `Card_size_small` has `small`.
pub const fn after_words<'a>(name: &'a [u8], mut start: &[u8]) -> Option<&'a [u8]> {
    let mut rest = name;
    loop {
        (rest, start) = (trim_start(rest), trim_start(start));
        match (rest, start) {
            (_, []) if begins_word(name, name.len() - rest.len()) => return Some(rest),
            ([a, after_a @ ..], [b, after_b @ ..]) if a.eq_ignore_ascii_case(b) => {
                (rest, start) = (after_a, after_b);
            }
            _ => return None,
        }
    }
}

/// Returns whether `end` has any words, and they are the last words of `name`.
const fn ends_with_words(name: &[u8], mut end: &[u8]) -> bool {
    let mut rest = name;
    loop {
        match (rest, end) {
            (_, []) => return rest.len() < name.len() && begins_word(name, rest.len()),
            (_, [before @ .., last]) if is_delimiter(*last) => end = before,
            ([before @ .., last], _) if is_delimiter(*last) => rest = before,
            ([before_a @ .., a], [before_b @ .., b]) if a.eq_ignore_ascii_case(b) => {
                (rest, end) = (before_a, before_b);
            }
            _ => return false,
        }
    }
}

/// Returns whether `at` is the end of `name` or the start of a word. A capital also begins a word.
const fn begins_word(name: &[u8], at: usize) -> bool {
    at == 0 || at == name.len() || is_delimiter(name[at - 1]) || name[at].is_ascii_uppercase()
}

const fn trim_start(mut text: &[u8]) -> &[u8] {
    while let [first, rest @ ..] = text {
        if !is_delimiter(*first) {
            break;
        }
        text = rest;
    }
    text
}

const fn is_delimiter(byte: u8) -> bool {
    byte.is_ascii_punctuation()
}
