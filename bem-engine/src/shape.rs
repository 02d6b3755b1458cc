//! A derived type, as the stylesheet check needs to know it.

use bem_runtime::__private::Case;
use proc_macro2::{Ident, TokenStream};

pub struct Shape<'a> {
    pub name: &'a Ident,
    pub generics: &'a syn::Generics,
    /// Those that are not skipped.
    pub members: Vec<Member<'a>>,
    pub is_enum: bool,
    /// The path of the runtime's private module.
    pub private: &'a TokenStream,
}

/// A variant or a field.
pub struct Member<'a> {
    pub name: &'a Ident,
    pub spellings: [String; Case::ALL.len()],
    pub field_type: Option<&'a syn::Type>,
}
