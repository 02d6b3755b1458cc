//! The characters that names are made of.

use std::ops::Range;

/// What follows a block, in a project that does not say.
pub const USUAL_DELIMITERS: [&str; 2] = ["__", "--"];

pub fn has_delimiter(class: &str) -> bool {
    USUAL_DELIMITERS.iter().any(|it| class.contains(it))
}

/// A class as reports have it: a prefix ends in `*`.
pub fn starred(text: &str, is_prefix: bool) -> String {
    [text, if is_prefix { "*" } else { "" }].concat()
}

/// In a class that needs no escape in CSS.
pub fn is_in_class(c: char) -> bool {
    is_in_identifier(c) || c == '-'
}

pub fn is_in_identifier(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The bytes of the name that begins at `offset` in CSS, with its escapes and with a `&` before it.
/// For an attribute selector, they are all of it.
pub fn name_at(css: &str, offset: usize) -> Range<usize> {
    let (before, rest) = css.split_at_checked(offset).unwrap_or_default();
    let mut is_escaped = false;
    let is_past_the_end = |c: char| {
        let is_inside = is_escaped || c == '\\' || is_in_class(c) || !c.is_ascii();
        is_escaped = c == '\\' && !is_escaped;
        !is_inside
    };
    let len = match rest.strip_prefix('[') {
        Some(_) => rest.find(']').map(|end| end + 1),
        None => rest.find(is_past_the_end),
    };
    before.len() - usize::from(before.ends_with('&'))..before.len() + len.unwrap_or(rest.len())
}

/// A transition component is given `fade`, and adds `fade-enter-active` and its like by itself.
pub fn transition_name(class: &str) -> Option<&str> {
    /// Bytes. A name may end so again and again.
    const LONGEST: usize = 200;
    let steps = ["-from", "-to", "-active", "-done"];
    let phase = steps.iter().find_map(|step| class.strip_suffix(step)).unwrap_or(class);
    let name =
        ["-enter", "-leave", "-exit", "-appear"].iter().find_map(|it| phase.strip_suffix(it));
    name.filter(|name| name.len() < LONGEST)
}
