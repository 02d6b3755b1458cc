//! Gives identifiers a scheme's letter case.

use bem_runtime::__private::Case;
use heck::{ToKebabCase, ToLowerCamelCase, ToSnakeCase, ToUpperCamelCase};

/// A caseless character that heck keeps inside a word and no identifier can hold.
const MARK_STAND_IN: char = '½';

/// `name`, which is one or more identifiers joined by hyphens, in `case`.
pub fn apply(case: Case, name: &str) -> String {
    match case {
        Case::Kebab if is_lowercase_words(name) => name.replace('_', "-"),
        Case::Kebab => keeping_marks(name, str::to_kebab_case),
        Case::Camel => keeping_marks(name, str::to_lower_camel_case),
        Case::Pascal => keeping_marks(name, str::to_upper_camel_case),
        Case::Snake if is_lowercase_words(name) => name.replace('-', "_"),
        Case::Snake => keeping_marks(name, str::to_snake_case),
        Case::Preserve => name.to_owned(),
        Case::Atomic => match apply(Case::Kebab, name).split_once('-') {
            Some((prefix @ ("a" | "m" | "o"), rest)) => {
                format!("{prefix}-{}", apply(Case::Camel, rest))
            }
            _ => apply(Case::Camel, name),
        },
    }
}

/// The usual name, which needs no search for word boundaries. Macros run unoptimised.
fn is_lowercase_words(name: &str) -> bool {
    let mut is_in_word = false;
    for &byte in name.as_bytes() {
        is_in_word = match byte {
            b'a'..=b'z' | b'0'..=b'9' => true,
            b'_' | b'-' if is_in_word => false,
            _ => return false,
        };
    }
    is_in_word
}

/// heck takes a combining mark, which many scripts need, for a separator and drops it.
fn keeping_marks(name: &str, convert: fn(&str) -> String) -> String {
    if name.is_ascii() {
        return convert(name);
    }
    let is_mark = |c: char| !c.is_alphanumeric() && c != '_' && c != '-';
    let hidden: String = name.chars().map(|c| if is_mark(c) { MARK_STAND_IN } else { c }).collect();
    let mut marks = name.chars().filter(|&c| is_mark(c));
    let restore = |c| if c == MARK_STAND_IN { marks.next().unwrap_or(c) } else { c };
    convert(&hidden).chars().map(restore).collect()
}

/// An identifier without its `r#`.
pub fn unraw(identifier: &str) -> &str {
    identifier.strip_prefix("r#").unwrap_or(identifier)
}

/// Whether casing would leave nothing of an identifier.
pub fn is_wordless(identifier: &str) -> bool {
    identifier.bytes().all(|byte| byte == b'_')
}
