//! Records the macro calls that may be `bem!`, the `#[bem::block]` scopes around them, and the
//! project's own `macro_rules!`.

use super::reader::Reader;
use crate::read::call::{Call, CallContext, CallScope, UserMacro};
use crate::read::tokens::{Token, is_string};
use crate::text::Text;
use proc_macro2::{Ident, TokenStream, TokenTree};
use std::sync::{Arc, Mutex};
use syn::{Attribute, Meta};

/// The `path::name!` of a macro call, and the span of the brackets after it.
pub struct Invocation<'a> {
    pub path: Vec<Arc<str>>,
    pub name: &'a Ident,
    pub brackets: proc_macro2::Span,
}

impl Reader<'_> {
    /// Records a macro call, as it may turn out to be a call of `bem!`. Returns the string literals
    /// that are whole arguments, which may be classes.
    pub fn invocation(&mut self, call: Invocation<'_>, tokens: &[TokenTree]) -> Text {
        let Invocation { path, name, brackets } = call;
        let begins = |it: &TokenTree| it.is(',') || it.is_any(&["else", "display"]);
        let ends = |it: &TokenTree| it.is(',') || it.is('=') || it.is_any(&["if"]);
        let is_alone = |&(at, token): &(usize, &TokenTree)| {
            is_string(token)
                && tokens[..at].last().is_none_or(begins)
                && tokens.get(at + 1).is_none_or(ends)
        };
        let strings = tokens.iter().enumerate().filter(is_alone);
        let strings =
            Text::list(strings.map(|(_, string)| Text::Literal(self.value(string.span()))));
        if self.is_in_test {
            return strings;
        }
        let brackets = brackets.byte_range();
        let context = if self.is_in_macro_rules {
            CallContext::MacroBody
        } else {
            CallContext::Rust { reach: self.reach(), scopes: self.scopes.clone() }
        };
        self.facts.calls.push(Call {
            path,
            name: name.to_string().trim_start_matches("r#").into(),
            span: self.file.span_of(name.span().byte_range().start..brackets.end),
            arguments: self.file.slice(brackets.start + 1..brackets.end.saturating_sub(1)),
            strings: strings.clone(),
            context,
            last_reading: Mutex::default(),
        });
        strings
    }

    /// Records a `macro_rules!`, which may wrap `bem!`, and the strings and calls in its body.
    /// `brackets` is the span of the brackets around `body`.
    pub fn macro_rules(&mut self, name: &Ident, brackets: proc_macro2::Span, body: TokenStream) {
        let span = self.file.span_of(brackets.byte_range());
        let user_macro =
            UserMacro { name: name.to_string().into(), body: span, reach: self.reach() };
        self.facts.user_macros.extend((!self.is_in_test).then_some(user_macro));
        let outer = std::mem::replace(&mut self.is_in_macro_rules, true);
        self.loose(body, None);
        self.is_in_macro_rules = outer;
    }

    /// Runs `walk` with an item's `#[bem::block]` attributes in force, so that the calls inside the
    /// item get their BEM block. The item's name is in the text from `keyword` up to `end`.
    pub fn in_scope_of<T>(
        &mut self,
        attributes: &[Attribute],
        [keyword, end]: [proc_macro2::Span; 2],
        walk: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let count = self.scopes.len();
        for attribute in attributes {
            let Some(name) = attribute.path().segments.last() else { continue };
            if self.facts.names.original(&name.ident.to_string()) != "block" {
                continue;
            }
            let arguments = match &attribute.meta {
                Meta::List(list) => {
                    let brackets = list.delimiter.span();
                    brackets.open().byte_range().end..brackets.close().byte_range().start
                }
                _ => 0..0,
            };
            let head = self.file.slice(keyword.byte_range().start..end.byte_range().start);
            self.scopes.push(CallScope { arguments: self.file.slice(arguments), head });
        }
        let result = walk(self);
        self.scopes.truncate(count);
        result
    }
}

/// Returns the path segments at the end of `tokens`, which come before a macro's name. For
/// `x = ui::macros::`, they are `ui` and `macros`.
pub fn path_before(mut tokens: &[TokenTree]) -> Vec<Arc<str>> {
    let mut path = Vec::new();
    while let [before @ .., TokenTree::Ident(name), first, second] = tokens
        && first.is(':')
        && second.is(':')
    {
        path.insert(0, name.to_string().into());
        tokens = before;
    }
    path
}
