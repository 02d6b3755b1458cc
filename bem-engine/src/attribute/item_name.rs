//! Finds the name of a function, module or impl without parsing its body.

use crate::casing::{is_wordless, unraw};
use crate::errors::Errors;
use crate::tokens::{Kind, Token, starts_with};
use proc_macro2::TokenStream;

/// Finds the name from which `#[bem::block]` takes its block: that of a function, an inline module
/// or an impl's type. Returns `Ok(None)` for an impl whose type has no name, such as a tuple, and
/// `Err` for any other kind of item.
pub(super) fn find(item: &[Token]) -> Result<Option<&Token>, ()> {
    const QUALIFIERS: [&str; 7] = ["pub", "const", "async", "unsafe", "safe", "extern", "default"];
    let is_keyword =
        |token: &Token| token.kind == Kind::Identifier && !QUALIFIERS.contains(&&*token.text);
    match &item[item.iter().position(is_keyword).ok_or(())?..] {
        [keyword, name, ..] if keyword.is_word("fn") => Ok(Some(name)),
        [keyword, name, body] if keyword.is_word("mod") && body.kind == Kind::Braces => {
            Ok(Some(name))
        }
        [keyword, header @ .., _] if keyword.is_word("impl") => Ok(self_type_name(header)),
        _ => Err(()),
    }
}

/// Finds the type's name in an impl's header, such as `Card` in `<T> View for ui::Card<T>`. It is
/// the last name outside angle brackets and before any `where` or `+`.
fn self_type_name(header: &[Token]) -> Option<&Token> {
    let (mut angles, mut name) = (0_usize, None);
    for (at, token) in header.iter().enumerate() {
        match token.kind {
            Kind::Punct('<') => angles += 1,
            Kind::Punct('>') if at == 0 || !starts_with(&header[at - 1..], "->") => {
                angles = angles.saturating_sub(1);
            }
            _ if angles > 0 => {}
            Kind::Identifier if token.is_word("where") => break,
            Kind::Punct('+') => break,
            Kind::Identifier => name = Some(token),
            Kind::Parentheses | Kind::Brackets => name = None,
            _ => {}
        }
    }
    name
}

/// Returns an item's name as the block that `#[bem::block]` declares, such as `card` for `fn card`,
/// or reports why that name cannot be a block.
pub(super) fn as_scope(name: &Token, errors: &mut Errors) -> Option<TokenStream> {
    let text = unraw(&name.text);
    // Yew's `#[component]` renames every function to `inner`, and gives that name the attribute's
    // span.
    let is_from_attribute = name.span().source_text().is_some_and(|source| source.starts_with('#'));
    if is_from_attribute || text.starts_with("__") {
        let message = format!(
            "another macro has renamed this item to `{text}`; put `#[bem::block]` above the other attributes, or name the block: `#[bem::block(name)]`"
        );
        errors.push(proc_macro2::Span::call_site(), message);
    } else if name.kind != Kind::Identifier || is_wordless(text) || text.contains("__") {
        errors.push(
            name.span(),
            "this item's name cannot be used as a block; name the block, as in `#[bem::block(card::title)]`",
        );
    } else {
        return Some(name.tree.clone().into());
    }
    None
}
