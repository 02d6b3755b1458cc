//! The marks by which a sheet shows that a tool made it, or that it was copied.

use crate::source::{Provenance, Source};

/// Bytes at a file's start in which its banner begins.
const BANNER_ZONE: usize = 1000;

pub fn generated(source: &Source) -> Option<Provenance> {
    let is_in_comment = |(at, _): (usize, &str)| {
        source.text[..at].trim_end_matches(['!', ' ', '\r', '\n']).ends_with("/*")
    };
    if source.text.match_indices("tailwindcss v").any(is_in_comment) {
        return Some(Provenance::TailwindOutput);
    }
    source.is_minified().then_some(Provenance::Minified)
}

/// The comment at its start that minifiers keep, which libraries have for their licence.
pub fn banner(source: &Source) -> Option<&str> {
    let (before, rest) = source.text.split_once("/*!")?;
    (before.len() < BANNER_ZONE && !before.contains('{')).then(|| rest.split("*/").next())?
}

/// Whether a banner has a version, a year or a licence, and is not a mere title.
pub fn is_signed(banner: &str) -> bool {
    banner.contains(|c: char| c.is_ascii_digit()) || banner.to_lowercase().contains("licen")
}
