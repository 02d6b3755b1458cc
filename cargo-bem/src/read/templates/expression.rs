//! The strings in a template's code, and those that a `{{ .. }}` can give.

use super::scanner::LONGEST_CODE;
use crate::text::{Passage, Text, is_in_identifier};

/// Filters whose result is their input.
const HARMLESS_FILTERS: [&str; 5] = ["safe", "e", "escape", "trim", "strip"];

pub fn strings(code: &Passage) -> Vec<Passage> {
    tokens(code, false).into_iter().filter_map(|token| string(code, token)).collect()
}

pub fn value(code: &Passage) -> Text {
    if code.len() > LONGEST_CODE || !code.contains(['"', '\'']) {
        return Text::Unknown;
    }
    of_tokens(code, &tokens(code, true))
}

/// From the operator that binds least to the one that binds most.
fn of_tokens(code: &Passage, tokens: &[&str]) -> Text {
    let split = |tokens: &[&str], marks: &[&str]| tokens.iter().position(|it| marks.contains(it));
    let part = |tokens: &[&str]| of_tokens(code, tokens);
    if let Some(at) = split(tokens, &["if"]) {
        let otherwise =
            split(tokens, &["else"]).filter(|&it| it > at).map(|it| part(&tokens[it + 1..]));
        return Text::either([part(&tokens[..at]), otherwise.unwrap_or_else(Text::empty)]);
    }
    if let Some(at) = split(tokens, &["?"]) {
        let mut arms = tokens[at + 1..].splitn(2, |it| *it == ":").map(part);
        return Text::either([arms.next(), arms.next()].map(|it| it.unwrap_or_else(Text::empty)));
    }
    if let Some(at) = split(tokens, &["or", "||", "??"]) {
        return Text::either([part(&tokens[..at]), part(&tokens[at + 1..])]);
    }
    if let Some(at) = split(tokens, &["and", "&&"]) {
        return part(&tokens[at + 1..]);
    }
    if split(tokens, &["==", "!=", "<", ">", "<=", ">=", "in", "is"]).is_some() {
        return Text::Unknown;
    }
    if split(tokens, &["~", "+"]).is_some() {
        return Text::join(tokens.split(|it| ["~", "+"].contains(it)).map(part));
    }
    let strings_in = |tokens: &[&str]| -> Vec<_> {
        tokens.iter().flat_map(|it| strings(&code.part(it))).map(Text::Literal).collect()
    };
    match (tokens, tokens.iter().rposition(|it| *it == "|").map(|at| tokens.split_at(at))) {
        (_, Some((input, [_, filter]))) if HARMLESS_FILTERS.contains(filter) => part(input),
        (_, Some((input, [_, "default" | "d", arguments @ ..]))) => {
            Text::either([part(input)].into_iter().chain(strings_in(arguments)))
        }
        (["loop", ".", "cycle", arguments], _) => Text::list(strings_in(&[arguments])),
        ([only], _) => match only.strip_prefix('(').and_then(|it| it.strip_suffix(')')) {
            Some(inside) => value(&code.part(inside)),
            None => string(code, only).map_or(Text::Unknown, Text::Literal),
        },
        _ => Text::Unknown,
    }
}

fn string(code: &Passage, token: &str) -> Option<Passage> {
    let inside = token.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
    Some(code.part(inside))
}

/// Names, strings and operators. If `is_grouping`, brackets and all that they hold are one token.
fn tokens(code: &str, is_grouping: bool) -> Vec<&str> {
    let (mut tokens, mut at, mut start, mut depth) = (Vec::new(), 0, 0, 0_usize);
    while let Some(c) = code[at..].chars().next() {
        let rest = &code[at..];
        at += match c {
            // A quote with no end is a lifetime.
            '"' | '\'' => rest[1..]
                .find([c, '\n'])
                .filter(|&end| rest[1 + end..].starts_with(c))
                .map_or(1, |end| end + 2),
            _ if is_in_identifier(c) => rest.find(|c| !is_in_identifier(c)).unwrap_or(rest.len()),
            _ if ["||", "&&", "??", "==", "!=", "<=", ">="]
                .iter()
                .any(|it| rest.starts_with(it)) =>
            {
                2
            }
            _ => c.len_utf8(),
        };
        depth += usize::from(is_grouping && matches!(c, '(' | '[' | '{'));
        depth = depth.saturating_sub(usize::from(matches!(c, ')' | ']' | '}')));
        if depth == 0 {
            tokens.extend(Some(&code[start..at]).filter(|it| !it.trim().is_empty()));
            start = at;
        }
    }
    tokens
}
