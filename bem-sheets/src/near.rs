//! Finds what a misspelt name was meant to be.

/// The most edits that are a slip, however long the name.
const MOST_EDITS: usize = 3;
/// Longer differences are not compared, to bound the work.
const LONGEST_DIFFERENCE: usize = 64;

/// The candidates that are nearest to `typed`, if they are near at all, in order.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let scored = candidates.into_iter().filter_map(|other| Some((edits(typed, other)?, other)));
    let mut near: Vec<_> = scored.collect();
    near.sort_unstable();
    near.dedup();
    let fewest = near.first().map(|nearest| nearest.0);
    near.into_iter().take_while(|other| Some(other.0) == fewest).map(|other| other.1).collect()
}

/// Only the words that differ set the allowance, or a long block would make all its modifiers near.
fn edits(typed: &str, other: &str) -> Option<usize> {
    let is_cut_short = typed.len() > 2
        && other.len() <= 2 * typed.len()
        && other.strip_prefix(typed).is_some_and(|rest| !rest.contains(['-', '_']));
    if is_cut_short {
        return Some(other.len() - typed.len()).filter(|&edits| edits > 0);
    }
    if typed.len().abs_diff(other.len()) > MOST_EDITS {
        return None;
    }
    let (typed, other) = differing_words(typed.as_bytes(), other.as_bytes());
    if is_opposite(typed, other) || is_opposite(other, typed) {
        return None;
    }
    // One letter for another says nothing about a word that has only one.
    let longest = typed.len().max(other.len());
    let allowance = (typed.len() / 3).clamp(1, MOST_EDITS).min(longest.checked_sub(1)?);
    let is_near = typed.len() <= LONGEST_DIFFERENCE && is_within(typed, other, allowance);
    is_near
        .then(|| (0..allowance).find(|&edits| is_within(typed, other, edits)).unwrap_or(allowance))
}

/// `unlocked` is no misspelling of `locked`.
fn is_opposite(longer: &[u8], shorter: &[u8]) -> bool {
    let prefix = longer.strip_suffix(shorter).map(|it| it.strip_suffix(b"-").unwrap_or(it));
    matches!(prefix, Some(b"un" | b"in" | b"im" | b"de" | b"dis" | b"no" | b"non" | b"not"))
}

/// Whether one insertion, deletion, substitution or swap makes one name of the other.
pub fn is_one_slip(a: &str, b: &str) -> bool {
    !a.eq_ignore_ascii_case(b) && is_within(a.as_bytes(), b.as_bytes(), 1)
}

/// Insertions, deletions, substitutions and swaps, in any case. With so few allowed, trying each
/// is far quicker than a table of distances.
fn is_within(a: &[u8], b: &[u8], edits: usize) -> bool {
    if a.len().abs_diff(b.len()) > edits {
        return false;
    }
    match (a, b) {
        ([], _) | (_, []) => true,
        ([x, a @ ..], [y, b @ ..]) if x.eq_ignore_ascii_case(y) => is_within(a, b, edits),
        _ if edits == 0 => false,
        ([a0, a1, a @ ..], [b0, b1, b @ ..])
            if (a0, a1) == (b1, b0) && is_within(a, b, edits - 1) =>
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
fn differing_words<'a>(typed: &'a [u8], other: &'a [u8]) -> (&'a [u8], &'a [u8]) {
    let is_delimiter = |byte: &u8| matches!(byte, b'-' | b'_');
    let same = typed.iter().zip(other).take_while(|(a, b)| a == b).count();
    // A difference right at a delimiter belongs to the word before it.
    let is_between = [typed, other].iter().any(|name| name.get(same).is_some_and(is_delimiter));
    let shared = typed[..same].iter().rev().skip_while(|byte| is_between && is_delimiter(byte));
    let start = shared.skip_while(|byte| !is_delimiter(byte)).count();
    let (typed, other) = (&typed[start..], &other[start..]);
    let same = typed.iter().rev().zip(other.iter().rev()).take_while(|(a, b)| a == b).count();
    let end = typed[typed.len() - same..].iter().skip_while(|byte| !is_delimiter(byte)).count();
    (&typed[..typed.len() - end], &other[..other.len() - end])
}
