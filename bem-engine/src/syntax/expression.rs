//! Finds the Rust expressions inside a call. They are kept as unparsed tokens, so that an editor
//! can complete half-typed code.

use crate::casing::{is_wordless, unraw};
use crate::errors::Location;
use crate::tokens::{self, Kind, Token, starts_with};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

/// A Rust expression in a call, kept as tokens: a condition (`if is_wide`), a spread (`..props`) or
/// a run-time value (`{size}`).
pub struct Expression {
    pub tokens: TokenStream,
    pub at: Location,
    /// The modifier's name if the expression is a bool: `card[{props.wide}]` produces `card--wide`.
    /// It comes from the variable, the last field or a call with no arguments.
    pub variable: Option<String>,
}

impl Expression {
    /// Makes the expression for a run-time value such as `{size}`. `inner` holds the tokens inside
    /// the `braces`.
    pub(super) fn in_braces(braces: &Token, inner: &[Token]) -> Self {
        // Drop the braces where possible, so that the expression's temporaries live as long as the
        // call.
        let has_statements = inner.iter().any(|token| token.is(';'));
        let tokens = if has_statements { braces.tree.clone().into() } else { braces.stream() };
        Self { tokens, at: braces.span().into(), variable: variable(inner) }
    }

    /// Makes the expression for a condition (`if is_wide`) or a spread (`..props`), which is
    /// written without braces.
    pub(super) fn bare(tokens: &[Token]) -> Self {
        let (mut trees, mut at) = (Vec::new(), 0);
        while let Some(token) = tokens.get(at) {
            match &token.fragment {
                Some((fragment, len)) if *len > 1 && at + len <= tokens.len() => {
                    at += len;
                    trees.push(grouped(fragment, &tokens[at..]));
                }
                _ => {
                    at += 1;
                    trees.push(token.tree.clone());
                }
            }
        }
        Self { tokens: trees.into_iter().collect(), at: tokens::location(tokens), variable: None }
    }
}

/// Wraps a `macro_rules!` fragment in parentheses, unless the `following` tokens show that it is a
/// path or a type. The compiler forgets a fragment's precedence once a procedural macro has handled
/// it.
fn grouped(fragment: &Group, following: &[Token]) -> TokenTree {
    let is_path = starts_with(following, "::")
        || following.first().is_some_and(|next| next.kind == Kind::Braces)
        || (starts_with(following, "!") && !starts_with(following, "!="));
    if is_path {
        return fragment.clone().into();
    }
    let mut group = Group::new(Delimiter::Parenthesis, fragment.stream());
    group.set_span(Span::mixed_site().located_at(fragment.span()));
    group.into()
}

/// Methods that only return what their receiver holds. A bool modifier is named after the receiver
/// instead, so `card[{open.get()}]` produces `card--open`.
const ACCESSORS: [&str; 12] = [
    "get",
    "get_untracked",
    "get_value",
    "read",
    "read_untracked",
    "peek",
    "borrow",
    "clone",
    "cloned",
    "copied",
    "unwrap",
    "unwrap_or_default",
];

/// Returns the name that a bool expression gives its modifier, such as `wide` for `{props.wide}`.
/// Returns `None` for an expression that has no name, such as `a && b`.
fn variable(tokens: &[Token]) -> Option<String> {
    let prefixes = tokens.iter().take_while(|t| t.is('&') || t.is('*') || t.is_word("mut")).count();
    let mut chain = &tokens[prefixes..];
    while let [callee @ .., arguments] = chain {
        if callee.is_empty()
            || arguments.kind != Kind::Parentheses
            || !arguments.stream().is_empty()
        {
            break;
        }
        chain = match callee {
            [receiver @ .., dot, method] if dot.is('.') && ACCESSORS.contains(&&*method.text) => {
                receiver
            }
            _ => callee,
        };
    }
    let (last, before) = match chain {
        // A half-typed `props.` must expand like `props.name`, for an editor to complete it.
        chain @ [_, .., last] if (last.is('.') || last.is(':')) && is_chain(chain) => {
            return Some("name".into());
        }
        [only] if only.kind == Kind::Parentheses => return parenthesised_variable(only),
        chain => chain.split_last()?,
    };
    let is_name = matches!(last.kind, Kind::Identifier)
        && !matches!(&*last.text, "true" | "false" | "self" | "await")
        && !is_wordless(&last.text);
    (is_name && is_chain(before)).then(|| unraw(&last.text).to_owned())
}

/// Returns whether a name after `tokens` would be a variable, a constant or a field, as after
/// `props.`. Only such a name can become the name of a bool modifier.
fn is_chain(tokens: &[Token]) -> bool {
    tokens.last().is_none_or(|token| token.is('.') || token.is(':'))
        && tokens.iter().all(|token| match token.kind {
            Kind::Punct(punct) => matches!(punct, '.' | ':' | '?'),
            _ => !token.is_word("as"),
        })
}

fn parenthesised_variable(parentheses: &Token) -> Option<String> {
    let inner = parentheses.inner();
    inner.last().filter(|last| last.kind == Kind::Identifier).and_then(|_| variable(&inner))
}

/// Returns the number of tokens in the expression that begins `tokens`. It ends at a `,`, an
/// `else`, or an `if` that follows an operand. Commas between generic arguments and the
/// expression's own `else`s do not end it.
pub(super) fn length(tokens: &[Token]) -> usize {
    let (mut at, mut angles, mut open_ifs) = (0, 0_usize, 0_usize);
    let (mut follows_operand, mut is_in_cast) = (false, false);
    while let Some(token) = tokens.get(at) {
        if let Some((_, len @ 2..)) = token.fragment {
            (at, follows_operand) = (at + len, true);
            continue;
        }
        let rest = &tokens[at..];
        match token.kind {
            Kind::Punct(',') if angles == 0 => break,
            Kind::Punct('-') if starts_with(rest, "->") => at += 1,
            Kind::Punct('<') if angles == 0 && follows_operand && starts_with(rest, "<<") => {
                at += 1;
            }
            Kind::Punct('<') if angles > 0 || !follows_operand => angles += 1,
            Kind::Punct('<') if is_in_cast && !starts_with(rest, "<=") => angles += 1,
            Kind::Punct('>') => angles = angles.saturating_sub(1),
            Kind::Identifier => match &*token.text {
                "if" if follows_operand => break,
                "if" => open_ifs += 1,
                "else" if open_ifs == 0 => break,
                "else" => open_ifs -= 1,
                _ => {}
            },
            _ => {}
        }
        is_in_cast = token.is_word("as")
            || (is_in_cast && (matches!(token.kind, Kind::Identifier) || token.is(':')));
        follows_operand = (!token.is_punct() && !token.is_word("else")) || token.is('?');
        at += 1;
    }
    at.min(tokens.len())
}
