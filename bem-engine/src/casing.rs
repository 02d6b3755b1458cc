//! Converts identifiers to the letter case of a naming scheme, such as `title_bar` to `title-bar`.

use bem_runtime::__private::Case;
use heck::{ToKebabCase, ToLowerCamelCase, ToSnakeCase, ToUpperCamelCase};

/// The character that replaces a Unicode combining mark while the crate heck changes a name's
/// letter case, so that the mark is not lost. It has no case, heck keeps it inside a word, and no
/// identifier can contain it.
const MARK_PLACEHOLDER: char = '½';

/// Converts `name`, which is one or more identifiers joined by hyphens, to `case`. For example,
/// `title_bar` becomes `titleBar` in camel case.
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

/// Returns whether `name` is lowercase ASCII words joined by single `_` or `-` characters. Most
/// names are, and they can skip heck's search for word boundaries, which is slow because macros run
/// unoptimised.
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

/// Applies `convert` to `name` and preserves its combining marks, which many scripts need. On its
/// own, heck would treat each mark as a separator and drop it.
fn keeping_marks(name: &str, convert: fn(&str) -> String) -> String {
    if name.is_ascii() {
        return convert(name);
    }
    let is_mark = |c: char| !c.is_alphanumeric() && c != '_' && c != '-';
    let hidden: String =
        name.chars().map(|c| if is_mark(c) { MARK_PLACEHOLDER } else { c }).collect();
    let mut marks = name.chars().filter(|&c| is_mark(c));
    let restore = |c| if c == MARK_PLACEHOLDER { marks.next().unwrap_or(c) } else { c };
    convert(&hidden).chars().map(restore).collect()
}

/// Removes the `r#` from a raw identifier, so that `r#type` becomes `type`.
pub fn unraw(identifier: &str) -> &str {
    identifier.strip_prefix("r#").unwrap_or(identifier)
}

/// Returns whether the identifier is only underscores, so that case conversion would leave it
/// empty.
pub fn is_wordless(identifier: &str) -> bool {
    identifier.bytes().all(|byte| byte == b'_')
}
