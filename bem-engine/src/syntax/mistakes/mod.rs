//! Says why an item does not parse, and what was probably meant.
//!
//! Each recogniser knows one habit or slip. The first in `explain`'s list that fits wins.

mod css;
mod javascript;
mod punctuation;
mod rust;

pub(super) use javascript::is_object;

use crate::errors::Location;
use crate::tokens::{Kind, Token, location, source, starts_with};

/// The kind of list that the item is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Entry,
    Modifier,
    Value,
}

/// An item that does not parse.
pub(super) struct Stuck<'a> {
    pub level: Level,
    pub tokens: &'a [Token],
    /// The first token that the grammar could not take. It may be one past the last.
    pub at: usize,
}

pub(super) struct Mistake {
    pub at: Location,
    pub message: String,
    /// Whether braces and brackets after the mistake mean what they usually do.
    pub rest_is_sound: bool,
}

impl Mistake {
    fn new(tokens: &[Token], message: impl Into<String>) -> Self {
        Self { at: location(tokens), message: message.into(), rest_is_sound: false }
    }

    fn with_sound_rest(self) -> Self {
        Self { rest_is_sound: true, ..self }
    }
}

impl<'a> Stuck<'a> {
    fn read(&self) -> &'a [Token] {
        &self.tokens[..self.at]
    }

    fn unread(&self) -> &'a [Token] {
        &self.tokens[self.at..]
    }

    /// A modifier's `key=`, as text, and the tokens after it. Without a key, all the tokens.
    fn key_and_value(&self) -> (String, &'a [Token]) {
        match self.read().iter().position(|token| token.is('=')) {
            Some(at) => (source(&self.tokens[..=at]), &self.tokens[at + 1..]),
            None => (String::new(), self.tokens),
        }
    }
}

pub(super) fn explain(stuck: &Stuck<'_>) -> Mistake {
    let recognisers: [fn(&Stuck<'_>) -> Option<Mistake>; 22] = [
        css::responsive_suffix,
        punctuation::mode,
        rust::leading_keyword,
        punctuation::condition_in_list,
        javascript::spread,
        javascript::object,
        javascript::interpolation,
        javascript::ternary,
        punctuation::missing_name,
        punctuation::bad_part,
        css::modifier_separator,
        css::assignment,
        javascript::logical_and,
        css::class_spelling,
        css::modifier_spelling,
        css::unquoted_value,
        punctuation::glued_braces,
        punctuation::brackets,
        rust::other_keyword,
        punctuation::missing_comma,
        punctuation::wrong_separator,
        rust::expression,
    ];
    recognisers.iter().find_map(|recognise| recognise(stuck)).unwrap_or_else(|| unexpected(stuck))
}

pub(super) fn in_scope(stuck: &Stuck<'_>) -> Mistake {
    let remedy =
        match css::as_entry(source(stuck.tokens).replace(": ", ":").trim_start_matches('.'), "") {
            Some(path) if path.contains("::") && !path.contains('[') => format!("; write `{path}`"),
            _ => ", such as `card` or `card::header`".into(),
        };
    Mistake::new(stuck.tokens, format!("a scope is a block or an element{remedy}"))
}

fn unexpected(stuck: &Stuck<'_>) -> Mistake {
    let culprit = &stuck.tokens[stuck.at.min(stuck.tokens.len() - 1)..][..1];
    let form = match stuck.level {
        Level::Entry => {
            "an entry looks like `block::element[modifier]`, `\"plain\"` or `{classes}`"
        }
        Level::Modifier => "a modifier looks like `name`, `name=value` or `name if condition`",
        Level::Value => "a value looks like `word`, `\"text\"` or `{expression}`",
    };
    Mistake::new(culprit, format!("unexpected `{}`; {form}", source(culprit)))
}

/// Nothing stands between `before` and `after`.
pub(super) fn missing_item(level: Level, before: Option<&Token>, after: Option<&Token>) -> Mistake {
    let item = match level {
        Level::Entry => "a class",
        Level::Modifier => "a modifier",
        Level::Value => "a value",
    };
    match before.filter(|token| token.is_word("else")) {
        Some(keyword) => {
            let message = format!("expected {item} after `else`; to give none, remove the `else`");
            Mistake::new(std::slice::from_ref(keyword), message)
        }
        None => Mistake::new(
            after.map(std::slice::from_ref).unwrap_or_default(),
            format!("expected {item} before this `,`; remove the comma"),
        ),
    }
}

/// An `if` after a condition, or an `else` after none.
pub(super) fn misplaced_keyword(keyword: &Token) -> &'static str {
    if keyword.is_word("if") {
        "this is a second `if` for one item; put a `,` between two items, or `&&` between two conditions"
    } else {
        "`else` needs an `if` before it, as in `on if is_on else off`"
    }
}

/// `condition` begins with its `if`.
pub(super) fn conditional_spread(spread: &[Token], condition: &[Token]) -> Mistake {
    let test = match &condition[1..] {
        [only] => source(std::slice::from_ref(only)),
        several => format!("({})", source(several)),
    };
    Mistake::new(
        condition,
        format!("a spread takes no `if`; write `..{test}.then_some(&{})`", source(spread)),
    )
}

fn is_part(token: &Token) -> bool {
    matches!(token.kind, Kind::Identifier | Kind::Number | Kind::String | Kind::Braces)
}

/// Whether the tokens are parts joined by hyphens.
fn is_name(tokens: &[Token]) -> bool {
    tokens.split(|token| token.is('-')).all(|part| matches!(part, [only] if is_part(only)))
}

fn find(tokens: &[Token], puncts: &str) -> Option<usize> {
    (0..tokens.len()).find(|&at| starts_with(&tokens[at..], puncts))
}

/// The position of the first `:` that is not half of a `::`.
fn find_colon(tokens: &[Token]) -> Option<usize> {
    (0..tokens.len()).find(|&at| {
        tokens[at].is(':')
            && !starts_with(&tokens[at..], "::")
            && (at == 0 || !tokens[at - 1].is(':'))
    })
}

/// The tokens as a modifier's value: as they are if that parses, or else in braces.
fn as_value(tokens: &[Token]) -> String {
    match tokens {
        [] => "value".into(),
        [only] if only.kind == Kind::Brackets => source(tokens),
        _ if is_name(tokens) => source(tokens),
        _ => format!("{{{}}}", source(tokens)),
    }
}
