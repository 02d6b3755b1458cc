//! Replaces the `stylesheet` module when the `css` feature is off. Nothing is checked, and naming a
//! stylesheet is an error.

use crate::context::Context;
use crate::definition_site::DefinitionSite;
use crate::emit::Additions;
use crate::errors::Errors;
use crate::plan::Use;
use crate::settings::SheetSettings;

use crate::syntax::Expression;
use crate::tokens::Token;
use proc_macro2::TokenStream;

/// Reports that a `define!` names stylesheets, but that the Cargo feature needed to read them
/// (`css` or `scss`) is off.
pub fn read(_: &DefinitionSite, sheets: &SheetSettings, errors: &mut Errors) -> TokenStream {
    let is_sass =
        |path: &str| [".scss", ".sass"].iter().any(|it| path.to_lowercase().ends_with(it));
    let mut paths = sheets.sources.paths.iter().zip(&sheets.paths_at);
    let sass = paths.clone().find(|(path, _)| is_sass(path));
    if let Some((path, at)) = sass.or(paths.next()) {
        let feature = if sass.is_some() { "scss" } else { "css" };
        errors.push(*at, format!("reading `{path}` needs the `{feature}` feature; add `features = [\"{feature}\"]` to `bem-classes` in Cargo.toml"));
    }
    TokenStream::new()
}

pub fn check(_: &Context, _: &[Use], _: &[Expression], _: &mut Errors) -> Additions {
    Additions::default()
}

pub fn completions(_: &Context, _: &[Token]) -> TokenStream {
    TokenStream::new()
}
