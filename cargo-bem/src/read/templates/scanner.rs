//! The cursor and the helpers with which each template language finds its tags.

use super::expression::{self, LONGEST_CODE, Variables};
use crate::files::Delimiters;
use crate::text::{SpannedText, TagKind, Text, is_in_identifier};
use std::cell::OnceCell;

/// How to recognise the tags of one template language.
pub struct Syntax {
    /// Whether the `~` of `{{~ value ~}}` removes the space beside it. Askama's leaves one.
    pub tilde_trims: bool,
    /// The characters that a tag can begin with.
    pub starts: &'static [char],
    /// Returns the length and the kind of the tag at the scanner's position, if one begins there.
    pub tag: fn(&mut Scanner<'_>) -> Option<(usize, TagKind)>,
}

/// A position in a template, with what the tags before it have declared.
pub struct Scanner<'a> {
    pub template: &'a SpannedText,
    /// The marks around Jinja's tags, which a package that uses Askama may change.
    pub delimiters: &'a Delimiters,
    pub at: usize,
    /// The variables that are known at this position.
    pub variables: Variables,
    /// The number of conditions, loops and blocks that have begun and not ended.
    pub open_tags: usize,
    /// The offset at which the last `{% raw %}` ends. Before it, the template's tags are plain
    /// text.
    pub raw_end: usize,
    /// Sailfish's delimiter, which is guessed once for each template.
    pub sailfish_delimiter: OnceCell<char>,
    /// The closing marks that a search has failed to find, so that it is not repeated.
    absent: Vec<String>,
}

impl<'a> Scanner<'a> {
    pub fn new(template: &'a SpannedText, delimiters: &'a Delimiters) -> Self {
        let (variables, sailfish_delimiter) = Default::default();
        Self {
            template,
            delimiters,
            at: 0,
            variables,
            open_tags: 0,
            raw_end: 0,
            sailfish_delimiter,
            absent: Vec::new(),
        }
    }

    /// Evaluates `code`, which must be a slice of the template.
    pub fn value(&self, code: &str) -> Text {
        expression::value(&self.template.part(code), &self.variables)
    }

    /// Reads an assignment, `name = value`. The names in a more complex pattern become unknown.
    pub fn assign(&mut self, code: &str) {
        let (names, value) = code.split_once('=').unwrap_or((code, ""));
        match words(names).filter(|it| *it != "mut").collect::<Vec<_>>()[..] {
            [name] if !value.is_empty() => self.bind(name, self.value(value)),
            _ => self.forget(names),
        }
    }

    /// Sets a variable. Inside a condition, the variable may also keep its earlier text.
    pub fn bind(&mut self, name: &str, text: Text) {
        let earlier = self.variables.remove(name).filter(|_| self.open_tags > 0);
        self.variables.insert(name.into(), Text::either(earlier.into_iter().chain([text])));
    }

    /// Makes each variable that `pattern` names unknown.
    pub fn forget(&mut self, pattern: &str) {
        words(pattern).for_each(|name| _ = self.variables.remove(name));
    }

    pub fn rest(&self) -> &'a str {
        &self.template[self.at..]
    }

    /// Advances to the next of these characters, and returns whether there is one.
    pub fn seek(&mut self, starts: &[char]) -> bool {
        self.rest().find(starts).map(|skipped| self.at += skipped).is_some()
    }

    /// If the rest begins with `open`, returns its length up to and including the first `close`.
    pub fn comment(&mut self, open: &str, close: &str) -> Option<usize> {
        let inside =
            self.rest().strip_prefix(open).filter(|_| self.absent.iter().all(|it| it != close))?;
        let found = inside.find(close);
        if found.is_none() {
            self.absent.push(close.into());
        }
        Some(open.len() + found? + close.len())
    }

    /// Returns the length of a tag and its trimmed code. Unlike [`Self::comment`], it skips a
    /// `close` that is inside a string, or that closes a bracket, as in `(( f(g(x)) ))`.
    pub fn code(&mut self, open: &str, close: &str) -> Option<(usize, &'a str)> {
        let (first, inside) = (self.comment(open, close)?, &self.rest()[open.len()..]);
        let (mut depth, may_nest) = (0, close.starts_with([')', ']']));
        let end = unquoted(inside).find_map(|(at, c)| {
            let is_end = (depth <= 0 || !may_nest) && inside[at..].starts_with(close);
            depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
            is_end.then_some(at)
        });
        let end = end.unwrap_or(first - open.len() - close.len());
        Some((open.len() + end + close.len(), inside[..end].trim_matches(['-', '+', '~']).trim()))
    }
}

/// Returns the characters near the start of `code` that are outside double quotes, with their
/// offsets.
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

/// Returns the identifiers in `code`.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c| !is_in_identifier(c)).filter(|word| !word.is_empty())
}

/// Distinguishes a plain `else` from an `else if`.
pub fn branch(code: &str) -> TagKind {
    if words(code).eq(["else"]) { TagKind::Else } else { TagKind::ElseIf }
}
