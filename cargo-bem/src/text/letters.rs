//! Small helpers for the characters, delimiters and endings of class names.

use crate::ecosystem::scripts::{TRANSITION_PHASES, TRANSITION_STEPS};
use std::ops::Range;

/// BEM's default delimiters, which come before an element and before a modifier.
pub const USUAL_DELIMITERS: [&str; 2] = ["__", "--"];

pub fn has_delimiter(class: &str) -> bool {
    USUAL_DELIMITERS.iter().any(|it| class.contains(it))
}

/// Formats a class for a report. If only its start is known (`is_prefix`), it ends in `*`, as in
/// `card--*`.
pub fn starred(text: &str, is_prefix: bool) -> String {
    [text, if is_prefix { "*" } else { "" }].concat()
}

/// Returns whether a character can be in a class name without an escape in CSS.
pub fn is_in_class(c: char) -> bool {
    is_in_identifier(c) || c == '-'
}

pub fn is_in_identifier(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Returns the byte range to highlight for the class at `offset` in CSS, including its escapes and
/// a `&` before it. For an attribute selector, the range covers the whole `[..]`.
pub fn name_at(css: &str, offset: usize) -> Range<usize> {
    let (before, rest) = css.split_at_checked(offset).unwrap_or_default();
    let len = match rest.strip_prefix('[') {
        Some(_) => rest.find(']').map_or(rest.len(), |end| end + 1),
        None => name_len(rest),
    };
    before.len() - usize::from(before.ends_with('&'))..before.len() + len
}

/// Returns the length of the CSS name that `css` begins with. One space after a hexadecimal escape
/// belongs to the escape, so `\32 xl` is the single name `2xl`.
fn name_len(css: &str) -> usize {
    const MOST_HEX_DIGITS: usize = 6;
    let mut rest = css;
    loop {
        rest = rest.trim_start_matches(|c: char| is_in_class(c) || !c.is_ascii());
        let Some(escape) = rest.strip_prefix('\\') else { return css.len() - rest.len() };
        rest = match escape.bytes().take(MOST_HEX_DIGITS).take_while(u8::is_ascii_hexdigit).count()
        {
            0 => escape.strip_prefix(|_| true).unwrap_or(escape),
            digits => {
                let after = &escape[digits..];
                let spaces = ["\r\n", " ", "\t", "\n"];
                spaces.iter().find_map(|it| after.strip_prefix(it)).unwrap_or(after)
            }
        };
    }
}

/// Returns `fade` for a class such as `fade-enter-active`, which a transition component of Vue or
/// React derives from that name. Code that has the name keeps the class's rule in use.
pub fn transition_name(class: &str) -> Option<&str> {
    /// The most bytes in a transition's name. Callers strip endings such as `-enter` recursively,
    /// and a longer name could repeat them many times.
    const LONGEST: usize = 200;
    let phase =
        TRANSITION_STEPS.all().iter().find_map(|it| class.strip_suffix(it)).unwrap_or(class);
    let name = TRANSITION_PHASES.all().iter().find_map(|it| phase.strip_suffix(it));
    name.filter(|name| name.len() < LONGEST)
}
