//! The `Value` and `Modifiers` derives. After a mistake the impl is still there, so that the
//! type's uses raise no more errors.

mod options;

use crate::errors::{Errors, Location};
use options::{member_spellings, runtime_path};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Data, DeriveInput, Fields};

/// `default_crate` is the one to call unless `#[bem(crate = ..)]` names another.
pub fn value(default_crate: &str, input: TokenStream) -> TokenStream {
    derive(default_crate, input, value_impl)
}

pub fn modifiers(default_crate: &str, input: TokenStream) -> TokenStream {
    derive(default_crate, input, modifiers_impl)
}

fn derive(
    default_crate: &str,
    input: TokenStream,
    make_impl: fn(DeriveInput, &TokenStream, &mut Errors) -> TokenStream,
) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let private = runtime_path(&input.attrs, default_crate, &mut errors);
    let implementation = make_impl(input, &private, &mut errors);
    quote!(#errors #[automatically_derived] #[allow(deprecated)] #implementation)
}

fn value_impl(input: DeriveInput, private: &TokenStream, errors: &mut Errors) -> TokenStream {
    let DeriveInput { ident: name, generics, data, .. } = input;
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let Data::Enum(data) = data else {
        errors.push(name.span(), "`Value` is derived for enums; for a struct, write `#[derive(bem::Modifiers)]` and spread it with `..`");
        return quote! {
            impl #parameters #private::Value for #name #arguments #bounds {
                fn write_words(&self, _: &mut #private::Words<'_>) {}
            }
        };
    };
    let (mut arms, mut table, mut description) = (Vec::new(), Vec::new(), String::new());
    for (index, variant) in data.variants.iter().enumerate() {
        let variant_name = &variant.ident;
        let spellings = member_spellings(variant_name, &variant.attrs, errors);
        if spellings.is_some() && !variant.fields.is_empty() {
            let at = Location::from(variant_name.span()).to(location_of(&variant.fields));
            errors.push(at, "a variant with fields has no one word; remove the fields, mark it `#[bem(skip)]`, or implement `bem::Value` by hand");
        }
        let spellings = spellings.unwrap_or_default();
        description.extend(spellings.iter().flat_map(|spelling| [spelling, " "]));
        arms.push(quote!(Self::#variant_name { .. } => #index));
        table.push(quote!([#(#spellings),*]));
    }
    let count = table.len();
    quote_spanned! {Span::mixed_site()=>
        impl #parameters #private::Value for #name #arguments #bounds {
            const __CHOICES: #private::Choices = #private::Choices::new(#count, #description);

            fn write_words(&self, __bem_words: &mut #private::Words<'_>) {
                #private::push_variant(__bem_words, #private::Value::__peek(self));
            }

            #[inline]
            fn __choice(&self) -> #private::usize {
                match *self { #(#arms,)* }
            }

            #[inline]
            fn __peek(&self) -> #private::Peek<'_> {
                static SPELLINGS: [#private::Spellings; #count] = [#(#table),*];
                #private::Peek::Variant(&SPELLINGS[#private::Value::__choice(self)])
            }
        }
    }
}

fn modifiers_impl(input: DeriveInput, private: &TokenStream, errors: &mut Errors) -> TokenStream {
    let DeriveInput { ident: name, mut generics, data, .. } = input;
    let fields = match data {
        Data::Struct(data) if !matches!(data.fields, Fields::Unnamed(_)) => data.fields,
        Data::Struct(data) => {
            errors.push(
                location_of(&data.fields),
                "modifiers are named after fields; give these names, as in `{ is_open: bool }`",
            );
            Fields::Unit
        }
        _ => {
            errors.push(name.span(), "`Modifiers` is derived for structs; for an enum, write `#[derive(bem::Value)]` and put it in braces");
            Fields::Unit
        }
    };
    let type_parameters: Vec<_> =
        generics.type_params().map(|parameter| parameter.ident.clone()).collect();
    let (list, this) =
        (Ident::new("__bem_list", Span::mixed_site()), Ident::new("self", Span::mixed_site()));
    let mut pushes = Vec::new();
    for field in &fields {
        let Some(field_name) = &field.ident else { continue };
        let Some(spellings) = member_spellings(field_name, &field.attrs, errors) else { continue };
        let field_type = &field.ty;
        if mentions(field_type.to_token_stream(), &type_parameters) {
            generics
                .make_where_clause()
                .predicates
                .push(syn::parse_quote!(#field_type: #private::Value));
        }
        pushes.push(quote!(#private::push_field::<#field_type>(#list, &[#(#spellings),*], &#this.#field_name);));
    }
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        impl #parameters #private::Modifiers for #name #arguments #bounds {
            fn write_modifiers(&#this, #list: &mut #private::ModifierList<'_>) {
                #(#pushes)*
            }
        }
    }
}

fn mentions(tokens: TokenStream, names: &[Ident]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(identifier) => names.contains(&identifier),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}

fn location_of(node: &impl ToTokens) -> Location {
    crate::tokens::location(&crate::tokens::flatten(node.to_token_stream()))
}
