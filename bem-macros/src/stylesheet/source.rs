//! Tokens for the code that `strict` generates.

use proc_macro2::{Span, TokenStream, TokenTree};

/// Our own Rust text as tokens. `proc_macro2` would first lex it itself, unoptimised.
pub(super) fn lex(source: &str) -> TokenStream {
    if proc_macro::is_available() {
        source.parse::<proc_macro::TokenStream>().unwrap_or_default().into()
    } else {
        source.parse().unwrap_or_default()
    }
}

pub(super) fn with_span(tokens: TokenStream, span: Span) -> TokenStream {
    let respanned = |mut token: TokenTree| {
        token.set_span(span);
        token
    };
    tokens.into_iter().map(respanned).collect()
}
