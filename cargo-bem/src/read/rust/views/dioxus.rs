//! Recognises the attributes of Dioxus's `rsx!`: `p { class: value, class, "text" }`.

use super::view::{Attribute, Value, View};
use crate::read::tokens::{Token, is_string};
use proc_macro2::TokenTree;

pub const DIOXUS: View = View {
    is_this: |name, _| matches!(name, "rsx" | "render" | "attributes"),
    attribute,
    // Braces that follow no name or condition hold an expression.
    holds_markup: |before, group| group.is_block() && !starts_item(before),
    may_nest_in_rust: true,
    strings_interpolate: true,
};

fn starts_item(before: &[TokenTree]) -> bool {
    before.last().is_none_or(|it| it.is(',') || it.is_block())
}

fn attribute(before: &[TokenTree], tokens: &[TokenTree]) -> Option<Attribute> {
    let (first, rest) = tokens.split_first().filter(|_| starts_item(before))?;
    let name = || first.to_string().trim_start_matches("r#").trim_matches('"').to_owned();
    match rest {
        _ if !matches!(first, TokenTree::Ident(_)) && !is_string(first) => None,
        [colon, next, ..] if colon.is(':') && !next.is(':') => {
            Attribute::with_rust(name(), tokens, 2, ',')
        }
        _ if rest.first().is_none_or(|it| it.is(',')) && !is_string(first) => {
            Some(Attribute { name: name(), value: Value::Variable(name()), len: 1 })
        }
        _ => None,
    }
}
