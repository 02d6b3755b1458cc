//! Implements `#[bem::block]`, which gives `self` and `super` a meaning in the calls inside an
//! item.
//!
//! Start at [`expand`]. It takes the scope from the arguments or from the item's name
//! (`item_name`), and inserts it as a mark into each call (`marking`). For example,
//! `bem!(self::title)` in `fn card` becomes `bem!(@__scope(card) self::title)`.

mod item_name;
mod marking;

use crate::context::scope_mark;
use crate::errors::Errors;
use crate::suggest;
use crate::syntax::parse_scope;
use crate::tokens::{Kind, Token, flatten, location, source, to_stream};
use proc_macro2::{Span, TokenStream};
use quote::quote;

/// Expands `#[bem::block]` to the item that it is on. Each call in the item that may use `self` or
/// `super` gets `@__scope(block)` inserted, which tells it the block that they refer to.
pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let ItemScope { mark, macro_names } = scope_of(arguments, item.clone(), &mut errors);
    let item = marking::mark_calls(item, &mark, macro_names);
    quote!(#item #errors)
}

/// The block or element that one `#[bem::block]` declares, and the macros whose calls can refer to
/// it as `self`.
pub(crate) struct ItemScope {
    /// The `@__scope(..)` tokens to insert into calls, which tell them what `self` means.
    pub mark: TokenStream,
    /// The macros besides `bem` whose calls can use `self`, from `#[bem::block(with = name)]`.
    pub macro_names: Vec<String>,
}

/// Reads the block or element that a `#[bem::block]` declares from its arguments, or from the
/// item's name if they have no path.
pub(crate) fn scope_of(
    arguments: TokenStream,
    item: TokenStream,
    errors: &mut Errors,
) -> ItemScope {
    let (arguments, item_tokens) = (flatten(arguments), flatten(item));
    let Arguments { path, macro_names } = Arguments::parse(&arguments, errors);
    let path = match item_name::find(&item_tokens) {
        Ok(Some(name)) if path.is_none() => item_name::as_scope(name, errors),
        Ok(None) if path.is_none() => {
            errors.push(
                Span::call_site(),
                "this type has no name to give the block; name it, as in `#[bem::block(card)]`",
            );
            None
        }
        Ok(_) => path.filter(|path| parse_scope(path, errors).is_some()).map(to_stream),
        Err(()) => {
            errors.push(Span::call_site(), "`#[bem::block]` goes on a fn, an impl or an inline mod; for a type, put it on the impl");
            None
        }
    };
    ItemScope { mark: scope_mark(path.filter(|_| errors.is_empty()).as_ref()), macro_names }
}

/// The parsed arguments of `#[bem::block(path, with = name)]`.
struct Arguments<'a> {
    path: Option<&'a [Token]>,
    /// The macros named in `#[bem::block(with = name)]`, whose calls can use `self` as `bem!` can.
    macro_names: Vec<String>,
}

impl<'a> Arguments<'a> {
    fn parse(tokens: &'a [Token], errors: &mut Errors) -> Self {
        let mut arguments = Self { path: None, macro_names: Vec::new() };
        for item in tokens.split(|token| token.is(',')).filter(|item| !item.is_empty()) {
            match item.iter().position(|token| token.is('=')) {
                Some(equals) => arguments.macro_names.extend(macro_name(item, equals, errors)),
                None if arguments.path.is_none() => arguments.path = Some(item),
                None => {
                    let typed = source(item);
                    errors.push(
                        location(item),
                        format!(
                            "an item has one scope; to name a defined macro, write `with = {typed}`"
                        ),
                    );
                    arguments.macro_names.push(typed);
                }
            }
        }
        arguments
    }
}

/// Returns the macro's name from `#[bem::block(with = path::to::name)]`. If the argument is
/// malformed, this reports an error and returns the name that was probably meant.
fn macro_name(item: &[Token], equals: usize, errors: &mut Errors) -> Option<String> {
    let (key, value) = (&item[..equals], &item[equals + 1..]);
    let is_path = value.last().is_some_and(|last| last.kind == Kind::Identifier)
        && value.iter().all(|token| token.kind == Kind::Identifier || token.is(':'));
    let name = value.iter().rev().find_map(|token| match token.kind {
        Kind::Identifier => Some(token.text.clone()),
        _ => token.string(),
    });
    let meant = name.as_deref().unwrap_or("name");
    match key {
        [with] if with.is_word("with") && is_path => {}
        [with] if with.is_word("with") => {
            errors.push(location(item), format!("`with` takes the bare name of a defined macro; write `with = {meant}`"));
        }
        [_, .., with] if with.is_word("with") => {
            let path = source(&key[..key.len() - 1]);
            errors.push(with.span(), format!("expected `,` before `with`; write `{path}, with = {meant}`"));
        }
        _ if suggest::likely(&source(key), &["with"]).is_some() => {
            errors.push(location(key), suggest::unknown("argument", &source(key), &["with"]));
        }
        _ => errors.push(
            location(if key.is_empty() { item } else { key }),
            format!("unknown argument `{}`; write `#[bem::block({meant})]` to name the block, or `with = {meant}` to name a defined macro", source(key)),
        ),
    }
    name
}
