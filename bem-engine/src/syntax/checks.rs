//! Rejects input that the grammar allows but that is almost certainly a mistake.

use super::{Chain, Modifier, Name, Segment, Value};
use crate::errors::Errors;
use crate::tokens::{Kind, Token, location, source};
use bem_runtime::__private::is_forbidden;
use proc_macro2::Span;

/// Reports quoted text in `name` that cannot be part of one class, as in `card["a b"]`, and marks
/// the name as invalid.
pub(super) fn quoted_segments(name: &mut Name, errors: &mut Errors) {
    for segment in &name.segments {
        if let Segment::Verbatim(text) = segment {
            if let Some(message) = quoted_name_error(text) {
                errors.push(name.at, message);
                name.has_error = true;
                return;
            }
        }
    }
}

/// Returns an error message if the quoted name `text` is empty, or has a character that cannot be
/// in a class, such as a space.
pub fn quoted_name_error(text: &str) -> Option<String> {
    if text.is_empty() {
        return Some("a name cannot be empty; write one between the quotes".into());
    }
    let culprit = match text.chars().find(|&c| is_forbidden(c))? {
        c if c.is_whitespace() => "whitespace".into(),
        c if c.is_control() => "a control character".into(),
        '`' => "a backtick".into(),
        c => format!("`{c}`"),
    };
    let runs: Vec<_> = text.split(is_forbidden).filter(|run| !run.is_empty()).collect();
    let remedy =
        if runs.is_empty() { String::new() } else { format!("; write `{:?}`", runs.join("-")) };
    Some(format!("a name is part of one class, so it cannot hold {culprit}{remedy}"))
}

/// Reports a modifier such as `size=size`, where the user surely meant the variable `{size}`.
/// Returns `false` if it reported one.
pub(super) fn value_differs(modifier: &[Token], errors: &mut Errors) -> bool {
    match modifier {
        [key, _, value] if key.kind == Kind::Identifier && key.text == value.text => {
            let word = &key.text;
            let message = format!(
                "a word without braces is text, not a variable; write `{word}={{{word}}}` for the variable, or `{word}=\"{word}\"` for the word"
            );
            errors.push(location(modifier), message);
            false
        }
        _ => true,
    }
}

/// Reports an `else` that omits the modifier's name. In `card[size=large if big else small]`,
/// `small` looks like a size but would produce `card--small`.
pub(super) fn else_keeps_the_key(chain: &mut Chain<Modifier>, errors: &mut Errors) {
    if chain.arms.len() < 2 {
        return;
    }
    let mut last_key: Option<String> = None;
    for arm in &mut chain.arms {
        match (&*arm, &last_key) {
            (Some(Modifier::Keyed(key, values)), _) => {
                last_key = (!matches!(values[..], [Value::Bool(_)])).then(|| typed(key));
            }
            (Some(Modifier::Flag(flag)), Some(key))
                if flag.as_braces().is_none() && typed(flag) != *key =>
            {
                let word = typed(flag);
                let message = format!(
                    "`else` takes a whole modifier; write `else {key}={word}`, or `else {word}=true` for a flag"
                );
                errors.push(flag.at, message);
                *arm = None;
            }
            _ => {}
        }
    }
}

/// Formats a name for a message, much as the user wrote it.
fn typed(name: &Name) -> String {
    let segment = |segment: &Segment| match segment {
        Segment::Words(words) => words.clone(),
        Segment::Verbatim(number) if number.parse::<u64>().is_ok() => number.clone(),
        Segment::Verbatim(text) => format!("{text:?}"),
        Segment::Braces(_) => "{..}".into(),
    };
    name.segments.iter().map(segment).collect::<Vec<_>>().join("-")
}

/// Returns whether the tokens after the `if` at `keyword` can be a condition, and reports an error
/// if not.
pub(super) fn condition(keyword: Span, tokens: &[Token], errors: &mut Errors) -> bool {
    const INFIX_WORDS: [&str; 9] =
        ["as", "match", "if", "else", "mut", "const", "unsafe", "and", "or"];
    let is_operand = |token: &Token| match token.kind {
        Kind::Identifier => !INFIX_WORDS.contains(&&*token.text),
        Kind::Number | Kind::String => true,
        _ => false,
    };
    let Some(first) = tokens.first() else {
        errors.push(keyword, "expected a condition after `if`, as in `active if is_active`");
        return false;
    };
    let (at, message) = if first.is_word("let") {
        let message = "a condition cannot bind names; write `if matches!(value, pattern)`, or put an `Option` in braces: `name={option}`";
        (location(tokens), message.into())
    } else if first.is_word("not") && tokens.get(1).is_some_and(is_operand) {
        (first.span().into(), format!("there is no `not`; write `if !{}`", source(&tokens[1..])))
    } else if let Some(at) =
        (1..tokens.len()).find(|&at| is_operand(&tokens[at - 1]) && is_operand(&tokens[at]))
    {
        let (condition, next) = (source(&tokens[..at]), source(&tokens[at..]));
        (
            tokens[at].span().into(),
            format!("expected `,` after the condition; write `if {condition}, {next}`"),
        )
    } else {
        return true;
    };
    errors.push(at, message);
    false
}
