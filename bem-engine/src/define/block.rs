//! Implements `bem!(@block card)`, which defines a macro `card!` for that block's classes.

use super::item::{MacroItem, is_usable_name};
use crate::casing::unraw;
use crate::context::Context;
use crate::errors::Errors;
use crate::plan::{BemUse, Spelled, Use, spell};
use crate::syntax::{Mode, Name, Segment, parse_scope};
use crate::tokens::{Kind, Token, location, source};
use crate::{record, stylesheet};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// The parsed arguments of `bem!(@block card::header as pub(crate) header)`, which defines a macro
/// `header!` whose calls are relative to that block or element.
pub struct BlockMacro {
    /// The name and visibility of the macro that `@block` defines, or `None` if it has no valid
    /// name.
    pub item: Option<MacroItem>,
    /// The block and any elements that the new macro's calls are relative to, each spelled as it is
    /// in a class.
    pub path: Vec<Spelled>,
}

impl BlockMacro {
    /// Parses the `tokens` after `@block`, such as `card::header as header`. `mode` holds `@block`
    /// itself, for an error to point at.
    pub fn parse(
        context: &Context,
        mode: &[Token],
        tokens: &[Token],
        errors: &mut Errors,
    ) -> Option<Self> {
        let tokens = match tokens {
            [rest @ .., comma] if comma.is(',') => rest,
            _ => tokens,
        };
        // An `as` after punctuation is part of a name, as in `save-as`, and does not begin the
        // alias.
        let alias_at =
            (1..tokens.len()).find(|&at| tokens[at].is_word("as") && !tokens[at - 1].is_punct());
        let (path_tokens, alias) = tokens.split_at(alias_at.unwrap_or(tokens.len()));
        if path_tokens.is_empty() {
            errors.push(location(mode), "expected a block after `@block`, as in `@block card`");
            return None;
        }
        let path = parse_scope(path_tokens, errors);
        let names = path.map(|path| context.scope.resolve(path, errors)).unwrap_or_default();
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
        Some(Self { item, path: spelled.collect() })
    }

    /// Returns the block or element after `@block` in the form that is checked against the
    /// stylesheets.
    pub fn uses(&self) -> [Use; 1] {
        [Use::Bem(BemUse { path: self.path.clone(), ..BemUse::default() })]
    }

    /// Returns the block and elements as string literals, such as `"card"::"title-bar"`, for the
    /// new macro to pass to each of its calls.
    pub fn baked_path(&self) -> TokenStream {
        let literals = self.path.iter().map(|name| {
            let mut literal = Literal::string(&name.pattern);
            literal.set_span(name.at.start);
            literal
        });
        quote!(#(#literals)::*)
    }
}

/// Expands `bem!(@block card)` to the definition of a macro `card!`, after checking the block's
/// class against the stylesheets.
pub fn block_macro(
    context: Context,
    mode: &[Token],
    tokens: &[Token],
    mut errors: Errors,
) -> TokenStream {
    let Some(block) = BlockMacro::parse(&context, mode, tokens, &mut errors) else {
        return quote!(#errors);
    };
    let warnings = if record::is_on() {
        record::call(&context, &block.uses(), &[], Mode::Modifiers);
        TokenStream::new()
    } else {
        stylesheet::check(&context, &block.uses(), &[], &mut errors).items
    };
    if let (Some(item), Some(last)) = (&block.item, block.path.last()) {
        record::defined_macro(&item.name, last.at);
    }
    let mut header = context.header;
    let is_valid = errors.is_empty() && !block.path.iter().any(|name| name.has_error);
    // An empty path tells the new macro's calls that the error was already reported here.
    header.block = Some(if is_valid { block.baked_path() } else { TokenStream::new() });
    let definition = block.item.map(|item| item.define(&header, &mut errors));
    quote!(#errors #warnings #definition)
}

/// Names the private macro that `@block` defines when there is no `as`: `@block card::header`
/// defines `header!`. If the path is invalid, the macro is named after its first identifier.
fn default_item(names: &[Name], typed: &[Token]) -> Option<MacroItem> {
    let (text, span) = match names.last().map(|name| &name.segments[..]) {
        Some([Segment::Words(words)]) => (words.replace('-', "_"), typed.last()?.span()),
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
