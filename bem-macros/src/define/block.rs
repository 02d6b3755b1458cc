//! `bem!(@block card)`, which defines `card!`.

use super::item::{MacroItem, is_usable_name};
use crate::casing::unraw;
use crate::context::Context;
use crate::errors::Errors;
use crate::plan::{BemUse, Use, spell};
use crate::syntax::{Mode, Name, Part, parse_scope};
use crate::tokens::{Kind, Token, location, source};
use crate::{record, stylesheet};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

pub fn block_macro(
    context: Context,
    mode: &[Token],
    tokens: &[Token],
    mut errors: Errors,
) -> TokenStream {
    let tokens = match tokens {
        [rest @ .., comma] if comma.is(',') => rest,
        _ => tokens,
    };
    // `as` is a word too, where a name cannot end.
    let alias_at =
        (1..tokens.len()).find(|&at| tokens[at].is_word("as") && !tokens[at - 1].is_punct());
    let (path_tokens, alias) = tokens.split_at(alias_at.unwrap_or(tokens.len()));
    if path_tokens.is_empty() {
        errors.push(location(mode), "expected a block after `@block`, as in `@block card`");
        return quote!(#errors);
    }
    let path = parse_scope(path_tokens, &mut errors);
    let names = path.map(|path| context.scope.resolve(path, &mut errors)).unwrap_or_default();
    let item = if alias.is_empty() {
        let item = default_item(&names, path_tokens);
        if item.is_none() && errors.is_empty() {
            let message = format!(
                "this block's macro needs a name; write `@block {} as name`",
                source(path_tokens)
            );
            errors.push(location(path_tokens), message);
        }
        item
    } else {
        let (item, rest) = MacroItem::parse(&alias[1..]);
        if item.is_none() || !rest.is_empty() {
            errors.push(
                location(alias),
                "expected the macro's name after `as`, as in `as b` or `as pub(crate) b`",
            );
        }
        item
    };

    let spelled = names
        .iter()
        .enumerate()
        .map(|(position, name)| spell(name, context.settings.case_at(position)));
    let path: Vec<_> = spelled.collect();
    let block = [Use::Bem(BemUse { path: path.clone(), ..BemUse::default() })];
    let warnings = if record::is_on() {
        record::call(&context, &block, Mode::Modifiers);
        TokenStream::new()
    } else {
        stylesheet::check(&context, &block, &[], &mut errors).items
    };

    if let (Some(item), Some(last)) = (&item, path.last()) {
        record::defined_macro(&item.name, last.at);
    }
    let mut header = context.header;
    let is_sound = errors.is_empty() && !path.iter().any(|name| name.is_faulty);
    let literals = path.iter().filter(|_| is_sound).map(|name| {
        let mut literal = Literal::string(&name.pattern);
        literal.set_span(name.at.start);
        literal
    });
    // An empty path tells the new macro's calls that the mistake was reported here.
    header.block = Some(quote!(#(#literals)::*));
    let definition = item.map(|item| item.define(&header, &mut errors));
    quote!(#errors #warnings #definition)
}

/// A private macro named after the path's last name or, if the path is wrong, its first word.
fn default_item(names: &[Name], typed: &[Token]) -> Option<MacroItem> {
    let (text, span) = match names.last().map(|name| &name.parts[..]) {
        Some([Part::Words(words)]) => (words.replace('-', "_"), typed.last()?.span()),
        Some(_) => return None,
        None => typed
            .iter()
            .find(|token| token.kind == Kind::Identifier)
            .map(|word| (unraw(&word.text).into(), word.span()))?,
    };
    if matches!(&*text, "self" | "Self" | "super" | "crate" | "_") || text.contains('$') {
        return None;
    }
    let name = Ident::new(&text, span);
    Some(MacroItem::private(if is_usable_name(&name) { name } else { Ident::new_raw(&text, span) }))
}
