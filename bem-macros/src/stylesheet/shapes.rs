//! What the derives add for `strict`: each variant and field as a type. `bem_runtime`'s `strict`
//! module has the traits.

use super::source::{lex, with_span};
use super::spelling::TypeName;
use crate::shape::{Member, Shape};
use crate::tokens::mentions;
use bem_runtime::__private::Case;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, parse_quote};

pub fn describe(Shape { name, generics, members, is_enum, private }: &Shape<'_>) -> TokenStream {
    // Messages name a member by its marker, with this path if another type has the same name.
    let kind = if *is_enum { "variants" } else { "fields" };
    let module = format_ident!("{}_{kind}", name, span = Span::call_site());
    let markers: Vec<_> = members.iter().map(|member| generated(member.name)).collect();
    let parameters = generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Type(parameter) => Some(parameter.ident.clone()),
        GenericParam::Const(parameter) => Some(parameter.ident.clone()),
        GenericParam::Lifetime(_) => None,
    });
    let parameters: Vec<_> = parameters.chain([Ident::new("Self", Span::call_site())]).collect();
    let bounds = members.iter().zip(&markers).map(|(member, marker)| {
        let spelt = spelt(member);
        let Some(field_type) = member.field_type.map(ToTokens::to_token_stream) else {
            return quote!(__BemSheet: __bem::HasVariant<#module::#marker, #spelt>);
        };
        let is_known = if mentions(field_type.clone(), &parameters) {
            quote!(__BEM_IS_WHOLE)
        } else {
            let field_type = with_static_lifetimes(field_type.clone());
            quote!({ #private::Probe::<#field_type>::IS_KNOWN })
        };
        quote!(__bem::Field<#module::#marker, #spelt, #is_known, #field_type>: __bem::Passes<__BemSheet>)
    });

    let mut extended = syn::Generics::default();
    let own = &generics.params;
    extended.params = if *is_enum {
        parse_quote!(__BemSheet, #own)
    } else {
        parse_quote!(__BemSheet, const __BEM_IS_WHOLE: bool, #own)
    };
    let (parameters, arguments) = (extended.split_for_impl().0, generics.split_for_impl().1);
    let own_bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let (passes, import) = match is_enum {
        true => (quote!(Passes<__BemSheet>), None),
        false => (
            quote!(FieldsPass<__BemSheet, __BEM_IS_WHOLE>),
            Some(quote!(use #private::strict::NotKnown as _;)),
        ),
    };
    // If the trait seems to be a derive's, errors advise implementing it by hand.
    let passes = with_span(quote!(__bem::#passes), name.span());
    quote! {
        #[allow(deprecated)]
        const _: () = {
            use #private::strict as __bem;
            #import
            mod #module { #(pub enum #markers {})* }
            impl #parameters #passes for #name #arguments where #(#own_bounds,)* #(#bounds),* {}
        };
    }
}

/// The same name, which lints know to be generated.
fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site());
    name
}

/// Leaves out the last spellings if they are the defaults of `Spelt`, as each costs check time.
fn spelt(member: &Member<'_>) -> TokenStream {
    use Case::{Atomic, Camel, Kebab, Pascal, Preserve, Snake};
    let defaults =
        [(Pascal, Kebab), (Camel, Kebab), (Snake, Kebab), (Preserve, Pascal), (Atomic, Camel)];
    let spelling = |case: Case| &member.spellings[case as usize];
    let needed = defaults.iter().rposition(|&(case, default)| spelling(case) != spelling(default));
    let cases =
        [Kebab].into_iter().chain(defaults[..needed.map_or(0, |at| at + 1)].iter().map(|it| it.0));
    let names: Vec<_> = cases.map(|case| TypeName::whole(spelling(case)).source()).collect();
    lex(&format!("__bem::Spelt<{}>", names.join(",")))
}

/// A constant in a type can name no parameter.
fn with_static_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut follows_tick = false;
    let replace = |token: TokenTree| {
        let is_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (token, std::mem::replace(&mut follows_tick, is_tick)) {
            (TokenTree::Ident(name), true) => Ident::new("static", name.span()).into(),
            (TokenTree::Group(group), _) => {
                proc_macro2::Group::new(group.delimiter(), with_static_lifetimes(group.stream()))
                    .into()
            }
            (other, _) => other,
        }
    };
    tokens.into_iter().map(replace).collect()
}
