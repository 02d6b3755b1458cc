//! Recognises Rust code that is written where a call expects a name.

use super::{Level, Mistake, Stuck};
use crate::tokens::{Kind, Token, source, starts_with};

/// Returns the error for an item or value that begins with `if` or `else`:
/// `if is_on { on } else { off }`, `[if]`, `[size=if big { .. }]` or `[size= if big]`.
pub(super) fn leading_keyword(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (key, tokens) = stuck.key_and_value();
    let (keyword, rest) = tokens.split_first()?;
    if !keyword.is_word("if") && !keyword.is_word("else") {
        return None;
    }
    let body = rest.iter().position(|token| token.kind == Kind::Braces);
    let message = match body {
        _ if rest.first().is_none_or(|next| next.is('-') || next.is('=')) => {
            let name_len = tokens.iter().position(|token| token.is('=')).unwrap_or(tokens.len());
            let (name, value) = (source(&tokens[..name_len]), source(&tokens[name_len..]));
            format!(
                "`{}` is a keyword here; for a modifier with this name, write `\"{name}\"{value}`",
                keyword.text
            )
        }
        _ if keyword.is_word("else") => super::misplaced_keyword(keyword).into(),
        Some(body) => {
            let arm = |braces: &Token| format!("{key}{}", source(&braces.inner()));
            let otherwise = match &rest[body + 1..] {
                [_, braces] => format!(" else {}", arm(braces)),
                _ => String::new(),
            };
            let condition = source(&rest[..body]);
            format!(
                "`if` goes after the class or modifier that it applies to; write `{} if {condition}{otherwise}`",
                arm(&rest[body])
            )
        }
        None if key.is_empty() => {
            format!(
                "`if` goes after the class or modifier that it applies to; write `name {}`",
                source(tokens)
            )
        }
        None => format!("expected a value after `=`; write `{key}value {}`", source(tokens)),
    };
    Some(Mistake::new(tokens, message))
}

/// Returns the error for another keyword in place of `if`: `wide when big`, `wide unless small` or
/// `match size { .. }`.
pub(super) fn other_keyword(stuck: &Stuck<'_>) -> Option<Mistake> {
    if stuck.read().last()?.is_word("match") {
        return expression(stuck);
    }
    let [keyword, condition @ ..] = stuck.unread() else { return None };
    let condition = match (&*keyword.text, condition) {
        (_, []) => return None,
        ("when", _) => source(condition),
        ("unless", [_]) => format!("!{}", source(condition)),
        ("unless", _) => format!("!({})", source(condition)),
        _ => return None,
    };
    let message =
        format!("a condition follows `if`; write `{} if {condition}`", source(stuck.read()));
    Some(Mistake::new(&stuck.unread()[..1], message))
}

/// Returns the error for a Rust expression that needs braces around it: `[size=props.size]`,
/// `[Size::Large]`, `[!hidden]` or `format!(..)`.
pub(super) fn expression(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (key, tokens) = stuck.key_and_value();
    let begins_expression = match tokens.first()?.kind {
        Kind::Punct(punct) => "!&*-".contains(punct),
        kind => kind != Kind::Brackets,
    };
    let is_foreign =
        |token: &Token| matches!(token.kind, Kind::Punct('@' | '#' | '$' | '~' | ';' | '\''));
    let ends_in_path =
        stuck.read().last().is_some_and(|last| last.is(':')) && !starts_with(stuck.unread(), "<");
    if !begins_expression || ends_in_path || tokens.iter().any(is_foreign) {
        return None;
    }
    let text = source(tokens);
    let is_flag = stuck.level == Level::Modifier && key.is_empty();
    let message = if is_flag
        && (text.starts_with('!')
            || tokens.iter().any(|token| matches!(token.kind, Kind::Punct('<' | '>' | '|' | '='))))
    {
        format!("a flag needs a name; write `name if {text}`")
    } else if is_flag && (text.ends_with(')') || text.contains(' ')) {
        format!(
            "an expression goes in braces or after `if`; write `{{{text}}}` for a value, or `name if {text}` for a flag"
        )
    } else {
        format!("an expression goes in braces; write `{key}{{{text}}}`")
    };
    Some(Mistake::new(tokens, message))
}
