//! Implements `#[derive(Value)]` for enums and `#[derive(Modifiers)]` for structs.
//!
//! Start at [`value`] and [`modifiers`]. A derive cannot know which macro will use the type, so it
//! stores each name in every letter case. It generates the impl even after an error, so that uses
//! of the type raise no further errors.

mod bounds;
mod lints;
mod marker;
mod options;

use crate::errors::{Errors, Location};
use crate::fingerprint::fingerprint;
use crate::shape::Shape;

use bem_runtime::__private::Case;
use options::runtime_path;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Data, DeriveInput, Fields};

/// Expands `#[derive(Value)]`, which lets an enum's variants appear in classes. The generated code
/// calls `default_crate`, unless `#[bem(crate = ..)]` names another crate.
pub fn value(default_crate: &str, input: TokenStream) -> TokenStream {
    derive(default_crate, input, value_impl)
}

/// Expands `#[derive(Modifiers)]`, which lets a struct's fields be spread as modifiers. The
/// generated code calls `default_crate`, unless `#[bem(crate = ..)]` names another crate.
pub fn modifiers(default_crate: &str, input: TokenStream) -> TokenStream {
    derive(default_crate, input, modifiers_impl)
}

fn derive(
    default_crate: &str,
    input: TokenStream,
    make_impls: fn(DeriveInput, &TokenStream, &mut Errors) -> TokenStream,
) -> TokenStream {
    let input: DeriveInput = match syn::parse2(lints::quieted(input)) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let private = runtime_path(&input.attrs, default_crate, &mut errors);
    let implementations = make_impls(input, &private, &mut errors);
    quote!(#errors #implementations)
}

/// Generates the `Value` impl that turns an enum's variant into its text in a class. `private` is
/// the path of the runtime's `__private` module.
fn value_impl(input: DeriveInput, private: &TokenStream, errors: &mut Errors) -> TokenStream {
    let DeriveInput { ident: name, generics, data, .. } = input;
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let Data::Enum(data) = data else {
        errors.push(name.span(), "`Value` is derived for enums; for a struct, write `#[derive(bem::Modifiers)]` and spread it with `..`");
        return quote! {
            #[automatically_derived]
            impl #parameters #private::Value for #name #arguments #bounds {
                fn write_words(&self, _: &mut #private::Words<'_>) {}
            }
        };
    };
    let (mut arms, mut table, mut members) = (Vec::new(), Vec::new(), Vec::new());
    for (index, variant) in data.variants.iter().enumerate() {
        let variant_name = &variant.ident;
        // Braces match a unit, a tuple and a struct variant alike, and ignore the fields.
        arms.push(quote!(Self::#variant_name { .. } => #index));
        let member = options::variant(variant, errors);
        table.push(member.as_ref().map(|member| member.spellings.clone()).unwrap_or_default());
        members.extend(member);
    }
    let (count, fingerprint) = (table.len(), fingerprint(&table));
    let by_case = by_case(&table);
    let shape = marker::describe(&Shape {
        name: &name,
        generics: &generics,
        members,
        is_enum: true,
        private,
    });
    quote_spanned! {Span::mixed_site()=>
        #shape
        #[automatically_derived]
        impl #parameters #private::Value for #name #arguments #bounds {
            const __CHOICES: #private::Choices = #private::Choices::new(#count, #fingerprint);

            #[inline]
            fn write_words(&self, __bem_words: &mut #private::Words<'_>) {
                __bem_words.push(self);
            }

            #[inline]
            fn __choice(&self) -> #private::usize {
                match *self { #(#arms,)* }
            }

            #[inline(always)]
            fn __for_each(
                &self,
                __bem_case: #private::Case,
                __bem_each: &mut impl #private::FnMut(#private::Item<'_>),
            ) {
                #private::give_variant(#by_case, #private::Value::__choice(self), __bem_case, __bem_each);
            }
        }
    }
}

/// Generates a table of a type's variant or field names, with one list for each letter case, from
/// which the runtime picks the calling macro's spelling.
fn by_case(names: &[[String; Case::ALL.len()]]) -> TokenStream {
    let lists = Case::ALL.map(|case| {
        let names = names.iter().map(|spellings| &spellings[case as usize]);
        quote!(&[#(#names),*])
    });
    quote!(&[#(#lists),*])
}

/// Generates the `Modifiers` and `Fields` impls of a struct, with one modifier for each field.
fn modifiers_impl(input: DeriveInput, private: &TokenStream, errors: &mut Errors) -> TokenStream {
    let DeriveInput { ident: name, mut generics, data, .. } = input;
    let fields = match data {
        Data::Struct(data) if !matches!(data.fields, Fields::Unnamed(_)) => data.fields,
        Data::Struct(data) => {
            errors.push(
                location_of(&data.fields),
                "modifiers are named after fields; name these fields, as in `{ is_open: bool }`",
            );
            Fields::Unit
        }
        _ => {
            errors.push(name.span(), "`Modifiers` is derived for structs; for an enum, write `#[derive(bem::Value)]` and put it in braces");
            Fields::Unit
        }
    };
    let (mut members, mut values) = (Vec::new(), Vec::new());
    for field in &fields {
        let Some(member) = options::field(field, errors) else { continue };
        let (field_name, field_type) = (member.name, &field.ty);
        // rustc reports an unsupported type at the method's name, so that name points at the
        // field's type.
        let method =
            Ident::new("value", Span::call_site().located_at(location_of(field_type).start));
        values.push(
            quote_spanned!(Span::mixed_site()=> #private::probe(&self.#field_name).#method()),
        );
        members.push(member);
    }
    let names: Vec<_> = members.iter().map(|member| member.spellings.clone()).collect();
    let types: Vec<_> = members.iter().filter_map(|member| member.field_type).collect();
    bounds::add(&mut generics, &types, private);
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let (fingerprint, by_case) = (fingerprint(&names), by_case(&names));
    let names = names.iter().map(|spellings| quote!([#(#spellings),*]));
    let modifiers = quote_spanned! {Span::mixed_site()=>
        impl #parameters #private::Modifiers for #name #arguments #bounds {
            #[inline]
            fn write_modifiers(&self, __bem_list: &mut #private::ModifierList<'_>) {
                __bem_list.__push_fields(self);
            }
        }
    };
    let fields = quote_spanned! {Span::mixed_site()=>
        impl #parameters #private::Fields for #name #arguments #bounds {
            const CHOICES: #private::Choices = {
                use #private::Open as _;
                #private::Choices::new(1, #fingerprint)#(.times(#private::Probe::<#types>::CHOICES))*
            };

            #[inline]
            fn choice(&self) -> #private::usize {
                let __bem_choice = 0;
                #(let __bem_choice = #private::add_choice(__bem_choice, &#values);)*
                __bem_choice
            }

            #[inline(always)]
            fn has_name(&self, __bem_case: #private::Case, __bem_test: impl #private::Fn(#private::Raw<'_>) -> #private::bool) -> #private::bool {
                #private::any_name(#by_case, __bem_case, __bem_test)
            }

            #[inline]
            fn for_each(
                &self,
                __bem_case: #private::Case,
                _: #private::Order,
                __bem_each: &mut impl #private::FnMut(#private::Field<'_>),
            ) {
                #(#private::give_field(&#names, &#values, __bem_case, __bem_each);)*
            }
        }
    };
    let shape = marker::describe(&Shape {
        name: &name,
        generics: &generics,
        members,
        is_enum: false,
        private,
    });
    quote!(#shape #[automatically_derived] #modifiers #[automatically_derived] #fields)
}

fn location_of(node: &impl ToTokens) -> Location {
    crate::tokens::location(&crate::tokens::flatten(node.to_token_stream()))
}
