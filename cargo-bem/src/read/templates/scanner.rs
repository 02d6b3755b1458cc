//! The cursor and the helpers with which each template language finds its tags.

use super::expression::{self, LONGEST_CODE, Variables};
use crate::files::Delimiters;
use crate::text::{SpannedText, TagKind, Text, is_in_identifier};
use std::cell::OnceCell;

/// How to recognise the tags of one template language.
pub struct Syntax {
    /// Whether the `~` of `{{~ value ~}}` removes all the space beside the tag, as in Handlebars.
    /// Askama's leaves one space, which keeps two classes apart.
    pub tilde_trims: bool,
    /// The characters that a tag of this template language can begin with, such as `{`, so that
    /// other text is skipped quickly.
    pub starts: &'static [char],
    /// Returns the length and the kind of the template tag, such as `{% if x %}`, that begins where
    /// the scanner is, if one does.
    pub tag: fn(&mut Scanner<'_>) -> Option<(usize, TagKind)>,
}

/// A cursor that moves through a template to find its tags, and remembers the variables that
/// earlier tags have set.
pub struct Scanner<'a> {
    pub template: &'a SpannedText,
    /// The marks around Jinja's tags, such as `{%` and `%}`, which a package that uses Askama may
    /// change.
    pub delimiters: &'a Delimiters,
    pub at: usize,
    /// The strings that the template's variables may hold, as set by the tags that were scanned so
    /// far.
    pub variables: Variables,
    /// The number of the template's conditions, loops and blocks that have begun and not ended.
    /// Inside one, an assignment may not happen.
    pub open_tags: usize,
    /// The offset at which the latest `{% raw %}` section ends. Up to there, text that looks like a
    /// template tag is not one.
    pub raw_end: usize,
    /// The character that a Sailfish template uses for the `%` of `<% %>`. It is guessed once for
    /// each template.
    pub sailfish_delimiter: OnceCell<char>,
    /// The closing marks, such as `%}`, that do not occur in the rest of the template, so that the
    /// search for them is not repeated.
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

    /// Returns the strings that a template expression can produce with the current variables.
    /// `code` must be a slice of the template.
    pub fn value(&self, code: &str) -> Text {
        expression::value(&self.template.part(code), &self.variables)
    }

    /// Updates a template variable from an assignment such as `name = "card"`. The variables in a
    /// more complex pattern become unknown.
    pub fn assign(&mut self, code: &str) {
        let (names, value) = code.split_once('=').unwrap_or((code, ""));
        match words(names).filter(|it| *it != "mut").collect::<Vec<_>>()[..] {
            [name] if !value.is_empty() => self.bind(name, self.value(value)),
            _ => self.forget(names),
        }
    }

    /// Sets the strings that a template variable may hold. Inside a condition, the variable may
    /// also keep its earlier value.
    pub fn bind(&mut self, name: &str, text: Text) {
        let earlier = self.variables.remove(name).filter(|_| self.open_tags > 0);
        self.variables.insert(name.into(), Text::either(earlier.into_iter().chain([text])));
    }

    /// Marks each template variable in `pattern` as holding unknown text, as for the `item` of
    /// `{% for item in list %}`.
    pub fn forget(&mut self, pattern: &str) {
        words(pattern).for_each(|name| _ = self.variables.remove(name));
    }

    pub fn rest(&self) -> &'a str {
        &self.template[self.at..]
    }

    /// Advances through the template to the next of the characters `starts`, where a tag may begin,
    /// and returns whether there is one.
    pub fn seek(&mut self, starts: &[char]) -> bool {
        self.rest().find(starts).map(|skipped| self.at += skipped).is_some()
    }

    /// Returns the length of the template comment or tag at the cursor, from `open` to the first
    /// `close` inclusive. Returns `None` if `open` is not there or is never closed.
    pub fn comment(&mut self, open: &str, close: &str) -> Option<usize> {
        let inside =
            self.rest().strip_prefix(open).filter(|_| self.absent.iter().all(|it| it != close))?;
        let found = inside.find(close);
        if found.is_none() {
            self.absent.push(close.into());
        }
        Some(open.len() + found? + close.len())
    }

    /// Returns the length of the template tag at the cursor, and the trimmed code between `open`
    /// and `close`. It skips a `close` that is inside a string, or that closes a bracket, as in
    /// `(( f(g(x)) ))`.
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

/// Returns the characters of a template's `code` that are outside double quotes, with their
/// offsets, for finding where a tag or a bracket ends. Only the start of long code is searched.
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

/// Returns whether a template tag with this code begins the last branch of a condition (`else`), or
/// a branch with its own condition (`else if`).
pub fn branch(code: &str) -> TagKind {
    if words(code).eq(["else"]) { TagKind::Else } else { TagKind::ElseIf }
}
