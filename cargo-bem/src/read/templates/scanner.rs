//! What a template language is given to find its tags with.

use super::expression::{self, Variables};
use crate::text::{SpannedText, TagKind, Text, is_in_identifier};
use std::cell::OnceCell;

pub struct Syntax {
    /// Whether the `~` of `{{~ value ~}}` removes the space beside it. Askama's leaves one.
    pub tilde_trims: bool,
    /// The characters that a tag can begin with, all ASCII.
    pub starts: &'static [char],
    /// The length and the meaning of the tag at the scanner, if one begins there.
    pub tag: fn(&mut Scanner<'_>) -> Option<(usize, TagKind)>,
}

/// Bytes that are searched for the end of a tag, where a search may fail again and again.
pub const LONGEST_CODE: usize = 2000;

pub struct Scanner<'a> {
    pub template: &'a SpannedText,
    pub at: usize,
    /// What the template's names stand for here.
    pub variables: Variables,
    /// The conditions, loops and blocks that have begun and not ended.
    pub open_tags: usize,
    /// Where a `{% raw %}` ends, before which the template's own tags mean nothing.
    pub raw_end: usize,
    pub sailfish_delimiter: OnceCell<char>,
    /// The marks that are not in the rest of the text.
    absent: Vec<String>,
}

impl<'a> Scanner<'a> {
    pub fn new(template: &'a SpannedText) -> Self {
        let (variables, sailfish_delimiter) = Default::default();
        Self {
            template,
            at: 0,
            variables,
            open_tags: 0,
            raw_end: 0,
            sailfish_delimiter,
            absent: Vec::new(),
        }
    }

    /// What an expression of the template can give.
    pub fn value(&self, code: &str) -> Text {
        expression::value(&self.template.part(code), &self.variables)
    }

    /// Takes `name = value`.
    pub fn assign(&mut self, code: &str) {
        let (names, value) = code.split_once('=').unwrap_or((code, ""));
        match words(names).filter(|it| *it != "mut").collect::<Vec<_>>()[..] {
            [name] if !value.is_empty() => self.bind(name, self.value(value)),
            _ => self.forget(names),
        }
    }

    /// Under a condition, the name may also keep what it had.
    pub fn bind(&mut self, name: &str, text: Text) {
        let earlier = self.variables.remove(name).filter(|_| self.open_tags > 0);
        self.variables.insert(name.into(), Text::either(earlier.into_iter().chain([text])));
    }

    /// Each name in a pattern now stands for something unknown.
    pub fn forget(&mut self, pattern: &str) {
        words(pattern).for_each(|name| _ = self.variables.remove(name));
    }

    pub fn rest(&self) -> &'a str {
        &self.template[self.at..]
    }

    /// Goes to the next of these characters, if there is one.
    pub fn seek(&mut self, starts: &[char]) -> bool {
        self.rest().find(starts).map(|skipped| self.at += skipped).is_some()
    }

    /// The length of the text from `open`, which is here, to the first `close`.
    pub fn comment(&mut self, open: &str, close: &str) -> Option<usize> {
        let inside =
            self.rest().strip_prefix(open).filter(|_| self.absent.iter().all(|it| it != close))?;
        let found = inside.find(close);
        if found.is_none() {
            self.absent.push(close.into());
        }
        Some(open.len() + found? + close.len())
    }

    /// The length of a tag of code, whose strings may hold `close`, and that code, trimmed.
    pub fn code(&mut self, open: &str, close: &str) -> Option<(usize, &'a str)> {
        let (first, inside) = (self.comment(open, close)?, &self.rest()[open.len()..]);
        let end = unquoted(inside).map(|(at, _)| at).find(|&at| inside[at..].starts_with(close));
        let end = end.unwrap_or(first - open.len() - close.len());
        Some((open.len() + end + close.len(), inside[..end].trim_matches(['-', '+', '~']).trim()))
    }
}

/// The characters near the start of `code` that are outside double quotes, with their offsets.
pub fn unquoted(code: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let near = code.char_indices().take_while(|&(at, _)| at < LONGEST_CODE);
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

/// The kind of a tag whose code has an `else`.
pub fn branch(code: &str) -> TagKind {
    if words(code).eq(["else"]) { TagKind::Else } else { TagKind::ElseIf }
}
