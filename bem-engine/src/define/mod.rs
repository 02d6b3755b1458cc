//! Macros that make macros: `define!`, and `bem!(@block ..)`.

mod block;
mod item;

use crate::context::{Header, Root};
use crate::errors::Errors;
use crate::home::Home;
use crate::settings::{self, Builtins, Settings};
use crate::tokens::{Kind, flatten, location, source, starts_with};
use crate::{record, stylesheet};
pub(crate) use block::{BlockMacro, block_macro};
pub(crate) use item::MacroItem;
use proc_macro2::TokenStream;
use quote::quote;

/// `define!` behind the front macro, which passes its `$crate` first.
pub fn expand_behind_front(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    expand(input.next().map_or(Root::Runtime, Root::Wrapper), input.collect())
}

/// `define!`, for a macro whose calls go to `root`.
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
    let (home, tracking) = has_sheets.then(|| read_sheets(&settings, &mut errors)).unzip();
    // With a wrong setting, every call would fail the check for the same reason.
    let home = home.filter(|_| errors.is_empty());
    // A stray `$` among wrong settings must not reach the new macro's body.
    let settings =
        Some(baked).filter(|settings| !settings.to_string().contains('$') || errors.is_empty());
    record::defined_macro(&item.name, item.name.span().into());
    let definition = item.define(&Header { root, settings, home, block: None }, &mut errors);
    quote!(#errors #tracking #(const _: &::core::primitive::str = ::core::env!(#variables);)* #definition)
}

/// Where the sheets' paths start, and the items that make Cargo watch them.
fn read_sheets(settings: &Settings, errors: &mut Errors) -> (Home, TokenStream) {
    let home = Home::here();
    record::definition(&home.folder, settings);
    let tracking = stylesheet::read(&home, &settings.sheets, errors);
    (home, tracking)
}
