//! Evaluates macro calls: views, class lists, formatting, and those that may be `bem!`.

use super::calls::literal;
use super::invocations::Invocation;
use super::reader::{Reader, names_of};
use super::views;
use crate::ecosystem::rust::{CSS_MODULE_MACROS, NON_JOINERS};
use crate::read::purpose::Purpose;
use crate::read::tokens::{Token, is_string, leading_expression};
use crate::text::{Name, Text};
use bem_engine::reading::has_a_setting;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Lit};

impl Reader<'_> {
    pub fn parsed_macro(&mut self, call: &syn::Macro) -> Text {
        let Some(last) = call.path.segments.last() else { return Text::Unknown };
        let owners = call.path.segments.iter().take(call.path.segments.len() - 1);
        let path = owners.map(|it| it.ident.to_string().into()).collect();
        let brackets = call.delimiter.span().join();
        self.macro_call(Invocation { path, name: &last.ident, brackets }, call.tokens.clone())
    }

    /// Records the classes and strings in a macro call, as its name suggests, such as `view!` or
    /// `format!`. Returns the string that the call can produce.
    pub fn macro_call(&mut self, call: Invocation<'_>, tokens: TokenStream) -> Text {
        let (name, brackets) = (call.name.to_string(), call.brackets.byte_range());
        let list: Vec<_> = tokens.into_iter().collect();
        let view = views::of_macro(&name, &list);
        // A macro of ours can have any name, even `view` or `information`. So a call is recorded
        // unless it begins as none of ours can: with a tag, or with a format string.
        let is_foreign = list.first().is_some_and(|first| match view {
            Some(_) => first.is('<'),
            None => name.contains("format") && is_string(first) && first.to_string().contains('{'),
        });
        let strings = if is_foreign { Text::Unknown } else { self.invocation(call, &list) };
        if let Some(view) = view {
            self.view(&list, view);
            return Text::Unknown;
        }
        if let Some((_, module)) = CSS_MODULE_MACROS.iter().find(|(known, _)| *known == name) {
            let given = || last_word(list.split(|it| it.is(',')).next()?);
            self.facts.css_modules.extend(module.map(String::from).or_else(given).map(Into::into));
            return Text::Unknown;
        }
        match &*name {
            // Its strings are not read, or its namespace would count as a prefix of classes in use.
            "define" if has_a_setting(&self.file.slice(brackets)) => Text::Unknown,
            "classes" | "class_list" => {
                let classes = self.class_list(&list);
                self.note(Some(Purpose::Classes), &classes);
                classes
            }
            "vec" => Text::list(self.macro_arguments(list)),
            "concat" | "concatcp" => Text::join(self.macro_arguments(list)),
            "write" | "writeln" => self.format(list, 1),
            _ if name.contains("format") => self.format(list, 0),
            _ => {
                let arguments =
                    self.parse_arguments(list).map(|it| Text::list(self.expressions(&it)));
                match arguments.unwrap_or(strings) {
                    Text::Unknown => Text::Unknown,
                    _ if NON_JOINERS.has(&name) => Text::Unknown,
                    arguments => Text::named(Name::Macro { name: name.into(), arguments }),
                }
            }
        }
    }

    /// Parses a call's arguments as Rust expressions between commas. If that fails, it still
    /// records the strings and macro calls in them, and returns `None`.
    pub fn parse_arguments(&mut self, tokens: Vec<TokenTree>) -> Option<Vec<Expr>> {
        let tokens: TokenStream = tokens.into_iter().collect();
        let parsed = Punctuated::<Expr, syn::Token![,]>::parse_terminated.parse2(tokens.clone());
        parsed.map_err(|_| self.embedded(tokens, None)).ok().map(Vec::from_iter)
    }

    fn macro_arguments(&mut self, tokens: Vec<TokenTree>) -> Vec<Text> {
        self.parse_arguments(tokens).map_or(vec![Text::Unknown], |list| self.expressions(&list))
    }

    /// Returns the string that a call like `format!` produces. `skipped` is the number of arguments
    /// before the format string: one for `write!`, which appends to that argument instead.
    fn format(&mut self, tokens: Vec<TokenTree>, skipped: usize) -> Text {
        let list = self.parse_arguments(tokens).unwrap_or_default();
        let Some(Lit::Str(string)) = list.get(skipped).and_then(literal) else {
            self.expressions(&list);
            return Text::Unknown;
        };
        self.expressions(&list[..skipped]);
        let argument = |argument: &Expr| match argument {
            Expr::Assign(syn::ExprAssign { left, right, .. }) => {
                let name =
                    if let Expr::Path(it) = &**left { names_of(&it.path).pop() } else { None };
                (name, self.expression(right))
            }
            _ => (None, self.expression(argument)),
        };
        let arguments: Vec<_> = list[skipped + 1..].iter().map(argument).collect();
        let text = self.format_string(string.span(), Some(&arguments));
        let [output] = &list[..skipped] else { return text };
        self.change(output, |old| old.appended(text));
        Text::Unknown
    }

    /// Returns the classes in the arguments of a `classes!` or `class_list!` call. What follows an
    /// argument, such as `=> condition`, is not a class.
    fn class_list(&mut self, mut tokens: &[TokenTree]) -> Text {
        let mut classes = Vec::new();
        while !tokens.is_empty() {
            let (class, len) = leading_expression(tokens, ',').unzip();
            classes.extend(class.map(|class| self.expression(&class)));
            let mut parts = tokens[len.unwrap_or(0)..].splitn(2, |it| it.is(','));
            self.loose(parts.next().unwrap_or_default().iter().cloned().collect(), None);
            tokens = parts.next().unwrap_or_default();
        }
        Text::list(classes)
    }
}

fn last_word(tokens: &[TokenTree]) -> Option<String> {
    let word = tokens.iter().rfind(|it| matches!(it, TokenTree::Ident(_)))?;
    Some(word.to_string().trim_start_matches("r#").into())
}
