//! Helpers for tests and fuzzers, which expand text with `bem-engine` and inspect the result.

#![allow(clippy::must_use_candidate, clippy::missing_panics_doc, clippy::missing_errors_doc)]

use bem_engine::{attribute, call, define, derive};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use std::path::Path;

/// Parses `text` as Rust tokens, and panics if it has a lexical error.
pub fn lex(text: &str) -> TokenStream {
    text.parse().expect("the text should be Rust tokens")
}

/// Returns the expansion of `bem!(call)`.
pub fn bem(call: &str) -> TokenStream {
    expand_call(&TokenStream::new(), &lex(call))
}

/// Returns the expansion of a call of a macro that was defined with `settings`.
pub fn bem_with(settings: &str, call: &str) -> TokenStream {
    let settings = lex(settings);
    expand_call(&quote!([#settings]), &lex(call))
}

/// Expands a call as [`bem_with`] does, and checks it against the stylesheets in `folder`.
pub fn bem_in(folder: &Path, settings: &str, call: &str) -> TokenStream {
    let (settings, folder) = (lex(settings), folder.to_str());
    expand_call(&quote!([#settings] #folder), &lex(call))
}

/// Returns the expansion of a call that a wrapper macro forwards with this `header`.
pub fn expand_call(header: &TokenStream, call: &TokenStream) -> TokenStream {
    call::expand(quote!({ bem #header } #call))
}

/// Returns the expansion of `define!(input)`.
pub fn expand_define(input: &TokenStream) -> TokenStream {
    define::expand_behind_wrapper(quote!(bem #input))
}

/// Returns `item` as `#[bem::block(arguments)]` rewrites it.
pub fn expand_attribute(arguments: TokenStream, item: TokenStream) -> TokenStream {
    attribute::expand(arguments, item)
}

/// Returns the code that `#[derive(bem::Value)]` generates for `item`.
pub fn derive_value(item: TokenStream) -> TokenStream {
    derive::value("bem", item)
}

/// Returns the code that `#[derive(bem::Modifiers)]` generates for `item`.
pub fn derive_modifiers(item: TokenStream) -> TokenStream {
    derive::modifiers("bem", item)
}

/// Returns the contents of a group, or an empty stream for any other token.
fn inside(token: &TokenTree) -> TokenStream {
    if let TokenTree::Group(group) = token { group.stream() } else { TokenStream::new() }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

/// Returns the value of every string literal in an expansion.
pub fn strings(expansion: TokenStream) -> Vec<String> {
    let in_token = |token: TokenTree| match &token {
        TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(string) => vec![string.value()],
            _ => Vec::new(),
        },
        _ => strings(inside(&token)),
    };
    expansion.into_iter().flat_map(in_token).collect()
}

/// Returns the message of every `compile_error!` in an expansion.
pub fn messages(expansion: TokenStream) -> Vec<String> {
    let (tokens, mut found) = (Vec::from_iter(expansion), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        let is_error = at >= 2 && is_word(&tokens[at - 2], "compile_error");
        found.extend(if is_error { strings(inside(token)) } else { messages(inside(token)) });
    }
    found
}

/// Panics unless the call expands to valid Rust. The macro does not parse the user's expressions,
/// so invalid output is accepted if the call has no error and one of its expressions is not Rust.
pub fn assert_call_is_sound(header: &TokenStream, call: &TokenStream) {
    let expansion = expand_call(header, call);
    if syn::parse2::<syn::Block>(quote!({ #expansion })).is_err() {
        let is_excused =
            messages(expansion.clone()).is_empty() && has_broken_expression(header, call);
        assert!(is_excused, "`{call}` gave `{expansion}`");
    }
}

/// Returns whether an expression in the call is not valid Rust. An invalid scope is added to force
/// the fallback expansion, which puts each expression in a `hold!` of its own.
fn has_broken_expression(header: &TokenStream, call: &TokenStream) -> bool {
    let Some(TokenTree::Group(block)) =
        expand_call(header, &quote!(@__scope(super) #call)).into_iter().next()
    else {
        return false;
    };
    let tokens = Vec::from_iter(block.stream());
    tokens.windows(3).any(|held| {
        is_word(&held[0], "hold") && syn::parse2::<syn::Expr>(inside(&held[2])).is_err()
    })
}

/// Panics unless the tokens are valid items.
pub fn assert_items_are_sound(input: &TokenStream, expansion: &TokenStream) {
    assert!(syn::parse2::<syn::File>(expansion.clone()).is_ok(), "`{input}` gave `{expansion}`");
}

/// Returns the expansion of `bem_macros::bem!(call)`, which has no wrapper macro.
pub fn bem_alone(call: &str) -> TokenStream {
    call::expand_alone(lex(call))
}
