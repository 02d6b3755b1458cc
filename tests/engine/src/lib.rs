//! Short ways to expand text with `bem-engine` and to look at the result, for tests and fuzzers.

#![allow(clippy::must_use_candidate, clippy::missing_panics_doc, clippy::missing_errors_doc)]

use bem_engine::{attribute, call, define, derive};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use std::path::Path;

/// Text as tokens.
pub fn lex(text: &str) -> TokenStream {
    text.parse().expect("the text should be Rust tokens")
}

/// What `bem!(call)` expands to.
pub fn bem(call: &str) -> TokenStream {
    expand_call(&TokenStream::new(), &lex(call))
}

/// What a call expands to in a macro that was defined with `settings`.
pub fn bem_with(settings: &str, call: &str) -> TokenStream {
    let settings = lex(settings);
    expand_call(&quote!([#settings]), &lex(call))
}

/// The same, for a crate in `folder`, so that its stylesheets are checked.
pub fn bem_in(folder: &Path, settings: &str, call: &str) -> TokenStream {
    let (settings, folder) = (lex(settings), folder.to_str());
    expand_call(&quote!([#settings] #folder), &lex(call))
}

/// What a call expands to, behind a front macro with this `header`.
pub fn expand_call(header: &TokenStream, call: &TokenStream) -> TokenStream {
    call::expand(quote!({ bem #header } #call))
}

/// What `define!` expands to.
pub fn expand_define(input: &TokenStream) -> TokenStream {
    define::expand_behind_front(quote!(bem #input))
}

/// What `#[bem::block(arguments)]` makes of an item.
pub fn expand_attribute(arguments: TokenStream, item: TokenStream) -> TokenStream {
    attribute::expand(arguments, item)
}

/// What `#[derive(bem::Value)]` adds.
pub fn derive_value(item: TokenStream) -> TokenStream {
    derive::value("bem", item)
}

/// What `#[derive(bem::Modifiers)]` adds.
pub fn derive_modifiers(item: TokenStream) -> TokenStream {
    derive::modifiers("bem", item)
}

/// What a token holds, if it is a group.
fn inside(token: &TokenTree) -> TokenStream {
    if let TokenTree::Group(group) = token { group.stream() } else { TokenStream::new() }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

/// Every string literal in an expansion.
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

/// The message of every `compile_error!` in an expansion.
pub fn messages(expansion: TokenStream) -> Vec<String> {
    let (tokens, mut found) = (Vec::from_iter(expansion), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        let is_error = at >= 2 && is_word(&tokens[at - 2], "compile_error");
        found.extend(if is_error { strings(inside(token)) } else { messages(inside(token)) });
    }
    found
}

/// Panics unless the call expands to valid Rust. A call with no mistake of its own passes the
/// user's expressions on unread, so it is excused if one of those is not Rust.
pub fn assert_call_is_sound(header: &TokenStream, call: &TokenStream) {
    let expansion = expand_call(header, call);
    if syn::parse2::<syn::Block>(quote!({ #expansion })).is_err() {
        let is_excused =
            messages(expansion.clone()).is_empty() && has_broken_expression(header, call);
        assert!(is_excused, "`{call}` gave `{expansion}`");
    }
}

/// A wrong scope makes the call hold each expression apart, where they can be seen.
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

/// What `bem_macros::bem!(call)` expands to.
pub fn bem_alone(call: &str) -> TokenStream {
    call::expand_alone(lex(call))
}
