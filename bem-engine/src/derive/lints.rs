//! Keeps the user's lints off a derive's output, with no `#[allow]` for a `forbid` to refuse.
//!
//! rustc does not lint tokens that a macro made. So those of the user's that could raise a lint in
//! an impl are marked as ours. Not all are, as a mistake in a marked token is reported twice.

use crate::tokens::{map_lifetimes, mentions};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

/// An item's tokens, ready to be repeated in an impl.
pub(super) fn quieted(item: TokenStream) -> TokenStream {
    // What such an attribute says of the item does not hold for an impl beside it.
    let attributes = ["deprecated", "allow", "expect"].map(|it| Ident::new(it, Span::call_site()));
    if mentions(item.clone(), &attributes) {
        return all_as_ours(item);
    }
    // An impl names each lifetime once, which `single_use_lifetimes` reports.
    map_lifetimes(item, &mut |name| {
        let mut name = name.clone();
        name.set_span(as_ours(name.span()));
        name
    })
}

fn as_ours(span: Span) -> Span {
    Span::call_site().located_at(span)
}

fn all_as_ours(tokens: TokenStream) -> TokenStream {
    let mark = |token: TokenTree| {
        let span = as_ours(token.span());
        let mut token = match token {
            // Its span says which crate it means.
            TokenTree::Ident(name) if name == "$crate" => return name.into(),
            TokenTree::Group(it) => Group::new(it.delimiter(), all_as_ours(it.stream())).into(),
            other => other,
        };
        token.set_span(span);
        token
    };
    tokens.into_iter().map(mark).collect()
}
