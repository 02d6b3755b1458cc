//! Generates a `macro_rules!` that can be imported and exported like any other item.

use crate::context::Header;
use crate::errors::Errors;
use crate::tokens::{Kind, Token, to_stream};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The attributes, visibility and name of a macro to define, such as `pub(crate) ui`.
pub struct MacroItem {
    attributes: TokenStream,
    visibility: TokenStream,
    /// Whether the macro to define is plain `pub`, and so needs `#[macro_export]`.
    pub is_exported: bool,
    pub name: Ident,
}

impl MacroItem {
    pub fn private(name: Ident) -> Self {
        Self {
            attributes: TokenStream::new(),
            visibility: TokenStream::new(),
            is_exported: false,
            name,
        }
    }

    /// Parses the attributes, visibility and name of a macro to define, such as `pub(crate) ui`.
    /// Also returns the tokens after them.
    pub fn parse(tokens: &[Token]) -> (Option<Self>, &[Token]) {
        let is_attribute = |pair: &&[Token]| pair[0].is('#') && pair[1].kind == Kind::Brackets;
        let (attributes, rest) =
            tokens.split_at(2 * tokens.chunks_exact(2).take_while(is_attribute).count());
        let (visibility, rest) = rest.split_at(match rest {
            [keyword, limit, ..] if keyword.is_word("pub") && limit.kind == Kind::Parentheses => 2,
            [keyword, ..] if keyword.is_word("pub") => 1,
            _ => 0,
        });
        let (is_exported, attributes, visibility) =
            (visibility.len() == 1, to_stream(attributes), to_stream(visibility));
        let is_valid = syn::parse2::<syn::Visibility>(visibility.clone()).is_ok()
            && syn::parse::Parser::parse2(syn::Attribute::parse_outer, attributes.clone()).is_ok();
        match rest {
            [Token { tree: TokenTree::Ident(name), .. }, rest @ ..] if is_valid => {
                (Some(Self { attributes, visibility, is_exported, name: name.clone() }), rest)
            }
            _ => (None, rest),
        }
    }

    /// Generates the `macro_rules!` and the `use` that define this macro. The macro passes the
    /// settings in `header` to each of its calls.
    pub fn define(&self, header: &Header, errors: &mut Errors) -> TokenStream {
        let Self { attributes, visibility, name, .. } = self;
        if !is_usable_name(name) {
            errors.push(
                name.span(),
                format!("`{name}` is a keyword, so it cannot name a macro; choose another name"),
            );
            return TokenStream::new();
        }
        let (hidden, body) = (self.hidden_name(), header.macro_body());
        let (export, inline) = if self.is_exported {
            (
                quote!(#[doc(hidden)] #[macro_export] #[allow(non_local_definitions)]),
                quote!(#[doc(inline)]),
            )
        } else {
            Default::default()
        };
        let reach = if self.is_exported { quote!(pub) } else { quote!(pub(crate)) };
        // rustc does not finish resolving an import while some macro might still define a type of
        // the same name. So a macro named `bem` would wait for `#[derive(bem::Value)]`, which waits
        // for that import. The empty inner module fills the type namespace at once, and is too
        // private to be imported.
        quote! {

            mod #hidden {
                #export
                macro_rules! #hidden { #body }
                mod #hidden {}
                #reach use #hidden as defined;
            }
            #attributes
            #inline

            #visibility use #hidden::defined as #name;
        }
    }

    /// Returns a unique name for the underlying `macro_rules!`. All exported macros share the
    /// crate's root, so the name includes a hash of the definition's location. On Rust 1.85, only a
    /// span's `Debug` text reveals that location.
    fn hidden_name(&self) -> Ident {
        let mut hasher = DefaultHasher::new();
        format!("{:?} {:?}", self.name.span(), Span::call_site()).hash(&mut hasher);
        quote::format_ident!(
            "__bem_{}_{:016x}",
            self.name,
            hasher.finish(),
            span = Span::call_site()
        )
    }
}

/// Returns whether `name` can name a macro in every edition, which a keyword cannot.
pub(super) fn is_usable_name(name: &Ident) -> bool {
    name != "gen" && syn::parse2::<Ident>(quote!(#name)).is_ok()
}
