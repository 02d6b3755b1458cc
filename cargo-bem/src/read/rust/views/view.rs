//! The types with which each framework's file describes its syntax.

use crate::read::tokens::{Token, hyphenated, is_string, leading_expression};
use proc_macro2::TokenTree;
use syn::Expr;

/// The syntax of one framework's view macro.
pub struct View {
    /// Returns whether a macro call with this name and these tokens has this syntax.
    pub is_this: fn(&str, &[TokenTree]) -> bool,
    /// Parses the attribute that the second slice begins with. The first holds the tokens before
    /// it.
    pub attribute: fn(&[TokenTree], &[TokenTree]) -> Option<Attribute>,
    /// Whether a group, after these tokens, surely holds more of the view and not Rust.
    pub holds_markup: fn(&[TokenTree], &TokenTree) -> bool,
    /// Whether any other group is more of the view, if it does not parse as Rust.
    pub may_nest_in_rust: bool,
    /// Whether `"{name}"` reads a variable.
    pub strings_interpolate: bool,
}

/// One attribute of an element or component in a view.
pub struct Attribute {
    pub name: String,
    pub value: Value,
    /// The number of tokens in the attribute's name and value.
    pub len: usize,
}

/// An attribute's value as it is written, before it is evaluated to text.
pub enum Value {
    Expression(Box<Expr>),
    /// The variable that a shorthand such as Yew's `{class}` names.
    Variable(String),
    /// A name with no quotes, and the span of its first token.
    Bare(String, proc_macro2::Span),
    Join(Vec<Value>),
    Either(Vec<Value>),
    /// A value that applies only under a condition, such as Maud's `.open[on]`.
    Conditional(Box<Value>),
    Unknown,
    /// Rust tokens that add no text to the value, but must still be walked.
    Rust(Vec<TokenTree>),
    /// Nested markup that adds no text to the value, but must still be walked.
    Markup(Vec<TokenTree>),
}

impl Attribute {
    /// Parses an attribute whose value is the Rust expression after the first `len` tokens. `end`
    /// is the mark that ends a value.
    pub fn with_rust(name: String, tokens: &[TokenTree], len: usize, end: char) -> Option<Self> {
        let (expression, more) = leading_expression(&tokens[len..], end)?;
        Some(Self { name, value: Value::Expression(Box::new(expression)), len: len + more })
    }
}

/// Returns the attribute name that `tokens` begin with, bare or quoted, and the number of its
/// tokens.
pub fn name(before: &[TokenTree], tokens: &[TokenTree]) -> Option<(String, usize)> {
    let joins = |it: &TokenTree| ['-', ':', '.', '$'].iter().any(|&mark| it.is(mark));
    match tokens.first()? {
        _ if before.last().is_some_and(joins) => None,
        TokenTree::Ident(_) => Some(hyphenated(tokens)),
        string if is_string(string) => Some((string.to_string().trim_matches('"').into(), 1)),
        _ => None,
    }
}

/// Whether `tokens` begin with an `=` that is not part of `==` or `=>`.
pub fn is_assignment(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [equals, next, ..] if equals.is('=') && !next.is('=') && !next.is('>'))
}
