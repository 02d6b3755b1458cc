//! The types with which each framework's file describes its syntax.

use crate::read::tokens::{Token, hyphenated, is_string, leading_expression};
use proc_macro2::TokenTree;
use syn::Expr;

/// Describes how to find the attributes in one web framework's view macro, such as Leptos's `view!`
/// or Dioxus's `rsx!`.
pub struct View {
    /// Returns whether a macro call with this name and these tokens is this framework's view macro.
    pub is_this: fn(&str, &[TokenTree]) -> bool,
    /// Parses the element attribute, such as `class="card"`, that the second slice begins with in
    /// this framework's syntax. The first slice holds the tokens before it.
    pub attribute: fn(&[TokenTree], &[TokenTree]) -> Option<Attribute>,
    /// Returns whether a pair of brackets in a view macro, after the given tokens, surely holds
    /// more markup and not Rust.
    pub holds_markup: fn(&[TokenTree], &TokenTree) -> bool,
    /// Whether brackets in a view macro that should hold Rust, but do not parse as Rust, are
    /// searched for more markup, as Yew's `if on { <p/> }` needs.
    pub may_nest_in_rust: bool,
    /// Whether `{name}` in a string literal inserts that variable in this framework's view macro,
    /// as in Dioxus's `rsx!`.
    pub strings_interpolate: bool,
}

/// One attribute of an element or a component in a view macro, such as `class="card"` in Leptos's
/// `view!`.
pub struct Attribute {
    pub name: String,
    pub value: Value,
    /// The number of tokens in the attribute's name and value, so that the parser can skip past
    /// them.
    pub len: usize,
}

/// The value of an attribute in a view macro as it is written, before the strings that it can
/// produce are worked out.
pub enum Value {
    Expression(Box<Expr>),
    /// The attribute takes its value from the variable with this name, as in Yew's shorthand
    /// `{class}`.
    Variable(String),
    /// An attribute value with no quotes, such as `card` in Maud's `div.card`, and the span of its
    /// first token.
    Bare(String, proc_macro2::Span),
    Join(Vec<Value>),
    Either(Vec<Value>),
    /// An attribute value that applies only under a condition, such as Maud's `.open[on]`.
    Conditional(Box<Value>),
    Unknown,
    /// Rust tokens that add no text to the attribute's value, such as the condition of Maud's
    /// `@if`. They are still searched for strings and macro calls.
    Rust(Vec<TokenTree>),
    /// Nested markup that adds no text to the attribute's value, such as an arm of Maud's `@match`.
    /// It is still searched for classes.
    Markup(Vec<TokenTree>),
}

impl Attribute {
    /// Parses a view macro's attribute whose value is the Rust expression after the first `len`
    /// tokens. `end` is the punctuation that ends a value, such as `,` or `>`.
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
