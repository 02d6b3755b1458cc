//! Finds the rule that a missing class would have under another key or with other delimiters.
//!
//! The macro calls this for literal names, and a failing `strict` check calls it for variants and
//! fields, so it is `const`. Names are compared by their letters, whatever their case and their
//! delimiters.

use crate::near::same_start;

/// A class that has no rule in the stylesheets, such as `card--size-small`. It is compared with the
/// classes that do have rules, to find one to suggest.
#[derive(Clone, Copy)]
pub struct Missing<'a> {
    /// The class that has no rule. If it ends in run-time text, this is only the text before that.
    pub class: &'a [u8],
    /// The block or element that the class extends, such as `card`.
    pub base: &'a [u8],
    pub ending: Ending,
}

/// What a class with no rule ends with, which decides the similar rules that are suggested for it.
#[derive(Clone, Copy)]
pub enum Ending {
    /// The class ends in a modifier with no value, as `card--wide` does.
    Flag,
    /// The class ends in a modifier's value, such as `small` in `card--size-small`, which begins at
    /// this byte offset.
    Value(usize),
    /// The class ends in text that is known only at run time, as for `card[size={text}]`.
    Text,
}

/// How a class in the stylesheets differs from a similar class that has no rule. It decides how a
/// "did you mean" is ranked and worded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Difference {
    /// The rule differs only in delimiters or letter case, as `.card-size_small` does from
    /// `card--size-small`.
    Delimiters,
    /// The rule has the same value under another modifier name or none, as `.card--small` has for
    /// `card--size-small`.
    Key,
}

impl Missing<'_> {
    /// Returns how the stylesheets' class `rule` differs from this class, which has no rule.
    /// Returns `None` if the two are too different to suggest `rule`.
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

    /// Returns the text of a similar `rule` to suggest for this class. That is the whole rule,
    /// unless the class ends in run-time text: for `image--fit-`, it is `image-fit-` of
    /// `image-fit-cover`.
    pub const fn counterpart(self, rule: &[u8]) -> &[u8] {
        match (self.ending, after_words(rule, self.class)) {
            (Ending::Text, Some(rest)) => rule.split_at(rule.len() - rest.len()).0,
            _ => rule,
        }
    }
}

/// Strips the prefix `start` from the class `name`, comparing whole words and ignoring delimiters
/// and letter case. `Card_size_small` after `card--size` is `small`.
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

/// Returns whether the class `name` ends in the whole words of `end`, ignoring delimiters and
/// letter case, as `card_Size_small` ends in `size-small`. An empty `end` does not match.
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
