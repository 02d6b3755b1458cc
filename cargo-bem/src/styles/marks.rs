//! Recognises the stylesheets that a tool generated, or that were copied from a library.

use crate::source::{Provenance, Source};

/// A `/*!` comment counts as a library's licence banner only if it begins within this many bytes of
/// the stylesheet's start.
const BANNER_ZONE: usize = 1000;

/// Returns whether Tailwind or a minifier generated a stylesheet, as the matching `Provenance`.
/// Returns `None` if the stylesheet seems to be written by hand.
pub fn generated(source: &Source) -> Option<Provenance> {
    let is_in_comment = |(at, _): (usize, &str)| {
        source.text[..at].trim_end_matches(['!', ' ', '\r', '\n']).ends_with("/*")
    };
    if source.text.match_indices("tailwindcss v").any(is_in_comment) {
        return Some(Provenance::TailwindOutput);
    }
    source.is_minified().then_some(Provenance::Minified)
}

/// Returns the `/*!` comment at the start of a stylesheet. Minifiers keep such a comment, so
/// libraries put their licence in it.
pub fn banner(source: &Source) -> Option<&str> {
    let (before, rest) = source.text.split_once("/*!")?;
    (before.len() < BANNER_ZONE && !before.contains('{')).then(|| rest.split("*/").next())?
}

/// Returns whether a stylesheet's opening `/*!` comment has a version, a year or a licence, and is
/// not just a title. That suggests that the stylesheet was copied from a library.
pub fn is_signed(banner: &str) -> bool {
    banner.contains(|c: char| c.is_ascii_digit()) || banner.to_lowercase().contains("licen")
}
