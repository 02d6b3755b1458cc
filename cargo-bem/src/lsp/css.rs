//! A lexer for the structure of CSS and Sass: its brackets, statements, strings and comments.
//!
//! `cssparser` cannot serve here, because it knows no `//` comments or interpolation, and silently
//! closes whatever is still open at the end of the text.

use crate::text::is_in_class;

/// The syntax of a stylesheet, as far as it affects lexing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Css,
    /// SCSS and other preprocessors, which have `//` comments.
    Scss,
    /// Sass's indented syntax, in which a `/*` comment needs no end.
    Indented,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A CSS token that is a name or a number, with its escapes. An at-keyword includes its `@`.
    Word,
    Space,
    Comment,
    /// A CSS token that is a string, or a `url(..)` without quotes. Brackets inside it do not
    /// count.
    Literal,
    /// A `(`, `[`, `{` or `#{`, with the character that closes it.
    Open(char),
    Close(char),
    /// A character that begins no other kind of token, such as `;` or `.`.
    Mark(char),
    /// A string whose line ends before its closing quote, which suggests that it is still being
    /// typed.
    BadString,
    /// A string or a comment that is still open at the end of the stylesheet.
    Unclosed,
}

pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

/// Splits a stylesheet's `text` into tokens, which together hold all of it.
pub fn tokens(mut text: &str, syntax: Syntax) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        let (kind, len) = first_token(text, syntax)?;
        let token = Token { kind, text: &text[..len] };
        text = &text[len..];
        Some(token)
    })
}

/// Returns the kind and the length of the token that `text` begins with.
fn first_token(text: &str, syntax: Syntax) -> Option<(Kind, usize)> {
    let line_len = || text.find(['\n', '\r']).unwrap_or(text.len());
    Some(match text.chars().next()? {
        '/' if text.starts_with("//") && syntax != Syntax::Css => (Kind::Comment, line_len()),
        '/' if text.starts_with("/*") => match (text[2..].find("*/"), syntax) {
            (end, Syntax::Indented) => {
                (Kind::Comment, end.map_or(text.len(), |at| at + 4).min(line_len()))
            }
            (Some(at), _) => (Kind::Comment, at + 4),
            (None, _) => (Kind::Unclosed, text.len()),
        },
        quote @ ('"' | '\'') => {
            let end = 1 + len_until(&text[1..], |c| c == quote || c == '\n');
            if text[end..].starts_with(quote) {
                (Kind::Literal, end + 1)
            } else if end < text.len() {
                (Kind::BadString, end)
            } else {
                (Kind::Unclosed, end)
            }
        }
        '#' if text.starts_with("#{") => (Kind::Open('}'), 2),
        '{' => (Kind::Open('}'), 1),
        '(' => (Kind::Open(')'), 1),
        '[' => (Kind::Open(']'), 1),
        c @ ('}' | ')' | ']') => (Kind::Close(c), 1),
        c if c.is_ascii_whitespace() => (Kind::Space, text.len() - text.trim_ascii_start().len()),
        c if is_in_class(c) || c == '\\' || c == '@' => {
            let start = usize::from(c == '@');
            let name_len = || start + len_until(&text[start..], |c| !is_in_class(c));
            url_len(text).map_or_else(|| (Kind::Word, name_len()), |len| (Kind::Literal, len))
        }
        c => (Kind::Mark(c), c.len_utf8()),
    })
}

/// Returns the length of the `url(..)` without quotes that `text` begins with. Any other `url(` is
/// an ordinary function, as in Sass's `url($folder + "/a.png")`.
fn url_len(text: &str) -> Option<usize> {
    let (_, rest) = text.split_at_checked(4).filter(|(it, _)| it.eq_ignore_ascii_case("url("))?;
    let url = rest.trim_ascii_start();
    let len = len_until(url, |c| c.is_ascii_whitespace() || matches!(c, '"' | '\'' | '(' | ')'));
    Some(text.len() - url[len..].trim_ascii_start().strip_prefix(')')?.len())
}

/// Returns the length of the text before the first character that passes `is_end` and is not
/// escaped by a backslash.
fn len_until(text: &str, is_end: impl Fn(char) -> bool) -> usize {
    let mut is_escaped = false;
    let is_unescaped_end = |c| {
        let was_escaped = is_escaped;
        // A backslash escapes both characters of a Windows line break.
        is_escaped = if was_escaped { c == '\r' } else { c == '\\' };
        !was_escaped && !is_escaped && is_end(c)
    };
    text.find(is_unescaped_end).unwrap_or(text.len())
}
