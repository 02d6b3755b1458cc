//! Converts text from a class back to call syntax, for messages, completions and renames.

use super::WORD;
use crate::casing;
use bem_runtime::__private::Case;

/// Returns what to write in a call to get `name`. In kebab case, `title-bar` becomes `title_bar`,
/// `2xl` stays as it is, and `titleBar` gets quotes.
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

/// Returns the identifier to write in a call to get `name` in a class, such as `title_bar` for
/// `title-bar` in kebab case. Returns `None` if no identifier that a call accepts produces it.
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
