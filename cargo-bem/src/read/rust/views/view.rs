//! What a framework's file has to tell about its syntax.

use crate::read::rust::tokens::{Token, hyphenated, is_string, leading_expression};
use proc_macro2::TokenTree;
use syn::Expr;

pub struct View {
    /// Whether a macro with this name and these tokens is one.
    pub is_this: fn(&str, &[TokenTree]) -> bool,
    /// The attribute that the second tokens begin with. The first are those before it.
    pub attribute: fn(&[TokenTree], &[TokenTree]) -> Option<Attribute>,
    /// Whether a group, after these tokens, surely holds more of the view and not Rust.
    pub holds_markup: fn(&[TokenTree], &TokenTree) -> bool,
    /// Whether any other group is more of the view, if it does not parse as Rust.
    pub may_nest_in_rust: bool,
    /// Whether `"{name}"` reads a variable.
    pub strings_interpolate: bool,
}

pub struct Attribute {
    pub name: String,
    pub value: Value,
    /// The number of its tokens.
    pub len: usize,
}

pub enum Value {
    Expression(Box<Expr>),
    /// The variable that a shorthand names.
    Variable(String),
    /// A name with no quotes, and the span of its first token.
    Bare(String, proc_macro2::Span),
    Join(Vec<Value>),
    Either(Vec<Value>),
    /// One that a condition beside it turns on.
    Conditional(Box<Value>),
    Unknown,
    /// Tokens that give no text, and are still to be read.
    Rust(Vec<TokenTree>),
    Markup(Vec<TokenTree>),
}

impl Attribute {
    /// One whose value is the Rust expression after its first `len` tokens, up to some `end`.
    pub fn with_expression(
        name: String,
        tokens: &[TokenTree],
        len: usize,
        end: char,
    ) -> Option<Self> {
        let (expression, more) = leading_expression(&tokens[len..], end)?;
        Some(Self { name, value: Value::Expression(Box::new(expression)), len: len + more })
    }
}

/// The attribute's name that `tokens` begin with, bare or in quotes, and the number of its tokens.
pub fn name(before: &[TokenTree], tokens: &[TokenTree]) -> Option<(String, usize)> {
    match tokens.first()? {
        _ if before
            .last()
            .is_some_and(|it| ['-', ':', '.', '$'].iter().any(|&mark| it.is(mark))) =>
        {
            None
        }
        TokenTree::Ident(_) => Some(hyphenated(tokens)),
        string if is_string(string) => Some((string.to_string().trim_matches('"').into(), 1)),
        _ => None,
    }
}

/// Whether `tokens` begin with an `=` that is not part of `==` or `=>`.
pub fn is_assignment(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [equals, next, ..] if equals.is('=') && !next.is('=') && !next.is('>'))
}
