//! The marks by which a sheet shows that a tool made it, or that it was copied.

use super::rule::Owner;
use crate::source::Source;

/// Bytes at a file's start in which its banner begins.
const BANNER_ZONE: usize = 1000;

pub fn generated(source: &Source) -> Option<Owner> {
    let is_in_comment = |(at, _): (usize, &str)| {
        source.text[..at].trim_end_matches(['!', ' ', '\r', '\n']).ends_with("/*")
    };
    if source.text.match_indices("tailwindcss v").any(is_in_comment) {
        return Some(Owner::Tailwind);
    }
    source.is_minified().then_some(Owner::Minified)
}

/// Whether it begins with a comment that minifiers keep, as libraries do for their licence.
pub fn has_banner(source: &Source) -> bool {
    source.text.find("/*!").is_some_and(|at| at < BANNER_ZONE && !source.text[..at].contains('{'))
}
