//! Recognises the tags of ructe, in which `@` begins Rust and a bare `}` ends a block.

use super::scanner::{Scanner, Syntax, branch, unquoted};
use crate::text::{TagKind, Text, is_in_identifier};

pub const RUCTE: Syntax = Syntax { tilde_trims: false, starts: &['@', '}'], tag };

fn tag(scanner: &mut Scanner<'_>) -> Option<(usize, TagKind)> {
    if let Some(len) = scanner.comment("@*", "*@") {
        return Some((len, TagKind::Comment));
    }
    let (mark, code) = scanner.rest().split_at(1);
    let keyword = code.trim_ascii_start().split(|c| !is_in_identifier(c)).next();
    let (len, kind) = match (mark, keyword?) {
        ("}", "else") => {
            let len = block_start(code)?;
            (len, branch(&code[..len]))
        }
        ("}", _) => arm_start(code).map_or((0, TagKind::Close), |len| (len, TagKind::ElseIf)),
        _ if code.starts_with(['@', '{', '}']) => (1, TagKind::Value(Text::Unknown)),
        (_, "if" | "for") => (block_start(code)?, TagKind::Open),
        (_, "match") => {
            let len = block_start(code)?;
            (len + arm_start(&code[len..]).unwrap_or(0), TagKind::Open)
        }
        (_, "use") => {
            (unquoted(code).find_map(|(at, c)| (c == ';').then_some(at + 1))?, TagKind::Statement)
        }
        // The arguments of another template may be blocks of markup.
        _ if code.starts_with(':') => (expression_len(code, true), TagKind::Value(Text::Unknown)),
        _ => (expression_len(code, false), TagKind::Value(Text::Unknown)),
    };
    Some((mark.len() + len, kind))
}

/// Returns the length of a ructe header such as `if on {`, up to and including the `{` of its
/// block. In `if let`, braces before the `=` belong to the pattern.
fn block_start(code: &str) -> Option<usize> {
    let pattern = code.trim_ascii_start().trim_start_matches("else ").starts_with("if let");
    let mut marks = unquoted(code).skip_while(|&(_, c)| pattern && c != '=');
    marks.find_map(|(at, c)| (c == '{').then_some(at + 1))
}

/// Returns the length of the next `pattern => {` of a ructe `@match`, or `None` if markup comes
/// first.
fn arm_start(code: &str) -> Option<usize> {
    let is_arrow = |at: usize| code[at..].starts_with("=>");
    let (at, _) = unquoted(code).find(|&(at, c)| is_arrow(at) || matches!(c, '<' | '@'))?;
    let is_ended = code.trim_ascii_start().starts_with('}');
    Some(at + block_start(&code[at..]).filter(|_| is_arrow(at) && !is_ended)?)
}

/// Returns the length of the Rust expression after a ructe `@`: a path with the fields, calls and
/// indexes after it, such as `user.name()`.
fn expression_len(code: &str, stops_at_block: bool) -> usize {
    let mut len = 0;
    while let Some(c) = code[len..].chars().next() {
        let joins = |next: char| is_in_identifier(next) || matches!(next, ':' | '(');
        len += match c {
            '(' | '[' => match bracket_len(&code[len..], stops_at_block) {
                // `@(a + b)` ends at its bracket.
                Some(more) if len == 0 => return more,
                Some(more) => more,
                None => break,
            },
            '.' | ':' | '!' | '&' | '*' if code[len + 1..].starts_with(joins) => 1,
            _ if is_in_identifier(c) => c.len_utf8(),
            _ => break,
        };
    }
    len
}

/// Returns the length of the `(..)` or `[..]` that `code` begins with, to find where a ructe
/// expression ends. With `stops_at_block`, a `{`, which begins markup, ends it early.
fn bracket_len(code: &str, stops_at_block: bool) -> Option<usize> {
    let mut depth = 0;
    unquoted(code).find_map(|(at, c)| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        (depth == 0).then_some(at + 1).or((stops_at_block && c == '{').then_some(at))
    })
}
