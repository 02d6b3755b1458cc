//! Walks tokens that syn cannot parse: a view, a `macro_rules!`, or a file with a syntax error.
//! The Rust that they hold is handed back to the parser.

use super::calls::literal;
use super::invocations::{Invocation, path_before};
use super::items::marks_test;
use super::reader::Reader;
use super::views::View;
use crate::read::tokens::{Token, is_string, leading_expression};
use crate::text::Text;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::Parser;

/// The most tokens that are searched for variable names in the pattern of a `let`, `for` or
/// closure, in code that syn cannot parse.
const LONGEST_PATTERN: usize = 30;
/// The keywords that may come before a negation, so that `if !(..)` is not taken for a macro call.
const KEYWORDS: &[&str] = &["if", "while", "match", "return", "in", "else"];

impl Reader<'_> {
    /// Records the attributes, strings and calls in a view macro such as `view!` or `rsx!`, whose
    /// syntax `view` describes.
    pub fn view(&mut self, tokens: &[TokenTree], view: &View) {
        let outer = std::mem::replace(&mut self.strings_interpolate, view.strings_interpolate);
        self.scoped(|this| this.tokens(tokens, Some(view)));
        self.strings_interpolate = outer;
    }

    /// Records the strings and macro calls in tokens that syn cannot parse, in a new scope for
    /// variables. With a `view`, the tokens are that framework's markup, and its attributes are
    /// read too.
    pub fn loose(&mut self, tokens: TokenStream, view: Option<&View>) {
        self.scoped(|this| this.tokens(&Vec::from_iter(tokens), view));
    }

    /// Records the strings and macro calls in tokens that may be Rust, such as those in a view
    /// macro's braces. They are read as statements if they parse, and one by one otherwise.
    pub fn embedded(&mut self, tokens: TokenStream, view: Option<&View>) {
        match syn::Block::parse_within.parse2(tokens.clone()) {
            Ok(statements) => _ = self.statements(&statements),
            Err(_) => self.loose(tokens, view),
        }
    }

    /// Records the strings, macro calls and view attributes in tokens that syn cannot parse. After
    /// an attribute such as `#[test]`, the tokens up to the next block or `;` count as test code.
    pub fn tokens(&mut self, tokens: &[TokenTree], view: Option<&View>) {
        let (mut at, mut is_test) = (0, false);
        while at < tokens.len() {
            let (before, rest) = tokens.split_at(at);
            if let [hash, TokenTree::Group(group), ..] = rest
                && hash.is('#')
                && let Ok(attributes) =
                    syn::Attribute::parse_outer.parse2(rest[..2].iter().cloned().collect())
            {
                is_test |= marks_test(&attributes);
                if !attributes.iter().any(|it| it.path().is_ident("doc")) {
                    self.attribute_arguments(true, &group.stream());
                }
                at += 2;
                continue;
            }
            at += self.in_test_if(is_test, |this| this.step(before, rest, view));
            is_test &= !tokens[at - 1].is_block() && !tokens[at - 1].is(';');
        }
    }

    /// Records the attribute, macro call, method call or string that the unparsed tokens `rest`
    /// begin with, and returns the number of tokens to skip.
    fn step(&mut self, before: &[TokenTree], rest: &[TokenTree], view: Option<&View>) -> usize {
        if let Some(len) = self.binding(before, rest) {
            return len;
        }
        if let Some(view) = view {
            self.look_for_link_tag(rest);
            if let Some(attribute) = (view.attribute)(before, rest) {
                let len = attribute.len;
                self.attribute(attribute, &rest[..len.min(rest.len())], view);
                return len;
            }
        }
        match rest {
            [word, _, TokenTree::Ident(name), TokenTree::Group(body), ..]
                if word.is_any(&["macro_rules"]) =>
            {
                self.macro_rules(name, body.span(), body.stream());
                return 4;
            }
            [word @ TokenTree::Ident(name), bang, TokenTree::Group(group), ..]
                if bang.is('!') && !word.is_any(KEYWORDS) =>
            {
                let call = Invocation { path: path_before(before), name, brackets: group.span() };
                self.macro_call(call, group.stream());
                return 3;
            }
            [dot, TokenTree::Ident(method), group, ..]
                if dot.is('.') && group.delimiter() == Some(Delimiter::Parenthesis) =>
            {
                let list = self.parse_arguments(group.inner()).unwrap_or_default();
                let arguments = self.expressions(&list);
                let is_of_list = matches!(before, [.., name, _] if name.is_any(&["class_list"]));
                let first = list.first().and_then(literal);
                self.method_arguments(&method.to_string(), is_of_list, first, &arguments);
                return 3;
            }
            [token @ TokenTree::Group(group), ..] => match view {
                Some(view) if (view.holds_markup)(before, token) => {
                    self.loose(group.stream(), Some(view));
                }
                _ => self.embedded(group.stream(), view.filter(|it| it.may_nest_in_rust)),
            },
            [string, ..] if is_string(string) => _ = self.string(string.span()),
            [_, _, TokenTree::Ident(name), ..] if rest[0].is(':') && rest[1].is(':') => {
                _ = self
                    .member(before.last().map(|owner| owner.to_string().into()), &name.to_string());
            }
            _ => {}
        }
        1
    }

    /// Notes the variables that a `let`, `for`, closure or match arm declares at the start of the
    /// unparsed tokens `rest`. For `let name = value`, it also reads the value, and returns the
    /// number of tokens read.
    fn binding(&mut self, before: &[TokenTree], rest: &[TokenTree]) -> Option<usize> {
        let (first, after) = rest.split_first()?;
        if let [name @ TokenTree::Ident(_), equals, value @ ..] = after
            && first.is_any(&["let"])
            && equals.is('=')
            && let Some((expression, len)) = leading_expression(value, ';')
        {
            let text = self.expression(&expression);
            self.declare(name.to_string(), text, None);
            return Some(3 + len);
        }
        let is_end = |it: &&TokenTree| it.is('=') || it.is('|') || it.is('>') || it.is_any(&["in"]);
        if first.is_any(&["let", "for"])
            || (first.is('|') && !before.last().is_some_and(|it| it.is('|')))
        {
            let pattern = after.iter().take(LONGEST_PATTERN);
            if pattern.clone().any(|it| is_end(&it)) {
                pattern.take_while(|it| !is_end(it)).for_each(|token| self.hide(token));
            }
        } else if first.is('=') && after.first().is_some_and(|it| it.is('>')) {
            let pattern = before.iter().rev().take(LONGEST_PATTERN / 5);
            pattern.take_while(|it| !it.is(',')).for_each(|token| self.hide(token));
        }
        None
    }

    /// Marks each variable in a Rust pattern as holding unknown text, so that it shadows any outer
    /// variable of that name. Marking too many can only leave a class unchecked.
    fn hide(&mut self, token: &TokenTree) {
        match token {
            TokenTree::Ident(name) => {
                let name = name.to_string();
                if name.starts_with(char::is_lowercase) {
                    self.declare(name, Text::Unknown, None);
                }
            }
            _ => token.inner().iter().take(LONGEST_PATTERN).for_each(|it| self.hide(it)),
        }
    }
}
