//! Finds what a misspelt name was meant to be. It is here, and `const`, as `strict` asks it while a
//! constant is evaluated.

use alloc::vec::Vec;

/// The most edits that are a slip, however long the name.
const MOST_EDITS: usize = 3;
/// Longer differences are not compared, to bound the work.
const LONGEST_DIFFERENCE: usize = 64;

/// The candidates that are nearest to `typed`, if they are near at all, in order.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let scored = |other: &'a str| Some((edits(typed.as_bytes(), other.as_bytes())?, other));
    let mut near: Vec<_> = candidates.into_iter().filter_map(scored).collect();
    near.sort_unstable();
    near.dedup();
    let fewest = near.first().map(|nearest| nearest.0);
    near.into_iter().take_while(|other| Some(other.0) == fewest).map(|other| other.1).collect()
}

/// Only the words that differ set the allowance, or a long block would make all its modifiers near.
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
    // One letter for another says nothing about a word that has only one.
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

/// Whether `typed` lacks only the end of the last word of `other`.
const fn is_cut_short(typed: &[u8], other: &[u8]) -> bool {
    typed.len() > 2
        && other.len() <= 2 * typed.len()
        && same_start(typed, other) == typed.len()
        && word_end(other, typed.len()) == other.len()
}

/// `unlocked` is no misspelling of `locked`.
const fn is_opposite(longer: &[u8], shorter: &[u8]) -> bool {
    if same_end(longer, shorter) < shorter.len() {
        return false;
    }
    let ([prefix @ .., b'-'] | prefix) = longer.split_at(longer.len() - shorter.len()).0;
    matches!(prefix, b"un" | b"in" | b"im" | b"de" | b"dis" | b"no" | b"non" | b"not")
}

/// Insertions, deletions, substitutions and swaps, in any case. With so few allowed, trying each
/// is far quicker than a table of distances.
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

/// Both names without the words that they begin and end with alike.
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

const fn word_end(name: &[u8], mut at: usize) -> usize {
    while at < name.len() && !is_delimiter(name, at) {
        at += 1;
    }
    at
}

/// How many bytes both begin with.
pub(crate) const fn same_start(a: &[u8], b: &[u8]) -> usize {
    let mut len = 0;
    while len < a.len() && len < b.len() && a[len] == b[len] {
        len += 1;
    }
    len
}

const fn same_end(a: &[u8], b: &[u8]) -> usize {
    let mut len = 0;
    while len < a.len() && len < b.len() && a[a.len() - 1 - len] == b[b.len() - 1 - len] {
        len += 1;
    }
    len
}
