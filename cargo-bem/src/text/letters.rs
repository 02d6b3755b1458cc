//! The characters that names are made of.

/// What follows a block, in a project that does not say.
pub const USUAL_DELIMITERS: [&str; 2] = ["__", "--"];

pub fn has_delimiter(class: &str) -> bool {
    USUAL_DELIMITERS.iter().any(|it| class.contains(it))
}

/// In a class that needs no escape in CSS.
pub fn is_in_class(c: char) -> bool {
    is_in_identifier(c) || c == '-'
}

pub fn is_in_identifier(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
