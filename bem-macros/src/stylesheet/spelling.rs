//! A name in a class, as a call would spell it and as `strict` does.

use crate::casing;
use crate::plan::WORD;
use bem_runtime::__private::Case;
use proc_macro2::TokenStream;

/// The name as one types it in a call.
pub(super) fn as_typed(name: &str, case: Case) -> String {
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
pub(super) fn as_identifier(name: &str, case: Case) -> Option<String> {
    let is_word = |word: &String| {
        word.starts_with(char::is_alphabetic)
            && word.chars().all(|c| c.is_alphanumeric() || c == '_')
            && !word.contains("__")
            && !["if", "else", "true", "false", "self", "super"].contains(&&**word)
            && casing::apply(case, word) == name
    };
    [casing::apply(Case::Snake, name), name.to_owned()].into_iter().find(is_word)
}

/// A name, or every name that begins with some words. It is a list of words, not one hash, so
/// that a pattern in `allow` can be an impl with an open end.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TypeName {
    hashes: Vec<u32>,
    pub is_open: bool,
}

impl TypeName {
    /// A new word begins at each `-`, `_` and capital. The hash is FNV-1a.
    pub fn whole(name: &str) -> Self {
        let mut hashes: Vec<u32> = Vec::new();
        for &byte in name.as_bytes() {
            if hashes.is_empty() || matches!(byte, b'-' | b'_' | b'A'..=b'Z') {
                hashes.push(0x811c_9dc5);
            }
            let last = hashes.len() - 1;
            hashes[last] = (hashes[last] ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        }
        Self { hashes, is_open: false }
    }

    /// The last word may go on, so it cannot count.
    pub fn starting(start: &str) -> Self {
        let mut name = Self { is_open: true, ..Self::whole(start) };
        name.hashes.pop();
        name
    }

    pub fn covers(&self, other: &Self) -> bool {
        self == other || (self.is_open && other.hashes.starts_with(&self.hashes))
    }

    /// As Rust, with the type parameter `rest` for an open end.
    pub fn source(&self, rest: &str) -> String {
        let end = String::from(if self.is_open { rest } else { "()" });
        self.hashes.iter().rfold(end, |rest, hash| format!("__bem::Word<{hash},{rest}>"))
    }
}

/// Our own Rust text as tokens. `proc_macro2` would first lex it itself, unoptimised.
pub(super) fn lex(source: &str) -> TokenStream {
    if proc_macro::is_available() {
        source.parse::<proc_macro::TokenStream>().unwrap_or_default().into()
    } else {
        source.parse().unwrap_or_default()
    }
}
