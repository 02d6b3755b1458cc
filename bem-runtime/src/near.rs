//! Finds what a misspelt name was meant to be, for "did you mean" suggestions. It is in this crate,
//! and `const`, because `strict` calls it during constant evaluation.

use alloc::vec::Vec;

/// The most edits that still count as a typo, however long the name is.
const MOST_EDITS: usize = 3;
/// The longest difference between two names, in bytes, that is examined for a typo. It bounds the
/// work of a "did you mean" suggestion.
const LONGEST_DIFFERENCE: usize = 64;

/// Returns the candidates to suggest for a misspelt name: those the fewest edits from `typed`,
/// sorted. The list is empty if no candidate is close enough for `typed` to be a typo of it.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let scored = |other: &'a str| Some((edits(typed.as_bytes(), other.as_bytes())?, other));
    let mut near: Vec<_> = candidates.into_iter().filter_map(scored).collect();
    near.sort_unstable();
    near.dedup();
    let fewest = near.first().map(|nearest| nearest.0);
    near.into_iter().take_while(|other| Some(other.0) == fewest).map(|other| other.1).collect()
}

/// Returns the number of edits from `typed` to `other`, or `None` if `typed` is no likely typo of
/// it.
///
/// The number allowed depends on the length of the differing words only. Otherwise a long block
/// name would make all of its modifiers look like typos of each other.
pub(crate) const fn edits(typed: &[u8], other: &[u8]) -> Option<usize> {
    if is_cut_short(typed, other) {
        return if other.len() > typed.len() { Some(other.len() - typed.len()) } else { None };
    }
    if typed.len().abs_diff(other.len()) > MOST_EDITS {
        return None;
    }
    let (typed, other) = differing_words(typed, other);
    if is_opposite(typed, other) || is_opposite(other, typed) || typed.len() > LONGEST_DIFFERENCE {
        return None;
    }
    // Replacing every letter is no typo: `size-s` and `size-m` are different names.
    let longest = if typed.len() > other.len() { typed.len() } else { other.len() };
    let mut edits = 0;
    while edits < longest && edits <= MOST_EDITS && (edits <= 1 || edits <= typed.len() / 3) {
        if is_within(typed, other, edits) {
            return Some(edits);
        }
        edits += 1;
    }
    None
}

/// Returns whether `typed` is `other` with its last word cut short, like `btn--prim` for
/// `btn--primary`.
const fn is_cut_short(typed: &[u8], other: &[u8]) -> bool {
    typed.len() > 2
        && other.len() <= 2 * typed.len()
        && same_start(typed, other) == typed.len()
        && word_end(other, typed.len()) == other.len()
}

/// Returns whether `longer` is `shorter` with a negating prefix. `unlocked` is no typo of `locked`.
const fn is_opposite(longer: &[u8], shorter: &[u8]) -> bool {
    if same_end(longer, shorter) < shorter.len() {
        return false;
    }
    let ([prefix @ .., b'-'] | prefix) = longer.split_at(longer.len() - shorter.len()).0;
    matches!(prefix, b"un" | b"in" | b"im" | b"de" | b"dis" | b"no" | b"non" | b"not")
}

/// Returns whether `a` becomes `b` in at most `edits` insertions, deletions, substitutions and
/// swaps, ignoring ASCII case. With so few edits, trying each is far quicker than a table of
/// distances.
const fn is_within(a: &[u8], b: &[u8], edits: usize) -> bool {
    let (mut a, mut b) = (a, b);
    while let ([x, rest_a @ ..], [y, rest_b @ ..]) = (a, b) {
        if !x.eq_ignore_ascii_case(y) {
            break;
        }
        (a, b) = (rest_a, rest_b);
    }
    match (a, b) {
        _ if a.len().abs_diff(b.len()) > edits => false,
        ([], _) | (_, []) => true,
        _ if edits == 0 => false,
        ([a0, a1, a @ ..], [b0, b1, b @ ..])
            if *a0 == *b1 && *a1 == *b0 && is_within(a, b, edits - 1) =>
        {
            true
        }
        ([_, rest_a @ ..], [_, rest_b @ ..]) => {
            is_within(rest_a, rest_b, edits - 1)
                || is_within(rest_a, b, edits - 1)
                || is_within(a, rest_b, edits - 1)
        }
    }
}

/// Strips the leading and trailing words that both names share: `card__titel--big` and
/// `card__title--big` become `titel` and `title`.
const fn differing_words<'a>(typed: &'a [u8], other: &'a [u8]) -> (&'a [u8], &'a [u8]) {
    let mut start = same_start(typed, other);
    // A difference right at a delimiter belongs to the word before it.
    let is_between = is_delimiter(typed, start) || is_delimiter(other, start);
    while is_between && start > 0 && is_delimiter(typed, start - 1) {
        start -= 1;
    }
    while start > 0 && !is_delimiter(typed, start - 1) {
        start -= 1;
    }
    let (typed, other) = (typed.split_at(start).1, other.split_at(start).1);
    let shared = typed.len() - word_end(typed, typed.len() - same_end(typed, other));
    (typed.split_at(typed.len() - shared).0, other.split_at(other.len() - shared).0)
}

const fn is_delimiter(name: &[u8], at: usize) -> bool {
    at < name.len() && matches!(name[at], b'-' | b'_')
}

/// Returns the index of the first `-` or `_` from `at` on, or else the length of `name`.
const fn word_end(name: &[u8], mut at: usize) -> usize {
    while at < name.len() && !is_delimiter(name, at) {
        at += 1;
    }
    at
}

/// Returns the length in bytes of the common prefix of `a` and `b`.
pub(crate) const fn same_start(a: &[u8], b: &[u8]) -> usize {
    let mut len = 0;
    while len < a.len() && len < b.len() && a[len] == b[len] {
        len += 1;
    }
    len
}

/// Returns the length in bytes of the common suffix of `a` and `b`.
const fn same_end(a: &[u8], b: &[u8]) -> usize {
    let mut len = 0;
    while len < a.len() && len < b.len() && a[a.len() - 1 - len] == b[b.len() - 1 - len] {
        len += 1;
    }
    len
}
