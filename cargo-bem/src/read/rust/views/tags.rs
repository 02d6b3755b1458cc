//! Recognises the attributes of Leptos and Yew, which write tags: `<p class=value class:name=on
//! {class}>`.

use super::view::{self, Attribute, Value, View, is_assignment};
use crate::read::tokens::Token;
use proc_macro2::TokenTree;

/// The most `{..}` in a row that are skipped backwards to see whether Yew's `{class}` is a
/// shorthand attribute inside a tag, or a child after it.
const MOST_SHORTHANDS: usize = 20;
/// The most tokens that are searched for the `<` of the tag that an attribute is in.
const LONGEST_TAG: usize = 200;

pub const TAGS: View = View {
    is_this,
    attribute,
    holds_markup: |_, _| false,
    // Yew's `if` and `for` hold tags in their braces.
    may_nest_in_rust: true,
    strings_interpolate: false,
};

fn is_this(name: &str, tokens: &[TokenTree]) -> bool {
    match name {
        "html" | "html_nested" => true,
        // Sycamore uses these names too. Leptos's view may begin with text, or with `class =
        // "..",`.
        "view" | "template" => {
            tokens.last().is_some_and(|it| it.is('>')) || tokens.iter().any(|it| it.is('<'))
        }
        _ => matches!(tokens, [open, .., close] if open.is('<') && close.is('>')),
    }
}

fn attribute(before: &[TokenTree], tokens: &[TokenTree]) -> Option<Attribute> {
    if tokens[0].is_block() {
        // In a tag, Yew's `{class}` is short for `class={class}`. After the tag, it is a child.
        let previous = before.iter().rev().take(MOST_SHORTHANDS).find(|it| !it.is_block())?;
        let is_in_tag =
            !previous.is('>') && before.iter().rev().take(LONGEST_TAG).any(|it| it.is('<'));
        let [TokenTree::Ident(name)] = &Some(&tokens[0]).filter(|_| is_in_tag)?.inner()[..] else {
            return None;
        };
        let value = Value::Variable(name.to_string());
        return Some(Attribute { name: name.to_string(), value, len: 1 });
    }
    let (name, len) = view::name(before, tokens)?;
    // What follows `class:open` is its condition, which is read as any other Rust.
    if name.starts_with("class:") {
        return Some(Attribute { name, value: Value::Unknown, len });
    }
    is_assignment(&tokens[len..]).then(|| Attribute::with_rust(name, tokens, len + 1, '>'))?
}
