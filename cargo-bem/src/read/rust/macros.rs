//! Calls of macros: views, class lists, formatting, and those that may be ours.

use super::calls::literal;
use super::reader::{Reader, names_of};
use super::tokens::{Token, is_string, leading_expression};
use super::views;
use crate::read::notes::Invocation;
use crate::read::purpose::Purpose;
use crate::text::Text;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Lit};

/// The names that stylance and turf give a sheet's classes. `.` stands for any struct.
const CSS_MODULE_MACROS: [(&str, Option<&str>); 6] = [
    ("import_style", None),
    ("import_crate_style", None),
    ("style_sheet", Some("ClassName")),
    ("inline_style_sheet", Some("ClassName")),
    ("style_sheet_values", Some(".")),
    ("inline_style_sheet_values", Some(".")),
];

impl Reader<'_> {
    pub fn parsed_macro(&mut self, call: &syn::Macro) -> Text {
        let Some(last) = call.path.segments.last() else { return Text::Unknown };
        self.macro_call(&last.ident, call.delimiter.span().join(), call.tokens.clone())
    }

    /// `brackets` is the span of the group that holds `tokens`.
    pub fn macro_call(&mut self, name: &Ident, brackets: Span, tokens: TokenStream) -> Text {
        let (at, name) = (name.span(), name.to_string());
        let list: Vec<_> = tokens.into_iter().collect();
        if let Some(view) = views::of_macro(&name, &list) {
            self.view(&list, view);
            return Text::Unknown;
        }
        if let Some((_, module)) = CSS_MODULE_MACROS.iter().find(|it| it.0 == name) {
            let given = || last_word(list.split(|it| it.is(',')).next()?);
            self.notes.css_modules.extend(module.map(String::from).or_else(given).map(Into::into));
            return Text::Unknown;
        }
        match &*name {
            // Its namespace is no use of every class that begins so.
            "define" if is_our_definition(&list) => {
                let name = list.split(|it| it.is(',')).next().and_then(last_word);
                self.notes.defined_macros.extend(name.map(Into::into));
                Text::Unknown
            }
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
                self.invocation(&name, at, brackets, &list);
                self.macro_arguments(list);
                Text::Unknown
            }
        }
    }

    pub fn macro_rules(&mut self, name: &Ident, body: TokenStream) {
        self.notes.other_macros.insert(name.to_string().into());
        let outer = std::mem::replace(&mut self.is_in_macro_rules, true);
        self.loose(body, None);
        self.is_in_macro_rules = outer;
    }

    /// The expressions between commas. If the tokens are not that, they are read as they come.
    pub fn parse_arguments(&mut self, tokens: Vec<TokenTree>) -> Option<Vec<Expr>> {
        let tokens: TokenStream = tokens.into_iter().collect();
        let parsed = Punctuated::<Expr, syn::Token![,]>::parse_terminated.parse2(tokens.clone());
        parsed.map_err(|_| self.embedded(tokens, None)).ok().map(Vec::from_iter)
    }

    fn macro_arguments(&mut self, tokens: Vec<TokenTree>) -> Vec<Text> {
        self.parse_arguments(tokens).map_or(vec![Text::Unknown], |list| self.expressions(&list))
    }

    /// `skipped` arguments come before the format string.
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

    /// What follows an item's expression, such as `=> condition`, gives no class.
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

    /// Which macros are ours is known only when every file is read.
    fn invocation(&mut self, name: &str, at: Span, brackets: Span, tokens: &[TokenTree]) {
        if matches!(tokens, [at, word, ..] if at.is('@') && word.is_any(&["block"])) {
            self.notes.defined_macros.extend(last_word(tokens).map(Into::into));
        }
        if self.is_in_test || self.is_in_macro_rules {
            return;
        }
        let is_alone = |&(at, token): &(usize, &TokenTree)| {
            is_string(token)
                && tokens[..at]
                    .last()
                    .is_none_or(|it| it.is(',') || it.is_any(&["else", "display"]))
                && tokens.get(at + 1).is_none_or(|it| it.is(',') || it.is_any(&["if"]))
        };
        let strings = tokens.iter().enumerate().filter(is_alone);
        self.notes.invocations.push(Invocation {
            name: name.into(),
            site: self.file.site(at.byte_range().start),
            arguments: self.file.slice(brackets.byte_range()),
            strings: Text::list(strings.map(|it| Text::Literal(self.value(it.1.span())))),
        });
    }
}

fn is_our_definition(tokens: &[TokenTree]) -> bool {
    let is_setting =
        |it: &TokenTree| it.is_any(&["stylesheet", "namespace", "naming", "dynamic", "case"]);
    tokens.iter().any(is_setting)
}

fn last_word(tokens: &[TokenTree]) -> Option<String> {
    let word = tokens.iter().rfind(|it| matches!(it, TokenTree::Ident(_)))?;
    Some(word.to_string().trim_start_matches("r#").into())
}
