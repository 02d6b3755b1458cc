//! Finds the strings that an expression can give as its value. Those that it only compares or
//! passes on to a function are not surely classes.

use super::notes::Class;
use super::spelling::Spelling;
use super::tokens::Token;
use proc_macro2::{Delimiter, TokenTree};

const DEEPEST: usize = 32;

/// Methods whose result holds their receiver, and those whose result holds their argument.
const KEEP_RECEIVER: &[&str] = &[
    "into",
    "to_string",
    "to_owned",
    "as_str",
    "clone",
    "unwrap_or_default",
    "unwrap_or",
    "unwrap_or_else",
    "or",
];
const KEEP_ARGUMENT: &[&str] =
    &["then", "then_some", "map", "and_then", "unwrap_or", "unwrap_or_else", "or", "map_or"];
const WRAPPERS: &[&str] = &["Some", "Borrowed", "Owned", "derive"];
const TEXT_TYPES: &[&str] = &["String", "Classes", "AttrValue", "Cow", "Oco"];

pub fn results(tokens: &[TokenTree], depth: usize, classes: &mut Vec<Class>) {
    let mut within = |tokens: &[TokenTree]| {
        if depth < DEEPEST {
            results(tokens, depth + 1, classes);
        }
    };
    let is_path =
        |path: &[TokenTree]| path.iter().all(|it| it.is(':') || matches!(it, TokenTree::Ident(_)));
    match tokens {
        [first, rest @ ..] if first.is('&') || first.is_any(&["move"]) => within(rest),
        [bar, rest @ ..] if bar.is('|') => {
            within(rest.splitn(2, |it| it.is('|')).nth(1).unwrap_or_default());
        }
        [first, rest @ ..] if first.is_any(&["if"]) => {
            for (at, block) in
                rest.iter().enumerate().filter(|it| it.1.delimiter() == Some(Delimiter::Brace))
            {
                if rest.get(at + 1).is_none_or(|next| next.is_any(&["else"])) {
                    within(std::slice::from_ref(block));
                }
            }
        }
        [first, .., body] if first.is_any(&["match"]) => arms(&body.inner()).for_each(within),
        [TokenTree::Group(group)] => {
            let inner = tokens[0].inner();
            match group.delimiter() {
                Delimiter::Bracket => inner.split(|it| it.is(',')).for_each(within),
                // The second of a pair is its condition.
                Delimiter::Parenthesis => inner.split(|it| it.is(',')).take(1).for_each(within),
                _ => inner.rsplit(|it| it.is(';')).take(1).for_each(within),
            }
        }
        [only] => {
            let mut spelling = Spelling::new(classes);
            spell_string(only, &mut spelling);
            spelling.end_word();
        }
        [path @ .., name, bang, arguments] if bang.is('!') && is_path(path) => {
            let count = if name.is_any(&["vec"]) {
                usize::MAX
            } else {
                name.is_any(&["format", "format_args"]).into()
            };
            arguments.inner().split(|it| it.is(',')).take(count).for_each(within);
        }
        [receiver @ .., dot, method, arguments] if dot.is('.') => {
            let arguments = arguments.inner();
            let is_spaced = method.is_any(&["join"])
                && arguments.first().and_then(Token::string).is_some_and(|it| it == " ");
            if is_spaced || method.is_any(KEEP_RECEIVER) {
                within(receiver);
            }
            arguments
                .split(|it| it.is(','))
                .filter(|_| method.is_any(KEEP_ARGUMENT))
                .for_each(within);
        }
        [path @ .., function, arguments] if is_path(path) => {
            let is_conversion =
                function.is_any(&["from"]) && path.iter().any(|it| it.is_any(TEXT_TYPES));
            if is_conversion || function.is_any(WRAPPERS) {
                within(std::slice::from_ref(arguments));
            }
        }
        _ => {}
    }
}

/// The tokens after each `=>` of a `match`.
pub fn arms(body: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    let mut rest = body;
    std::iter::from_fn(move || {
        rest = &rest[rest.windows(2).position(|pair| pair[0].is('=') && pair[1].is('>'))? + 2..];
        let is_block = rest.first()?.delimiter() == Some(Delimiter::Brace);
        let len =
            if is_block { 1 } else { rest.iter().position(|it| it.is(',')).unwrap_or(rest.len()) };
        let arm;
        (arm, rest) = rest.split_at(len);
        Some(arm)
    })
}

/// Braces in a string are a run-time value, as in `format!` and Dioxus. So is any other token.
pub fn spell_string(token: &TokenTree, spelling: &mut Spelling<'_>) {
    let Some(value) = token.string() else { return spelling.value() };
    let (source, start) = (token.to_string(), token.offset());
    let (mut cursor, mut depth) = (source.find('"').unwrap_or(0), 0_usize);
    for piece in value.split_inclusive(|c: char| c.is_ascii_whitespace() || c == '{' || c == '}') {
        let text = piece.trim_end_matches(['{', '}']);
        // Escapes make the source longer than the value.
        let near = source.as_bytes()[cursor..]
            .windows(text.trim_ascii().len().max(1))
            .take(text.len() + 200);
        let skipped = near.into_iter().position(|it| it == text.trim_ascii().as_bytes());
        if depth == 0 {
            spelling.text(text, start + cursor + skipped.unwrap_or(0));
        }
        cursor += skipped.map_or(0, |skipped| skipped + text.trim_ascii().len());
        if text.len() < piece.len() {
            depth = if piece.ends_with('{') { depth + 1 } else { depth.saturating_sub(1) };
            spelling.value();
        }
    }
}
