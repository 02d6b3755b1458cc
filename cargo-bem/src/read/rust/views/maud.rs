//! Recognises Maud's attributes: `div.card."a b".(expression) #id class={ "a " @if on { "b" } }`.

use super::view::{self, Attribute, Value, View, is_assignment};
use crate::read::tokens::{Token, hyphenated, is_string, leading_expression};
use proc_macro2::{Delimiter, TokenTree};

pub const MAUD: View = View {
    is_this,
    attribute,
    holds_markup: |_, group| group.is_block(),
    // If Rust were read as Maud, `user.name` would be an element with a class.
    may_nest_in_rust: false,
    strings_interpolate: false,
};

/// Returns whether a macro has Maud's syntax, as hypertext's `maud!` and `maud_borrow!` do. Yew's
/// is called `html!` too, and may hold a bare expression
/// such as `user.name`.
fn is_this(name: &str, tokens: &[TokenTree]) -> bool {
    let is_yew = |first: &TokenTree| {
        first.is('<') || first.is_block() || first.is_any(&["if", "for", "match", "while", "let"])
    };
    (matches!(name, "html" | "maud") || name.starts_with("maud_"))
        && !tokens.first().is_some_and(is_yew)
        && tokens.iter().any(|it| it.is_block() || it.is(';'))
}

fn attribute(before: &[TokenTree], tokens: &[TokenTree]) -> Option<Attribute> {
    let (name, len) = match &tokens[0] {
        mark if mark.is('@') => return Some(control(tokens)),
        mark if mark.is('.') => ("class".into(), 1),
        mark if mark.is('#') => ("id".into(), 1),
        _ => {
            let (name, len) = view::name(before, tokens)?;
            is_assignment(&tokens[len..]).then_some((name, len + 1))?
        }
    };
    // hypertext writes `class=%(value)` for a value that is only `Display`.
    let len = len + usize::from(tokens.get(len).is_some_and(|it| it.is('%')));
    let (value, more) = value(&tokens[len..])?;
    let is_toggled =
        tokens.get(len + more).is_some_and(|it| it.delimiter() == Some(Delimiter::Bracket));
    let value = if is_toggled { Value::Conditional(Box::new(value)) } else { value };
    Some(Attribute { name, value, len: len + more })
}

/// Reads the condition of Maud's `@if`, `@for` and the like, so that it is not taken for markup. It
/// is returned as a nameless attribute. The arms of a `@match` mix Rust with markup, so they are
/// included.
fn control(tokens: &[TokenTree]) -> Attribute {
    let len = head_len(tokens);
    let mut parts = vec![Value::Rust(tokens[1..len].to_vec())];
    let body = tokens.get(len).filter(|_| tokens[1].is_any(&["match"]));
    for (pattern, markup) in body.map(|it| arms(&it.inner())).unwrap_or_default() {
        parts.extend([Value::Rust(pattern), Value::Markup(markup)]);
    }
    let len = len + usize::from(body.is_some());
    Attribute { name: String::new(), value: Value::Join(parts), len }
}

/// Counts the tokens of a Maud control such as `@if x`, from the `@` up to its block, or to the `;`
/// of `@let`. A pattern's braces are skipped.
fn head_len(tokens: &[TokenTree]) -> usize {
    let is_let = tokens.get(1).is_some_and(|it| it.is_any(&["let"]));
    let is_pattern =
        |at: usize| tokens.get(at + 1).is_some_and(|it| it.is('=') || it.is_any(&["in"]));
    let is_end = |at: usize| {
        if is_let { tokens[at].is(';') } else { tokens[at].is_block() && !is_pattern(at) }
    };
    (0..tokens.len()).position(is_end).unwrap_or(tokens.len())
}

/// Splits the body of Maud's `@match` into arms: each pattern with its `=>`, and its markup.
fn arms(mut tokens: &[TokenTree]) -> Vec<(Vec<TokenTree>, Vec<TokenTree>)> {
    let mut arms = Vec::new();
    while let Some(arrow) = tokens.windows(2).position(|it| it[0].is('=') && it[1].is('>')) {
        let (pattern, rest) = tokens.split_at(arrow + 2);
        let end = rest.iter().position(|it| it.is(',') || it.is(';') || it.is_block());
        let markup;
        (markup, tokens) = rest.split_at(end.map_or(rest.len(), |at| at + 1));
        arms.push((pattern.to_vec(), markup.to_vec()));
    }
    arms
}

/// Parses the Maud attribute value that `tokens` begin with, such as `"card"` or `(size)`, and
/// returns it with the number of its tokens.
fn value(tokens: &[TokenTree]) -> Option<(Value, usize)> {
    let first = tokens.first()?;
    if first.is_block() {
        return Some((joined(&first.inner()), 1));
    }
    if is_string(first) || first.delimiter() == Some(Delimiter::Parenthesis) {
        return Some((Value::Expression(Box::new(leading_expression(&tokens[..1], ';')?.0)), 1));
    }
    // Maud omits `class=[option]` when the option is `None`.
    if first.delimiter() == Some(Delimiter::Bracket) {
        let (option, _) = leading_expression(&first.inner(), ';')?;
        return Some((Value::Conditional(Box::new(Value::Expression(Box::new(option)))), 1));
    }
    let (name, len) = hyphenated(tokens);
    (len > 0).then(|| (Value::Bare(name, first.span()), len))
}

/// Parses a Maud attribute value that concatenates the pieces in its braces, such as
/// `{ "card--" (size) @if wide { " card--wide" } }`.
fn joined(mut tokens: &[TokenTree]) -> Value {
    let (mut parts, mut branches) = (Vec::new(), Vec::new());
    while let [first, rest @ ..] = tokens {
        if !first.is('@') {
            let (part, len) = value(tokens).unwrap_or((Value::Unknown, 1));
            parts.push(part);
            tokens = &tokens[len..];
            continue;
        }
        let (head, after) = tokens.split_at(head_len(tokens));
        let body = after.first().map(Token::inner).unwrap_or_default();
        parts.push(Value::Rust(head[1..].to_vec()));
        tokens = after.get(1..).unwrap_or_default();
        let is_match = rest.first().is_some_and(|it| it.is_any(&["match"]));
        if is_match {
            let arm = |(pattern, markup): (_, Vec<TokenTree>)| {
                let markup = markup.split(|it| it.is(',')).next().unwrap_or_default();
                Value::Join(vec![Value::Rust(pattern), joined(markup)])
            };
            branches.extend(arms(&body).into_iter().map(arm));
        } else {
            branches.push(joined(&body));
        }
        if !matches!(tokens, [at, word, ..] if at.is('@') && word.is_any(&["else"])) {
            let is_whole = is_match || matches!(head, [_, word] if word.is_any(&["else"]));
            branches.extend((!is_whole).then(|| Value::Join(Vec::new())));
            parts.push(Value::Either(std::mem::take(&mut branches)));
        }
    }
    Value::Join(parts)
}
