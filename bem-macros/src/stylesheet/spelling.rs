//! A name in a class, as a call would spell it and as `strict` does.

use crate::casing;
use crate::plan::WORD;
use bem_runtime::__private::Case;
use std::fmt::Write;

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

/// A name, or every name that begins with some words. It is a list, not one hash, so that the
/// compiler can join a key and a value, and a pattern in `allow` can be an impl with an open end.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TypeName {
    pieces: Vec<Piece>,
    pub is_open: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Piece {
    /// By its FNV-1a hash.
    Word(u32),
    Dash,
    Underscore,
}

impl TypeName {
    /// A capital also begins a new word.
    pub fn whole(name: &str) -> Self {
        let hashed = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        let mut pieces = Vec::new();
        for &byte in name.as_bytes() {
            match (byte, pieces.last_mut()) {
                (b'-', _) => pieces.push(Piece::Dash),
                (b'_', _) => pieces.push(Piece::Underscore),
                (_, Some(Piece::Word(hash))) if !byte.is_ascii_uppercase() => {
                    *hash = hashed(*hash, byte);
                }
                _ => pieces.push(Piece::Word(hashed(0x811c_9dc5, byte))),
            }
        }
        Self { pieces, is_open: false }
    }

    /// The last word may go on, so neither it nor the separator before it can count.
    pub fn starting(start: &str) -> Self {
        let mut pieces = Self::whole(start).pieces;
        let is_word = |piece: Option<&Piece>| matches!(piece, Some(Piece::Word(_)));
        if is_word(pieces.last()) {
            pieces.pop();
        }
        if !is_word(pieces.last()) {
            pieces.pop();
        }
        Self { pieces, is_open: true }
    }

    pub fn then(mut self, next: &Self) -> Self {
        self.pieces.extend(&next.pieces);
        Self { is_open: next.is_open, ..self }
    }

    /// Whether it only parts the words around it.
    pub fn is_separator(&self) -> bool {
        !self.pieces.is_empty() && !self.pieces.iter().any(|it| matches!(it, Piece::Word(_)))
    }

    pub fn covers(&self, other: &Self) -> bool {
        self.is_open && other.pieces.starts_with(&self.pieces)
    }

    /// As Rust, with the type parameter `R` for an open end.
    pub fn source(&self) -> String {
        let mut source = String::new();
        for piece in &self.pieces {
            match piece {
                Piece::Word(hash) => _ = write!(source, "__bem::Word<{hash},"),
                Piece::Dash => source.push_str("__bem::Dash<"),
                Piece::Underscore => source.push_str("__bem::Underscore<"),
            }
        }
        let end = match (self.is_open, self.pieces.is_empty()) {
            (true, _) => "R",
            (false, true) => "()",
            // The default says the same, and is quicker to check.
            (false, false) => "",
        };
        source + end + &">".repeat(self.pieces.len())
    }
}
