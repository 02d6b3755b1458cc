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
    let allowance = (typed.len() / 3).clamp(1, MOST_EDITS);
    if typed.len() > LONGEST_DIFFERENCE || foreign_bytes(typed, other) > allowance {
        return None;
    }
    let letters = |bytes| String::from_utf8_lossy(bytes).to_lowercase();
    let (typed, other) = (letters(typed), letters(other));
    let edits = strsim::osa_distance(&typed, &other);
    // One letter for another says nothing about a word that has only one.
    (edits <= allowance && edits < typed.len().max(other.len())).then_some(edits)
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

/// A quick lower bound on the edits: the ASCII bytes of `typed` that `other` lacks.
fn foreign_bytes(typed: &[u8], other: &[u8]) -> usize {
    let mut present = [false; 256];
    for byte in other {
        present[usize::from(byte.to_ascii_lowercase())] = true;
    }
    let is_foreign =
        |byte: &&u8| byte.is_ascii() && !present[usize::from(byte.to_ascii_lowercase())];
    typed.iter().filter(is_foreign).count()
}
