//! Explains why an item does not parse, and suggests what the user probably meant.
//!
//! Start at [`explain`], which tries a list of recognisers and uses the first that matches. Each
//! recogniser is a function for one kind of syntax mistake, and the files group them by where the
//! habit comes from.

mod css;
mod javascript;
mod punctuation;
mod rust;

pub(super) use javascript::is_object;

use crate::errors::Location;
use crate::tokens::{Kind, Token, location, source, starts_with};

/// The kind of list that holds an item that does not parse: the call itself, the modifiers in
/// `card[..]`, or the values in `size=[..]`. It decides which advice the error gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Entry,
    Modifier,
    Value,
}

/// An item of a call that does not parse, and the point where the parser stopped. The error message
/// is worked out from it.
pub(super) struct Stuck<'a> {
    pub level: Level,
    pub tokens: &'a [Token],
    /// The index of the first token that the parser could not accept. It may be one past the last
    /// token.
    pub at: usize,
}

/// The error to report for an item that does not parse.
pub(super) struct Mistake {
    pub at: Location,
    pub message: String,
    /// Whether the `{..}` and `[..]` after the syntax mistake have their usual meaning, so that
    /// they can still be parsed for further errors.
    pub is_rest_parsable: bool,
}

impl Mistake {
    fn new(tokens: &[Token], message: impl Into<String>) -> Self {
        Self { at: location(tokens), message: message.into(), is_rest_parsable: false }
    }

    fn with_parsable_rest(self) -> Self {
        Self { is_rest_parsable: true, ..self }
    }
}

impl<'a> Stuck<'a> {
    /// Returns the tokens that the parser accepted before it stopped.
    fn read(&self) -> &'a [Token] {
        &self.tokens[..self.at]
    }

    /// Returns the tokens from the point where the parser stopped.
    fn unread(&self) -> &'a [Token] {
        &self.tokens[self.at..]
    }

    /// Splits a modifier such as `size=large` into the text `size=` and the tokens after it. If the
    /// parser read no `=`, returns empty text and all the tokens.
    fn key_and_value(&self) -> (String, &'a [Token]) {
        match self.read().iter().position(|token| token.is('=')) {
            Some(at) => (source(&self.tokens[..=at]), &self.tokens[at + 1..]),
            None => (String::new(), self.tokens),
        }
    }
}

/// Returns the error for an item of a call that does not parse. It tries each known kind of syntax
/// mistake in turn, and falls back on a general "unexpected" error.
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
        punctuation::bad_segment,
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

/// Returns the error for a path in `#[bem::block(..)]` or after `@block` that does not parse, such
/// as `card__header`.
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

/// Returns the error for an empty item between the tokens `before` and `after`, as in `a,, b` or
/// after a final `else`.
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

/// Returns the message for a second `if` after a condition, or for an `else` with no `if`.
pub(super) fn misplaced_keyword(keyword: &Token) -> &'static str {
    if keyword.is_word("if") {
        "this is a second `if` for one item; put a `,` between two items, or `&&` between two conditions"
    } else {
        "`else` needs an `if` before it, as in `on if is_on else off`"
    }
}

/// Returns the error for a spread with a condition, as in `card[..look if on]`, which is not
/// allowed. The tokens of `condition` begin with the `if`.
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

/// Returns whether the token can be one of the hyphen-separated pieces of a name, as in
/// `col-2-{size}`.
fn is_segment(token: &Token) -> bool {
    matches!(token.kind, Kind::Identifier | Kind::Number | Kind::String | Kind::Braces)
}

/// Returns whether the tokens form the name of a block, an element, a modifier or a value, such as
/// `col-2-{size}`.
fn is_name(tokens: &[Token]) -> bool {
    tokens.split(|token| token.is('-')).all(|segment| matches!(segment, [only] if is_segment(only)))
}

fn find(tokens: &[Token], puncts: &str) -> Option<usize> {
    (0..tokens.len()).find(|&at| starts_with(&tokens[at..], puncts))
}

/// Returns the index of the first `:` that is not half of a `::`.
fn find_colon(tokens: &[Token]) -> Option<usize> {
    (0..tokens.len()).find(|&at| {
        tokens[at].is(':')
            && !starts_with(&tokens[at..], "::")
            && (at == 0 || !tokens[at - 1].is(':'))
    })
}

/// Formats the tokens as a modifier's value for a suggestion, and adds braces if they need them.
fn as_value(tokens: &[Token]) -> String {
    match tokens {
        [] => "value".into(),
        [only] if only.kind == Kind::Brackets => source(tokens),
        _ if is_name(tokens) => source(tokens),
        _ => format!("{{{}}}", source(tokens)),
    }
}
