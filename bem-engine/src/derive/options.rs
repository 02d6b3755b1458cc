//! Parses the derives' `#[bem(..)]` options: `crate` on a type, and `rename`, `skip` or `unstyled`
//! on a member.

use super::location_of;
use crate::casing::{self, is_wordless, unraw};
use crate::errors::Errors;
use crate::shape::{Member, Rule};
use crate::suggest;
use crate::syntax::quoted_name_error;
use crate::tokens::{Token, flatten, location, source, to_stream};
use bem_runtime::__private::Case;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Attribute, Meta, Type, Variant};

/// Calls `each` with the name and tokens of every option in `#[bem(..)]`, and reports duplicates.
fn for_each_option(
    attributes: &[Attribute],
    errors: &mut Errors,
    mut each: impl FnMut(&str, &[Token], &mut Errors),
) {
    let mut seen = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("bem")) {
        let Meta::List(list) = &attribute.meta else {
            errors.push(
                location_of(&attribute.meta),
                "options go in parentheses, as in `#[bem(skip)]` or `#[bem(rename = \"name\")]`",
            );
            continue;
        };
        let tokens = flatten(list.tokens.clone());
        for option in tokens.split(|token| token.is(',')).filter(|option| !option.is_empty()) {
            let name = source(&option[..1]);
            if seen.contains(&name) {
                errors.push(location(option), format!("`{name}` is set twice; keep one"));
            } else {
                each(&name, option, errors);
                seen.push(name);
            }
        }
    }
}

/// Returns the path by which derived code reaches the runtime's `__private` module, in the crate
/// that `#[bem(crate = ..)]` names or else in `default_crate`.
pub(super) fn runtime_path(
    attributes: &[Attribute],
    default_crate: &str,
    errors: &mut Errors,
) -> TokenStream {
    let default_crate = Ident::new(default_crate, Span::call_site());
    let mut root = quote!(::#default_crate);
    let parse = |tokens| syn::parse::Parser::parse2(syn::Path::parse_mod_style, tokens).ok();
    for_each_option(attributes, errors, |name, option, errors| match (name, option) {
        ("crate", [_, equals, path @ ..]) if equals.is('=') && parse(to_stream(path)).is_some() => {
            root = to_stream(path);
        }
        ("crate", _) => {
            let quoted =
                option.last().and_then(Token::string).and_then(|text| parse(text.parse().ok()?));
            let meant =
                quoted.as_ref().map_or("name".into(), |path| source(&flatten(quote!(#path))));
            errors.push(
                location(option),
                format!("`crate` takes the dependency's path; write `crate = {meant}`"),
            );
            if let Some(path) = quoted {
                root = quote!(#path);
            }
        }
        ("rename" | "skip" | "unstyled", _) => errors.push(
            location(option),
            format!("`{name}` goes on a variant or a field, not on the type"),
        ),
        ("rename_all", _) => errors.push(
            location(option),
            "names take the calling macro's case; set `modifier_case` in `bem::define!`",
        ),
        _ => errors.push(option[0].span(), suggest::unknown("option", name, &["crate"])),
    });
    quote!(#root::__private)
}

/// Returns a variant's text in a class and whether that class needs a stylesheet rule, or `None` if
/// the variant is skipped or invalid. A `#[default]` variant needs no rule, because the rule of the
/// block or element usually styles the default.
pub(super) fn variant<'a>(variant: &'a Variant, errors: &mut Errors) -> Option<Member<'a>> {
    let mut member = member(&variant.ident, None, &variant.attrs, errors)?;
    if variant.attrs.iter().any(|attribute| attribute.path().is_ident("default")) {
        member.rule = Rule::Optional;
    }
    Some(member)
}

/// Returns a struct field's name as a modifier and whether its classes need a stylesheet rule, or
/// `None` if the field has `#[bem(skip)]`, an invalid option or no name.
pub(super) fn field<'a>(field: &'a syn::Field, errors: &mut Errors) -> Option<Member<'a>> {
    member(field.ident.as_ref()?, Some(&field.ty), &field.attrs, errors)
}

/// Works out the text that a variant or field has in a class, from its name and its `#[bem(..)]`
/// options. Returns `None` if it is skipped or invalid. A `rename` is used as written in every
/// letter case.
fn member<'a>(
    member: &'a Ident,
    field_type: Option<&'a Type>,
    attributes: &[Attribute],
    errors: &mut Errors,
) -> Option<Member<'a>> {
    let (errors_before, mut is_skipped, mut rename) = (errors.len(), false, None);
    let mut rule = Rule::Required;
    for_each_option(attributes, errors, |name, option, errors| match (name, option) {
        ("skip", [_]) => is_skipped = true,
        ("unstyled", [_]) => rule = Rule::Optional,
        ("skip" | "unstyled", _) => errors
            .push(location(option), format!("`{name}` takes no value; write `#[bem({name})]`")),
        ("rename", [_, equals, text]) if equals.is('=') && text.string().is_some() => {
            rename = text.string();
            if let Some(message) = rename.as_deref().and_then(quoted_name_error) {
                errors.push(text.span(), message);
            }
        }
        ("rename", _) => {
            let typed = source(option.get(2..).unwrap_or_default());
            let meant = Some(typed.trim_matches(['"', '\'']))
                .filter(|text| !text.is_empty())
                .unwrap_or("name");
            errors.push(
                location(option),
                format!("`rename` takes a string; write `rename = \"{meant}\"`"),
            );
        }
        ("crate", _) => {
            errors.push(location(option), "`crate` goes on the type, not on a variant or a field");
        }
        _ => errors.push(
            option[0].span(),
            suggest::unknown("option", name, &["rename", "skip", "unstyled"]),
        ),
    });
    let typed = member.to_string();
    let spellings = match rename {
        _ if errors.len() > errors_before => None,
        _ if is_skipped && rule == Rule::Optional => {
            errors.push(
                member.span(),
                "`skip` produces no class, and `unstyled` produces a class that needs no rule; keep one of the two",
            );
            None
        }
        Some(_) if is_skipped => {
            errors.push(member.span(), "`skip` leaves nothing to rename; keep one of the two");
            None
        }
        _ if is_skipped => None,
        Some(rename) => Some(Case::ALL.map(|_| rename.clone())),
        None if is_wordless(&typed) => {
            errors.push(
                member.span(),
                format!("`{typed}` is only underscores, which casing removes; add `#[bem(rename = \"name\")]`"),
            );
            None
        }
        None => Some(Case::ALL.map(|case| casing::apply(case, unraw(&typed)))),
    }?;
    Some(Member { name: member, spellings, field_type, rule })
}
