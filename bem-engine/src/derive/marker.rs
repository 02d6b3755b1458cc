//! Generates the marker type through which `strict` and `cargo bem` see a derived type's variants or
//! fields. The traits are in the `strict` module of `bem_runtime`.

use crate::casing::unraw;
use crate::record::types::{self, FieldType};
use crate::shape::{Member, Rule, Shape};
use crate::tokens::{map_lifetimes, mentions};
use bem_runtime::__private::strict::table;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, parse_quote};

/// Generates a hidden type whose `SHAPE` constant lists a derived type's variants or fields, and an
/// impl that links the two. Through it, `strict` and `cargo bem` check that their classes have
/// rules.
///
/// It returns nothing in an ordinary build without the `css` feature, where nothing is checked.
pub fn describe(shape: &Shape<'_>) -> TokenStream {
    if !cfg!(feature = "css") && !types::are_wanted() {
        return TokenStream::new();
    }
    let Shape { name, generics, members, is_enum, private } = shape;
    let parameters = generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Type(parameter) => Some(parameter.ident.clone()),
        GenericParam::Const(parameter) => Some(parameter.ident.clone()),
        GenericParam::Lifetime(_) => None,
    });
    let parameters: Vec<_> = parameters.chain([Ident::new("Self", Span::call_site())]).collect();
    // The marker takes one type parameter for each generic field, which is that field's own marker.
    let (mut markers, mut bounds, mut field_types) = (Vec::new(), Vec::new(), Vec::new());
    let describe = |Member { name, spellings, field_type, .. }: &Member<'_>| {
        let shape = match field_type.map(ToTokens::to_token_stream) {
            None => quote!(__bem::Shape::Text),
            Some(field_type) if mentions(field_type.clone(), &parameters) => {
                let (number, marker) = (markers.len(), format_ident!("__Bem{}", markers.len()));
                bounds.push(
                    quote!(#field_type: __bem::Field<__BEM_IS_WHOLE, #number, Marker = #marker>),
                );
                markers.push(marker.clone());
                field_types.push(FieldType::Generic(marker.clone()));
                quote!(#marker::SHAPE)
            }
            Some(field_type) => {
                // The marker does not declare the type's lifetimes, so they become `'static`.
                let field_type =
                    map_lifetimes(field_type, &mut |it| Ident::new("static", it.span()));
                field_types.push(FieldType::Fixed(field_type.clone()));
                quote!(#private::Probe::<#field_type>::SHAPE)
            }
        };
        let names = format!("{} {}", unraw(&name.to_string()), spellings.join(" "));
        let hashes = spellings.iter().map(|word| table::hash(word));
        quote!(__bem::Member { names: #names, hashes: [#(#hashes),*], shape: #shape })
    };
    // `cargo bem` needs every member. `strict` does not run in its build, so no check sees them.
    let is_listed = |member: &&Member<'_>| member.rule == Rule::Required || types::are_wanted();
    let members: Vec<_> = members.iter().filter(is_listed).map(describe).collect();
    let for_the_command = types::are_wanted().then(|| types::describe(shape, &field_types));

    let (kind, role, switch, import) = if *is_enum {
        (quote!(Enum), quote!(Value), None, None)
    } else {
        let (switch, import) = (
            quote!(const __BEM_IS_WHOLE: bool),
            quote!(
                use __bem::Unknown as _;
            ),
        );
        (quote!(Struct), quote!(Spread<__BEM_IS_WHOLE>), Some(switch), Some(import))
    };
    let (mut extended, own) = (syn::Generics::default(), generics.params.iter());
    extended.params = parse_quote!(#(#own,)* #(#markers: __bem::Described,)* #switch);
    let (parameters, arguments) = (extended.split_for_impl().0, generics.split_for_impl().1);
    let own_bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let text = unraw(&name.to_string()).to_owned();
    quote! {
        const _: () = {
            use #private::strict as __bem;
            #import
            pub struct __BemShape<#(#markers),*>(#(#markers),*);
            impl<#(#markers: __bem::Described),*> __bem::Described for __BemShape<#(#markers),*> {
                const SHAPE: __bem::Shape = __bem::Shape::#kind(#text, &[#(#members),*]);
            }
            impl #parameters __bem::Closed<__bem::#role> for #name #arguments where #(#own_bounds,)* #(#bounds),* {
                type Marker = __BemShape<#(#markers),*>;
            }
            #for_the_command
        };
    }
}
