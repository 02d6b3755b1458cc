//! What a template language is given to find its tags with.

use crate::text::{Passage, TagKind, is_in_identifier};

pub struct Syntax {
    /// The characters that a tag can begin with, all ASCII.
    pub starts: &'static [char],
    /// The length and the meaning of the tag at the scanner, if one begins there.
    pub tag: fn(&mut Scanner<'_>) -> Option<(usize, TagKind)>,
}

/// Bytes that are searched for the end of a tag, where a search may fail again and again.
pub const LONGEST_CODE: usize = 2000;

pub struct Scanner<'a> {
    pub template: &'a Passage,
    pub at: usize,
    /// The marks that are not in the rest of the text.
    absent: Vec<&'static str>,
}

impl<'a> Scanner<'a> {
    pub fn new(template: &'a Passage) -> Self {
        Self { template, at: 0, absent: Vec::new() }
    }

    pub fn rest(&self) -> &'a str {
        &self.template[self.at..]
    }

    /// Goes to the next of these characters, if there is one.
    pub fn seek(&mut self, starts: &[char]) -> bool {
        self.rest().find(starts).map(|skipped| self.at += skipped).is_some()
    }

    /// The length of the text from `open`, which is here, to the first `close`.
    pub fn comment(&mut self, open: &str, close: &'static str) -> Option<usize> {
        let inside = self.rest().strip_prefix(open).filter(|_| !self.absent.contains(&close))?;
        let found = inside.find(close);
        if found.is_none() {
            self.absent.push(close);
        }
        Some(open.len() + found? + close.len())
    }

    /// The same for code, whose strings may hold `close`. It also gives the code, trimmed.
    pub fn code(&mut self, open: &str, close: &'static str) -> Option<(usize, &'a str)> {
        let (first, inside) = (self.comment(open, close)?, &self.rest()[open.len()..]);
        let end = unquoted(inside).map(|it| it.0).find(|&at| inside[at..].starts_with(close));
        let end = end.unwrap_or(first - open.len() - close.len());
        Some((open.len() + end + close.len(), inside[..end].trim_matches(['-', '+', '~']).trim()))
    }
}

/// The characters near the start of `code` that are outside double quotes, with their offsets.
pub fn unquoted(code: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let near = code.char_indices().take_while(|it| it.0 < LONGEST_CODE);
    near.map_while(move |(at, c)| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        // No string is taken to run over lines, as a stray quote would swallow the markup after it.
        (!is_quoted || c != '\n').then_some((!is_quoted).then_some((at, c)))
    })
    .flatten()
}

/// The names in some code.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c| !is_in_identifier(c)).filter(|word| !word.is_empty())
}
