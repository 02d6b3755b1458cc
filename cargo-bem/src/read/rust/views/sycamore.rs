//! Recognises the attributes of Sycamore's `view!`: `p(class=value, id=value) { children }`.

use super::view::{self, Attribute, View, is_assignment};
use crate::read::tokens::Token;
use proc_macro2::TokenTree;

pub const SYCAMORE: View = View {
    is_this: |name, _| matches!(name, "view" | "template"),
    attribute,
    // Parentheses that follow no element name hold an expression.
    holds_markup: |before, group| group.is_block() || matches!(before, [.., TokenTree::Ident(_)]),
    may_nest_in_rust: true,
    strings_interpolate: false,
};

fn attribute(before: &[TokenTree], tokens: &[TokenTree]) -> Option<Attribute> {
    let (name, len) = view::name(before, tokens)?;
    is_assignment(&tokens[len..]).then(|| Attribute::with_rust(name, tokens, len + 1, ','))?
}
