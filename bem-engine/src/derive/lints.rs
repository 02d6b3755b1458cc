//! Stops a derive's output from raising the user's lints. `#[allow]` cannot do that, because it is
//! an error under `#[forbid]`.
//!
//! rustc does not lint tokens that a macro generated. So each of the user's tokens that could raise
//! a lint in an impl gets a span that marks it as generated. Other tokens keep their spans, because
//! an error in a marked token is reported twice.

use crate::tokens::{map_lifetimes, mentions};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

/// Returns a derive's input with some tokens marked as macro-generated, so that the user's lints do
/// not fire when the derived impl repeats them.
pub(super) fn quieted(item: TokenStream) -> TokenStream {
    // These attributes silence lints inside the item, but not in an impl beside it.
    let attributes = ["deprecated", "allow", "expect"].map(|it| Ident::new(it, Span::call_site()));
    if mentions(item.clone(), &attributes) {
        return all_as_generated(item);
    }
    // An impl names each lifetime once, which `single_use_lifetimes` reports.
    map_lifetimes(item, &mut |name| {
        let mut name = name.clone();
        name.set_span(as_generated(name.span()));
        name
    })
}

/// Returns a span at the same location that rustc treats as macro-generated, and so does not lint.
fn as_generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

fn all_as_generated(tokens: TokenStream) -> TokenStream {
    let mark = |token: TokenTree| {
        let span = as_generated(token.span());
        let mut token = match token {
            // The span of `$crate` decides which crate it refers to, so it must not change.
            TokenTree::Ident(name) if name == "$crate" => return name.into(),
            TokenTree::Group(it) => {
                Group::new(it.delimiter(), all_as_generated(it.stream())).into()
            }
            other => other,
        };
        token.set_span(span);
        token
    };
    tokens.into_iter().map(mark).collect()
}
