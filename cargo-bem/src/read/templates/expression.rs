//! Evaluates the code in a template's tags: its strings, its arguments and its expressions.

use crate::ecosystem::markup::HARMLESS_FILTERS;
use crate::text::{Name, Slot, SpannedText, Text, is_in_identifier};
use rustc_hash::FxHashMap;

/// The most bytes of a template tag, such as `{{ .. }}`, that are evaluated or searched for its
/// end. Without a limit, many unclosed tags would take quadratic time.
pub const LONGEST_CODE: usize = 2000;

/// The quotation marks that can enclose a string in a template's code. Only Tera allows the
/// backtick.
pub const QUOTES: [char; 3] = ['"', '\'', '`'];

/// The text that each of a template's variables holds.
pub type Variables = FxHashMap<String, Text>;

/// One argument of a call: `name=value`, Liquid's `name: value`, or a value alone.
pub struct Argument<'a> {
    pub name: Option<&'a str>,
    pub value: &'a str,
}

/// Returns the contents of every string literal in a template tag's `code`, as any of them may hold
/// classes.
pub fn strings(code: &SpannedText) -> Vec<SpannedText> {
    tokens(code, Brackets::Apart).into_iter().filter_map(|token| string(code, token)).collect()
}

/// Returns the strings that an expression in a template can produce. For example,
/// `"a" if on else "b"` is either `a` or `b`.
pub fn value(code: &SpannedText, variables: &Variables) -> Text {
    if code.len() > LONGEST_CODE
        || (variables.is_empty() && !code.contains(QUOTES) && !code.contains('('))
    {
        return Text::Unknown;
    }
    Expression { code, variables }.of(&tokens(code, Brackets::Whole))
}

/// Splits the argument list of a call in a template at its commas. As in Handlebars, a `name=` also
/// begins an argument.
pub fn arguments(list: &str) -> Vec<Argument<'_>> {
    let (tokens, mut all) = (tokens(list, Brackets::Whole), Vec::new());
    for mut rest in tokens.split(|it| *it == ",") {
        let is_named = |pair: &[&str]| {
            pair[1] == "=" || (pair[1] == ":" && !list.contains('?') && !list.contains("::"))
        };
        while !rest.is_empty() {
            let (name, value) = match rest {
                [name, _, value @ ..] if is_named(rest) => {
                    (Some(name.trim_matches(['"', '\''])), value)
                }
                _ => (None, rest),
            };
            let len = value.windows(2).skip(1).position(is_named).map_or(value.len(), |at| at + 1);
            all.push(Argument { name, value: spanned(list, &value[..len]) });
            rest = &value[len..];
        }
    }
    all
}

/// Returns the possible argument lists in a template tag: `code` itself, and the text in each pair
/// of brackets, with the callee's name for a call. `f(a, [b])` has `a, [b]`, of `f`, and `b`.
pub fn bracketed(code: &str) -> Vec<(Option<&str>, &str)> {
    /// The most argument lists that are collected from one template tag, so that deeply nested
    /// brackets do not take quadratic time.
    const MOST_LISTS: usize = 32;
    let (mut lists, mut searched) = (vec![(None, code)], 0);
    while let Some(&(_, list)) = lists.get(searched).filter(|_| lists.len() < MOST_LISTS) {
        let tokens = tokens(list, Brackets::Whole);
        for (at, token) in tokens.iter().enumerate() {
            let name = tokens[..at]
                .last()
                .filter(|it| token.starts_with('(') && it.starts_with(is_in_identifier));
            lists.extend(inside_brackets(token).map(|inside| (name.copied(), inside)));
        }
        searched += 1;
    }
    lists
}

fn inside_brackets(token: &str) -> Option<&str> {
    token.strip_prefix(['(', '[', '{'])?.strip_suffix([')', ']', '}'])
}

/// Returns the slice of `code` from the first of `tokens` to the last.
fn spanned<'a>(code: &'a str, tokens: &[&str]) -> &'a str {
    let start_of = |token: &str| token.as_ptr().addr() - code.as_ptr().addr();
    let ends = tokens.first().zip(tokens.last());
    ends.map_or(&code[..0], |(first, last)| &code[start_of(first)..start_of(last) + last.len()])
}

/// Works out the strings that an expression in a template can produce, given the template's
/// variables. The tokens that its methods take are slices of `code`.
struct Expression<'a> {
    code: &'a SpannedText,
    variables: &'a Variables,
}

