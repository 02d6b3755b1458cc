//! The description of a type that the derives pass to the stylesheet check.

use bem_runtime::__private::Case;
use proc_macro2::{Ident, TokenStream};

/// Describes an enum that derives `Value`, or a struct that derives `Modifiers`, so that the
/// classes it can produce can be checked against the stylesheets.
pub struct Shape<'a> {
    pub name: &'a Ident,
    pub generics: &'a syn::Generics,
    /// The variants or fields that are not marked `#[bem(skip)]`.
    pub members: Vec<Member<'a>>,
    pub is_enum: bool,
    /// The path by which generated code reaches the runtime's `__private` module.
    pub private: &'a TokenStream,
}

/// A variant of an enum that derives `Value`, or a field of a struct that derives `Modifiers`. Its
/// name becomes part of a class.
pub struct Member<'a> {
    pub name: &'a Ident,
    /// The text that the variant or field has in a class, in each letter case of `Case::ALL`.
    pub spellings: [String; Case::ALL.len()],
    /// The type of a field, or `None` for a variant.
    pub field_type: Option<&'a syn::Type>,
    pub rule: Rule,
}

/// Whether the classes of a variant or a field must have a rule in the stylesheets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Required,
    /// The classes are produced but need no rule, as for a `#[default]` variant or anything marked
    /// `#[bem(unstyled)]`. For a field, this covers every class of the field's type.
    Optional,
}
