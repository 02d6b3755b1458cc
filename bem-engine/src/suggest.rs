//! Builds "did you mean" messages for unknown settings, options and modes.

use bem_runtime::__private::nearest;

/// Returns the candidate that `typed` is most likely a misspelling of, if any is close.
pub fn likely<'a>(typed: &str, candidates: &[&'a str]) -> Option<&'a str> {
    nearest(typed, candidates.iter().copied()).first().copied()
}

/// Returns the error message for a word that is not in `valid`. `what` names the kind of word, such
/// as "setting".
pub fn unknown(what: &str, typed: &str, valid: &[&str]) -> String {
    match likely(typed, valid) {
        Some(meant) => format!("unknown {what} `{typed}`; did you mean `{meant}`?"),
        None => format!("unknown {what} `{typed}`; expected {}", one_of(valid)),
    }
}

/// Formats words as alternatives for a message, such as "`a`, `b` or `c`".
pub fn one_of(words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoted: Vec<_> = words.into_iter().map(|word| format!("`{}`", word.as_ref())).collect();
    match quoted.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}