impl Expression<'_> {
    fn value(&self, code: &str) -> Text {
        value(&self.code.part(code), self.variables)
    }

    /// Returns the strings that the tokens of a template expression can produce, by splitting them
    /// at the operator with the lowest precedence.
    fn of(&self, tokens: &[&str]) -> Text {
        let split = |marks: &[&str]| tokens.iter().position(|it| marks.contains(it));
        let part = |tokens: &[&str]| self.of(tokens);
        if let ["if", rest @ ..] = tokens {
            // This is Rust's `if`, which Askama and Sailfish allow.
            let blocks =
                rest.iter().filter(|it| it.starts_with('{')).filter_map(|it| inside_brackets(it));
            return Text::either(blocks.map(|it| self.value(it)).chain([Text::Unknown]));
        }
        if let Some(at) = split(&["if"]) {
            let otherwise =
                split(&["else"]).filter(|&it| it > at).map(|it| part(&tokens[it + 1..]));
            return Text::either([part(&tokens[..at]), otherwise.unwrap_or_else(Text::empty)]);
        }
        if let Some(at) = split(&["?"]) {
            let mut arms = tokens[at + 1..].splitn(2, |it| *it == ":").map(part);
            let mut arm = || arms.next().unwrap_or_else(Text::empty);
            return Text::either([arm(), arm()]);
        }
        if let Some(at) = split(&["or", "||", "??"]) {
            return Text::either([part(&tokens[..at]), part(&tokens[at + 1..])]);
        }
        if let Some(at) = split(&["and", "&&"]) {
            return part(&tokens[at + 1..]).conditional();
        }
        if split(&["==", "!=", "<", ">", "<=", ">=", "in", "is"]).is_some() {
            return Text::Unknown;
        }
        if split(&["~", "+"]).is_some() {
            return Text::join(tokens.split(|it| ["~", "+"].contains(it)).map(part));
        }
        match tokens.iter().rposition(|it| *it == "|") {
            Some(at) => self.filtered(&tokens[..at], &tokens[at + 1..]),
            None => self.operand(tokens),
        }
    }

    /// Returns the strings that a template's `input | filter` can produce. Only `default` and
    /// filters such as `safe` are understood, and any other result is unknown.
    fn filtered(&self, input: &[&str], filter: &[&str]) -> Text {
        let fallback = match filter {
            [name] if HARMLESS_FILTERS.has(name) => return self.of(input),
            ["default" | "d", ":", list @ ..] => spanned(self.code, list),
            ["default" | "d", list] => inside_brackets(list).unwrap_or_default(),
            _ => return Text::Unknown,
        };
        let fallback = arguments(fallback).first().map(|it| self.value(it.value));
        Text::either([self.of(input), fallback.unwrap_or_default()])
    }

    /// Returns the strings that a template expression without operators can produce: a call, a
    /// parenthesised expression, a string or a variable.
    fn operand(&self, tokens: &[&str]) -> Text {
        match tokens {
            ["loop", ".", "cycle", list] => {
                let list = arguments(inside_brackets(list).unwrap_or_default());
                Text::list(list.iter().map(|it| self.value(it.value)))
            }
            [.., name, list] if list.starts_with('(') => {
                Text::named(Name::Slot(Slot::Body((*name).into())))
            }
            [group] if group.starts_with('(') => {
                self.value(inside_brackets(group).unwrap_or_default())
            }
            [only] => string(self.code, only)
                .map(Text::Literal)
                .or_else(|| self.variables.get(*only).cloned())
                .unwrap_or_default(),
            _ => Text::Unknown,
        }
    }
}

/// Whether splitting a template's code into tokens keeps `(a, b)` as one token, or splits its
/// contents too.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Brackets {
    Whole,
    Apart,
}

fn string(code: &SpannedText, token: &str) -> Option<SpannedText> {
    let inside = token.strip_prefix(QUOTES)?.strip_suffix(QUOTES)?;
    Some(code.part(inside))
}

/// Splits the code in a template tag into names, strings and operators.
fn tokens(code: &str, brackets: Brackets) -> Vec<&str> {
    const OPERATORS: [&str; 7] = ["||", "&&", "??", "==", "!=", "<=", ">="];
    let (mut tokens, mut at, mut start, mut depth) = (Vec::new(), 0, 0, 0_usize);
    while let Some(c) = code[at..].chars().next() {
        let rest = &code[at..];
        at += match c {
            // A quote with no end is a lifetime.
            _ if QUOTES.contains(&c) => rest[1..]
                .find([c, '\n'])
                .filter(|&end| rest[1 + end..].starts_with(c))
                .map_or(1, |end| end + 2),
            _ if is_in_identifier(c) => rest.find(|c| !is_in_identifier(c)).unwrap_or(rest.len()),
            _ if OPERATORS.iter().any(|it| rest.starts_with(it)) => 2,
            _ => c.len_utf8(),
        };
        depth += usize::from(brackets == Brackets::Whole && matches!(c, '(' | '[' | '{'));
        depth = depth.saturating_sub(usize::from(matches!(c, ')' | ']' | '}')));
        if depth == 0 {
            tokens.extend(Some(&code[start..at]).filter(|it| !it.trim().is_empty()));
            start = at;
        }
    }
    tokens
}
