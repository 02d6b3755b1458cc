//! A name in a class, as a call would spell it.

use super::WORD;
use crate::casing;
use bem_runtime::__private::Case;

/// The name as one types it in a call.
pub fn as_typed(name: &str, case: Case) -> String {
    if let Some((prefix, _)) = name.split_once(WORD) {
        let before = prefix.strip_suffix('-').map(|before| as_typed(before, case) + "-");
        return before.unwrap_or_default() + "{..}";
    }
    let suffix = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_unit = suffix.chars().all(|c| c.is_ascii_alphabetic())
        && !suffix.starts_with(['e', 'E'])
        && !name.starts_with('0');
    if suffix.len() < name.len() && (suffix.is_empty() || is_unit) {
        return name.to_owned();
    }
    as_identifier(name, case).unwrap_or_else(|| format!("{name:?}"))
}

/// The identifier that gives the name, if one does.
pub fn as_identifier(name: &str, case: Case) -> Option<String> {
    let is_word = |word: &String| {
        word.starts_with(char::is_alphabetic)
            && word.chars().all(|c| c.is_alphanumeric() || c == '_')
            && !word.contains("__")
            && !["if", "else", "true", "false", "self", "super"].contains(&&**word)
            && casing::apply(case, word) == name
    };
    [casing::apply(Case::Snake, name), name.to_owned()].into_iter().find(is_word)
}
