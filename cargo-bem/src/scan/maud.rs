//! Finds the classes in Maud's markup: `div.card`, `."a b"`, `.(expression)` and `class=value`.

use super::expression::{arms, results, spell_string};
use super::notes::Class;
use super::spelling::Spelling;
use super::tokens::{Token, hyphenated};
use proc_macro2::{Delimiter, TokenTree};

const DEEPEST: usize = 128;

/// Yew's macro is called `html!` too, and may hold a bare expression such as `user.name`.
pub fn is_maud(tokens: &[TokenTree]) -> bool {
    let is_yew = |first: &TokenTree| {
        first.is('<') || is_block(first) || first.is_any(&["if", "for", "match", "while", "let"])
    };
    !tokens.first().is_some_and(is_yew) && tokens.iter().any(|it| is_block(it) || it.is(';'))
}

fn is_block(token: &TokenTree) -> bool {
    token.delimiter() == Some(Delimiter::Brace)
}

pub fn markup(mut tokens: &[TokenTree], depth: usize, classes: &mut Vec<Class>) {
    let mut follows_hyphen = false;
    while let ([first, rest @ ..], ..DEEPEST) = (tokens, depth) {
        tokens = rest;
        if first.is('@') {
            let (keyword, body);
            (keyword, body, tokens) = control(rest);
            match body.map(Token::inner) {
                Some(body) if keyword == "match" => {
                    arms(&body).for_each(|arm| markup(arm, depth + 1, classes));
                }
                Some(body) => markup(&body, depth + 1, classes),
                None => {}
            }
        } else if is_block(first) {
            markup(&first.inner(), depth + 1, classes);
        } else if first.is('.') {
            tokens = value(rest, classes);
        } else if first.is_any(&["class"])
            && !follows_hyphen
            && rest.first().is_some_and(|it| it.is('='))
        {
            tokens = value(&rest[1..], classes);
        }
        follows_hyphen = first.is('-') || first.is(':');
    }
}

/// After an `@`: the keyword, its block, and the tokens that follow. Between the first two is Rust.
fn control(tokens: &[TokenTree]) -> (String, Option<&TokenTree>, &[TokenTree]) {
    let keyword = tokens
        .first()
        .filter(|it| it.delimiter().is_none())
        .map(ToString::to_string)
        .unwrap_or_default();
    let is_end = |at: usize| match &*keyword {
        "let" => tokens[at].is(';'),
        _ => {
            is_block(&tokens[at])
                && !tokens.get(at + 1).is_some_and(|it| it.is('=') || it.is_any(&["in"]))
        }
    };
    match (0..tokens.len()).position(is_end) {
        Some(at) => (keyword, Some(&tokens[at]).filter(|it| is_block(it)), &tokens[at + 1..]),
        None => (keyword, None, &[]),
    }
}

/// Reads the value that `tokens` begin with, and gives the rest.
fn value<'a>(tokens: &'a [TokenTree], classes: &mut Vec<Class>) -> &'a [TokenTree] {
    let [first, rest @ ..] = tokens else { return tokens };
    if is_block(first) {
        let mut spelling = Spelling::new(classes);
        joined(&first.inner(), 0, &mut spelling);
        spelling.end_word();
    } else if first.delimiter().is_some() || first.string().is_some() {
        results(&tokens[..1], 0, classes);
    } else {
        let (text, rest) = hyphenated(tokens);
        classes.extend((!text.is_empty()).then(|| Class {
            text,
            is_prefix: false,
            offset: first.offset(),
        }));
        return rest;
    }
    rest
}

/// `{ "card card--" (size) @if wide { " card--wide" } }`
fn joined(mut tokens: &[TokenTree], depth: usize, spelling: &mut Spelling<'_>) {
    while let [first, rest @ ..] = tokens {
        tokens = rest;
        if !first.is('@') {
            spell_string(first, spelling);
            continue;
        }
        let (keyword, body);
        (keyword, body, tokens) = control(rest);
        let Some(body) = body.filter(|_| depth < DEEPEST && keyword != "match") else {
            spelling.value();
            continue;
        };
        if keyword == "else" {
            spelling.next_branch(rest.get(1).is_some_and(is_block));
        } else {
            spelling.begin_branches();
        }
        joined(&body.inner(), depth + 1, spelling);
        if !matches!(tokens, [at, word, ..] if at.is('@') && word.is_any(&["else"])) {
            spelling.end_branches();
        }
    }
}
