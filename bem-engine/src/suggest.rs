//! What to say about a word that is none of those expected.

use bem_runtime::__private::nearest;

/// The candidate that `typed` is likely a misspelling of.
pub fn likely<'a>(typed: &str, candidates: &[&'a str]) -> Option<&'a str> {
    nearest(typed, candidates.iter().copied()).first().copied()
}

/// The message for a word that is none of `valid`.
pub fn unknown(what: &str, typed: &str, valid: &[&str]) -> String {
    match likely(typed, valid) {
        Some(meant) => format!("unknown {what} `{typed}`; did you mean `{meant}`?"),
        None => format!("unknown {what} `{typed}`; expected {}", one_of(valid)),
    }
}

/// "`a`, `b` or `c`"
pub fn one_of(words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoted: Vec<_> = words.into_iter().map(|word| format!("`{}`", word.as_ref())).collect();
    match quoted.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}
