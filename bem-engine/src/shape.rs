//! The description of a type that the derives pass to the stylesheet check.

use bem_runtime::__private::Case;
use proc_macro2::{Ident, TokenStream};

/// An enum that derives `Value`, or a struct that derives `Modifiers`.
pub struct Shape<'a> {
    pub name: &'a Ident,
    pub generics: &'a syn::Generics,
    /// The variants or fields that are not marked `#[bem(skip)]`.
    pub members: Vec<Member<'a>>,
    pub is_enum: bool,
    /// The path of the runtime's private module.
    pub private: &'a TokenStream,
}

/// A variant of a derived enum, or a field of a derived struct.
pub struct Member<'a> {
    pub name: &'a Ident,
    /// The member's text in a class, once for each letter case in `Case::ALL`.
    pub spellings: [String; Case::ALL.len()],
    /// The type of a field, or `None` for a variant.
    pub field_type: Option<&'a syn::Type>,
    pub rule: Rule,
}

/// Whether the classes of a variant or a field must have a rule in the stylesheets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Required,
    /// The member is a `#[default]` variant, or is marked `#[bem(unstyled)]`. It still produces its
    /// classes. For a field, this covers every class of the field's type.
    Optional,
}
