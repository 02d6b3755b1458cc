//! Implements `define!` and `bem!(@block ..)`, which both define a wrapper macro.
//!
//! A wrapper macro is a `macro_rules!` that forwards its settings and the user's tokens to the
//! procedural macro. Start at [`expand`] for `define!`. `block` handles `@block`, and `item`
//! generates the `macro_rules!` for both.

mod block;
mod item;

use crate::context::{Header, Root};
use crate::definition_site::DefinitionSite;
use crate::errors::Errors;
use crate::settings::{self, Builtins, Settings};
use crate::tokens::{Kind, flatten, location, source, starts_with};
use crate::{record, stylesheet};
pub(crate) use block::{BlockMacro, block_macro};
pub(crate) use item::MacroItem;
use proc_macro2::TokenStream;
use quote::quote;

/// Defines a macro like `bem!` with its own settings, for `bem::define!`. That is a `macro_rules!`,
/// which passes its `$crate` as the first token so that generated code can find the runtime.
pub fn expand_behind_wrapper(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    expand(input.next().map_or(Root::Runtime, Root::Wrapper), input.collect())
}

/// Expands `define!(name, settings..)` to a macro `name!` that works like `bem!` with those
/// settings. Its generated code calls the crate `root`.
pub fn expand(root: Root, input: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let tokens = flatten(input);
    let (item, rest) = MacroItem::parse(&tokens);
    let Some(item) = item.filter(|_| !starts_with(rest, "=")) else {
        let at = if rest.is_empty() { &tokens[..] } else { &tokens[..1] };
        errors.push(
            location(at),
            "expected the new macro's name first, as in `define!(pub(crate) bem, naming = origin)`",
        );
        return quote!(#errors);
    };
    let settings_tokens = match rest {
        [comma, settings @ ..] if comma.is(',') => settings,
        [next, ..] if next.kind != Kind::Identifier => {
            errors.push(next.span(), "a macro's name is one identifier, and a `,` follows it");
            &rest[rest.iter().position(|token| token.is(',')).unwrap_or(rest.len())..]
        }
        [next, ..] => {
            errors.push(
                next.span(),
                format!(
                    "expected `,` after the macro's name; write `{}, {}`",
                    item.name,
                    source(rest)
                ),
            );
            rest
        }
        [] => rest,
    };
    let (count, environment) = (errors.len(), &|name: &str| std::env::var(name).ok());
    let mut builtins = Builtins { errors: &mut errors, variables: Vec::new(), environment };
    let (baked, variables) = (builtins.replace(settings_tokens, 0), builtins.variables);
    let has_its_paths = errors.len() == count;
    let settings = settings::parse(&flatten(baked.clone()), &mut errors);
    let has_sheets = has_its_paths && !settings.sheets.sources.paths.is_empty();
    let (definition_site, tracking) =
        has_sheets.then(|| read_sheets(&settings, &mut errors)).unzip();
    // After an invalid setting, turn the stylesheet check off, or every call would fail for the
    // same reason.
    let definition_site = definition_site.filter(|_| errors.is_empty());
    // Invalid settings that contain a `$` are dropped, because it would break the new macro's body.
    let settings =
        Some(baked).filter(|settings| !settings.to_string().contains('$') || errors.is_empty());
    record::defined_macro(&item.name, item.name.span().into());
    let definition =
        item.define(&Header { root, settings, definition_site, block: None }, &mut errors);
    quote!(#errors #tracking #(const _: &::core::primitive::str = ::core::env!(#variables);)* #definition)
}

/// Reads the stylesheets that a `define!` names, and reports their errors. Returns the folders that
/// their paths are relative to, and the items that make Cargo rebuild when they change.
fn read_sheets(settings: &Settings, errors: &mut Errors) -> (DefinitionSite, TokenStream) {
    let definition_site = DefinitionSite::here();
    record::definition(&definition_site.folder, settings);
    let tracking = stylesheet::read(&definition_site, &settings.sheets, errors);
    (definition_site, tracking)
}
