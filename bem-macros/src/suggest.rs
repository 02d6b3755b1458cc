//! Finds what a misspelt word was meant to be.

/// Longer words are compared by their first characters only, to bound the work.
const LONGEST_WORD: usize = 64;

/// The candidates, nearest to `typed` first, each with whether it is likely the one meant.
pub fn ranked<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Vec<(&'a str, bool)> {
    let letters =
        |word: &str| word.chars().flat_map(char::to_lowercase).take(LONGEST_WORD).collect();
    let typed: Vec<char> = letters(typed);
    let mut ranked: Vec<_> = candidates
        .into_iter()
        .map(|candidate| {
            let other: Vec<char> = letters(candidate);
            let edits = distance(&typed, &other);
            let is_shortened = typed.len() > 2 && other.starts_with(&typed);
            let is_likely = edits <= (typed.len() / 3).max(1) || is_shortened;
            (!is_likely, edits, candidate)
        })
        .collect();
    ranked.sort_unstable();
    ranked.dedup();
    let fewest_edits = ranked.first().map(|nearest| nearest.1);
    ranked
        .into_iter()
        .map(|(is_unlikely, edits, candidate)| {
            (candidate, !is_unlikely && Some(edits) == fewest_edits)
        })
        .collect()
}

/// The candidate that `typed` is likely a misspelling of.
pub fn likely<'a>(typed: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let (nearest, is_likely) = *ranked(typed, candidates.iter().copied()).first()?;
    is_likely.then_some(nearest)
}

/// The message for a word that is none of `valid`.
pub fn unknown(what: &str, typed: &str, valid: &[&str]) -> String {
    if let Some(meant) = likely(typed, valid) {
        return format!("unknown {what} `{typed}`; did you mean `{meant}`?");
    }
    let nearest_first = ranked(typed, valid.iter().copied());
    format!(
        "unknown {what} `{typed}`; expected {}",
        one_of(nearest_first.iter().map(|pair| pair.0))
    )
}

/// "`a`, `b` or `c`"
pub fn one_of(words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoted: Vec<_> = words.into_iter().map(|word| format!("`{}`", word.as_ref())).collect();
    match quoted.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// Insertions, deletions, substitutions and swaps of neighbours.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    let (mut above, mut two_above) = (row.clone(), row.clone());
    for i in 0..a.len() {
        (two_above, above, row) = (above, row, two_above);
        row[0] = i + 1;
        for j in 0..b.len() {
            row[j + 1] = (above[j] + usize::from(a[i] != b[j])).min(row[j].min(above[j + 1]) + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(two_above[j - 1] + 1);
            }
        }
    }
    row[b.len()]
}
