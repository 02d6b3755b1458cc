//! Collects mistakes, so that all are reported together.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

/// A run of the user's tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy)]
pub struct Location {
    pub start: Span,
    pub end: Span,
}

impl Location {
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

impl From<Span> for Location {
    fn from(span: Span) -> Self {
        Self { start: span, end: span }
    }
}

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

    /// One `compile_error! { .. }` for each mistake, valid as an item or an expression.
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

/// An item that warns. On stable Rust a macro can do that only through deprecation.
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
