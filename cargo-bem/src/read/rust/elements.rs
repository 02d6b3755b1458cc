//! Reads the elements of a view macro: their attributes, and the stylesheets that they load.

use super::reader::{LinkTag, Reader};
use super::views::{Attribute, Value, View};
use crate::read::attributes::{self, ClassInName};
use crate::read::facts::{LinkKind, LinkedUrl};
use crate::read::purpose::Purpose;
use crate::read::tokens::{Token, is_string};
use crate::text::Text;
use proc_macro2::TokenTree;

/// The most tokens that are read as the attributes of a `link` or `script` element in a view macro.
const MOST_ATTRIBUTE_TOKENS: usize = 100;

impl Reader<'_> {
    /// If `tokens` begin a view macro's element that loads a stylesheet or a script, remembers it,
    /// so that its `href` or `src` is recorded as a link.
    pub fn look_for_link_tag(&mut self, tokens: &[TokenTree]) {
        let [name, rest @ ..] = tokens else { return };
        if !name.is_any(&["link", "Link", "Stylesheet", "script", "Script"]) {
            return;
        }
        // Dioxus and Sycamore put the attributes in brackets, and the others after the name.
        let in_tag =
            rest.iter().take(MOST_ATTRIBUTE_TOKENS).take_while(|it| !it.is('>') && !it.is(';'));
        let group = rest.first().filter(|it| it.delimiter().is_some());
        let attributes = group.map_or_else(|| in_tag.cloned().collect(), Token::inner);
        let says_sheet = |it: &TokenTree| is_string(it) && it.to_string().contains("stylesheet");
        let kind = match () {
            () if name.is_any(&["script", "Script"]) => LinkKind::Script,
            () if name.is_any(&["Stylesheet"]) || attributes.iter().any(says_sheet) => {
                LinkKind::Sheet
            }
            () => return,
        };
        self.link_tag =
            attributes.last().map(|last| LinkTag { kind, end: last.span().byte_range().end });
    }

    /// Records the classes, link or other value in one attribute of a view macro such as `view!` or
    /// `rsx!`. `tokens` are those that the attribute was parsed from.
    pub fn attribute(&mut self, attribute: Attribute, tokens: &[TokenTree], view: &View) {
        let Attribute { name, value, .. } = attribute;
        let text = self.attribute_value(value, view);
        attributes::note(&name, &text, &self.file, self.facts);
        let Some(start) = tokens.first().map(TokenTree::span) else { return };
        if name.contains("class") {
            self.class_in_name(&name, &text, start);
        }
        let is_address = |link_tag: &LinkTag| {
            name == if link_tag.kind == LinkKind::Script { "src" } else { "href" }
                && start.byte_range().start < link_tag.end
        };
        if let Some(LinkTag { kind, .. }) = self.link_tag.filter(is_address) {
            self.facts.links.push(LinkedUrl { url: text, kind, provenance: self.file.provenance });
        }
    }

    /// Records the class in an attribute's name, such as `open` in Leptos's `class:open`. `start`
    /// is the span of the name's first token.
    fn class_in_name(&mut self, name: &str, value: &Text, start: proc_macro2::Span) {
        let written_value = value.first_literal().map_or("", |it| it);
        let Some(ClassInName { written, class }) = ClassInName::of(name, written_value) else {
            return;
        };
        // The name may be in quotes, and rustfmt may put spaces in it.
        let from_name = self.file.slice(start.byte_range().start..self.file.len());
        let first_word = written.split(['-', ':']).next().unwrap_or_default();
        let after_keyword = from_name.split_once("class").map_or("", |(_, rest)| rest);
        let written =
            after_keyword.find(first_word).map(|at| &after_keyword[at..at + first_word.len()]);
        let class = from_name.part(written.unwrap_or_default()).replaced(class);
        self.note(Some(Purpose::Classes), &Text::Literal(class).conditional());
    }

    fn attribute_value(&mut self, value: Value, view: &View) -> Text {
        let mut all = |values: Vec<Value>| -> Vec<_> {
            values.into_iter().map(|value| self.attribute_value(value, view)).collect()
        };
        match value {
            Value::Join(values) => Text::join(all(values)),
            Value::Either(values) => Text::either(all(values)),
            Value::Conditional(value) => self.attribute_value(*value, view).conditional(),
            Value::Expression(expression) => self.expression(&expression),
            Value::Variable(name) => self.path(&[name]),
            Value::Bare(name, span) => {
                Text::Literal(self.file.slice(span.byte_range()).replaced(name))
            }
            Value::Rust(tokens) => {
                self.tokens(&tokens, None);
                Text::empty()
            }
            Value::Markup(tokens) => {
                self.view(&tokens, view);
                Text::empty()
            }
            Value::Unknown => Text::Unknown,
        }
    }
}
