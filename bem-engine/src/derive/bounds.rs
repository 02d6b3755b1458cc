//! Adds the `where` bounds that `#[derive(Modifiers)]` needs for generic fields.

use crate::tokens::{map_lifetimes, mentions};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Generics, Lifetime, Type};

/// Adds a `Value` bound to `generics` for each of the field `types` that mentions a type parameter.
pub(super) fn add(generics: &mut Generics, types: &[&Type], private: &TokenStream) {
    let parameters: Vec<_> = generics.type_params().map(|it| it.ident.clone()).collect();
    let types = types.iter().map(ToTokens::to_token_stream);
    let types: Vec<_> = types.filter(|it| mentions(it.clone(), &parameters)).collect();
    let outline = |field_type: &TokenStream| {
        map_lifetimes(field_type.clone(), &mut |_| Ident::new("_", Span::call_site())).to_string()
    };
    let outlines: Vec<_> = types.iter().map(outline).collect();
    for (number, (field_type, outline)) in types.iter().zip(&outlines).enumerate() {
        if outlines[..number].contains(outline) {
            continue;
        }
        // rustc cannot choose between bounds that differ only in lifetimes, so a single `for<..>`
        // bound replaces them.
        let has_twin = types.iter().zip(&outlines).any(|(other, other_outline)| {
            other_outline == outline && other.to_string() != field_type.to_string()
        });
        let bounded = if has_twin { for_any_lifetimes(field_type) } else { field_type.clone() };
        generics.make_where_clause().predicates.push(syn::parse_quote!(#bounded: #private::Value));
    }
}

/// Makes a type generic over its lifetimes, so that `&'a T` becomes `for<'x> &'x T`.
fn for_any_lifetimes(field_type: &TokenStream) -> TokenStream {
    let mut lifetimes = Vec::new();
    let renamed = map_lifetimes(field_type.clone(), &mut |_| {
        let ident = format_ident!("__bem_{}", lifetimes.len());
        lifetimes.push(Lifetime { apostrophe: Span::call_site(), ident: ident.clone() });
        ident
    });
    quote!(for<#(#lifetimes),*> #renamed)
}
