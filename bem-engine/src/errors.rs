//! Collects compile errors, so that one build reports all of them.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

/// The range of the user's tokens that a message points at. Stable Rust cannot join spans, so this
/// keeps the first span and the last.
#[derive(Clone, Copy)]
pub struct Location {
    pub start: Span,
    pub end: Span,
}

impl From<Span> for Location {
    fn from(span: Span) -> Self {
        Self { start: span, end: span }
    }
}

/// The compile errors of one macro expansion, collected so that all are reported at once. In
/// `quote!`, they become invocations of `compile_error!`.
#[derive(Default)]
pub struct Errors(Vec<(Location, String)>);

impl Errors {
    pub fn push(&mut self, at: impl Into<Location>, message: impl Into<String>) {
        self.0.push((at.into(), message.into()));
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns one `compile_error! { .. }` for each error. With braces, the invocation is valid
    /// both as an item and as an expression.
    pub fn invocations(&self) -> impl Iterator<Item = TokenStream> + '_ {
        self.0.iter().map(|(at, message)| {
            let mut invocation = quote_spanned!(at.start=> ::core::compile_error!);
            let mut message = proc_macro2::Literal::string(message);
            message.set_span(at.end);
            invocation.extend(quote_spanned!(at.end=> { #message }));
            invocation
        })
    }
}

impl quote::ToTokens for Errors {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.invocations());
    }
}

/// Returns an item that makes the compiler show `message` as a warning. The item uses a deprecated
/// macro, because stable Rust gives a macro no other way to warn.
pub fn warning(at: Location, message: &str) -> TokenStream {
    let name = proc_macro2::Ident::new("bem_warning", at.start);
    quote::quote! {
        const _: () = {
            #[deprecated = #message]
            macro_rules! #name { () => {} }
            #name! {}
        };
    }
}
