//! What is kept of a macro that may be ours: its calls, the scopes around them, and the project's
//! own `macro_rules!`.

use super::reader::Reader;
use super::tokens::{Token, is_string};
use crate::read::call::{Call, CallScope, Context, UserMacro};
use crate::text::Text;
use proc_macro2::{Ident, TokenStream, TokenTree};
use std::sync::{Arc, Mutex};
use syn::{Attribute, Meta};

/// `path::name!`, and the span of the group after it.
pub struct Invocation<'a> {
    pub path: Vec<Arc<str>>,
    pub name: &'a Ident,
    pub brackets: proc_macro2::Span,
}

impl Reader<'_> {
    /// Notes the call, and gives the strings that stand alone between its commas.
    pub fn invocation(
        &mut self,
        Invocation { path, name, brackets }: Invocation<'_>,
        tokens: &[TokenTree],
    ) -> Text {
        let is_alone = |&(at, token): &(usize, &TokenTree)| {
            is_string(token)
                && tokens[..at]
                    .last()
                    .is_none_or(|it| it.is(',') || it.is_any(&["else", "display"]))
                && tokens
                    .get(at + 1)
                    .is_none_or(|it| it.is(',') || it.is('=') || it.is_any(&["if"]))
        };
        let strings = tokens.iter().enumerate().filter(is_alone);
        let strings =
            Text::list(strings.map(|(_, string)| Text::Literal(self.value(string.span()))));
        if self.is_in_test {
            return strings;
        }
        let brackets = brackets.byte_range();
        let context = if self.is_in_macro_rules {
            Context::MacroBody
        } else {
            Context::Rust { reach: self.reach(), scopes: self.scopes.clone() }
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

    /// `brackets` is the span of the group that holds `body`.
    pub fn macro_rules(&mut self, name: &Ident, brackets: proc_macro2::Span, body: TokenStream) {
        let span = self.file.span_of(brackets.byte_range());
        let user_macro =
            UserMacro { name: name.to_string().into(), body: span, reach: self.reach() };
        self.facts.user_macros.extend((!self.is_in_test).then_some(user_macro));
        let outer = std::mem::replace(&mut self.is_in_macro_rules, true);
        self.loose(body, None);
        self.is_in_macro_rules = outer;
    }

    /// Walks an item under its `#[bem::block]`s. Its head goes from one span up to the other.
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

/// The names in a path whose last `::` ends these tokens.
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
