//! Reads string literals, and fills the `{}` placeholders of format strings.

use super::reader::Reader;
use crate::read::facts::NamedTemplate;
use crate::read::tokens::{Token, is_string};
use crate::read::{html, script, strings, templates};
use crate::text::{InterpolatedText, SpannedText, Tag, TagKind, Text, is_in_identifier};
use proc_macro2::{Span, TokenStream, TokenTree};

/// The arguments after a format string, as in `format!("{a}", a = x)`: the name of each, if it has
/// one, and the string that it can produce.
pub type Arguments = [(Option<String>, Text)];

impl Reader<'_> {
    /// Returns the value of the string literal at `span`, without quotes or escapes.
    pub fn value(&self, span: Span) -> SpannedText {
        let written = self.file.slice(span.byte_range());
        let inside = written.find('"').zip(written.rfind('"')).map(|(open, close)| open + 1..close);
        let inside = written.slice(inside.unwrap_or(0..0));
        if written.starts_with('r') { inside } else { inside.unescaped() }
    }

    /// Returns the value of the character literal at `span`.
    pub fn character(&self, span: Span) -> Text {
        let written = self.file.slice(span.byte_range());
        Text::Literal(written.slice(1..written.len().saturating_sub(1)).unescaped())
    }

    /// Records the possible classes, HTML and CSS in a string literal, and returns its text. A
    /// `{..}` in it counts as a placeholder, as any macro or function may fill it.
    pub fn string(&mut self, span: Span) -> Text {
        self.format_string(span, self.strings_interpolate.then_some(&[]))
    }

    /// Records the possible classes, HTML and CSS in a string literal, and returns its text with
    /// each `{..}` filled from `arguments`. With `None`, it is not known to be a format string, and
    /// may be a template.
    pub fn format_string(&mut self, span: Span, arguments: Option<&Arguments>) -> Text {
        let value = self.value(span);
        self.facts.maybe_style(&value);
        script::read_if_script(&value, self.facts);
        let interpolated = if arguments.is_none() && (value.contains("{%") || value.contains("{{"))
        {
            templates::interpolate(&value, templates::ANY, self.facts)
        } else {
            InterpolatedText::new(&value, self.holes(&value, arguments))
        };
        strings::read(&interpolated, self.facts);
        interpolated.whole()
    }

    /// Finds each `{..}` placeholder in a format string, and pairs it with the text of the argument
    /// or variable that fills it.
    fn holes(&mut self, string: &SpannedText, arguments: Option<&Arguments>) -> Vec<Tag> {
        let (mut tags, mut at, mut positions) = (Vec::new(), 0, 0..);
        while let Some(start) = string[at..].find('{').map(|skipped| at + skipped) {
            if string[start..].starts_with("{{") {
                at = start + "{{".len();
                continue;
            }
            let Some(len) = string[start..].find('}') else { break };
            let inside = &string[start + 1..start + len];
            at = start + len + 1;
            // A format specifier, as in `{x:?}` or `{x:>3}`, makes the text unknown.
            let name = inside.split(':').next().unwrap_or_default();
            let position = if name.is_empty() { positions.next() } else { name.parse().ok() };
            let is_path = inside.replace("::", "").chars().all(is_in_identifier);
            let text = match arguments.filter(|_| is_path) {
                Some(arguments) => {
                    let named =
                        || arguments.iter().find(|(name, _)| name.as_deref() == Some(inside));
                    let given = position.map_or_else(named, |position| arguments.get(position));
                    let path = || self.path(&inside.split("::").collect::<Vec<_>>());
                    given.map_or_else(path, |(_, text)| text.clone())
                }
                // It may be no hole at all, as in JSON or in Dioxus's `{if on { "a" }}`.
                None if !is_path => {
                    self.facts.string(string.part(inside));
                    Text::Unknown
                }
                None => Text::Unknown,
            };
            tags.push(Tag { range: start..at, kind: TagKind::Value(text) });
        }
        tags
    }

    /// Searches the strings in a Rust attribute, `#[..]`, for classes. In Askama's `#[template]`,
    /// the string after `source =` is a template, and the string after `path =` names a template.
    pub fn attribute_arguments(&mut self, is_template: bool, tokens: &TokenStream) {
        let tokens: Vec<_> = tokens.clone().into_iter().collect();
        let follows = |at: usize, key| is_template && at > 1 && tokens[at - 2].is_any(&[key]);
        if let Some(at) = (0..tokens.len()).find(|&at| follows(at, "syntax")) {
            self.syntaxes = self.syntaxes.choosing(&self.value(tokens[at].span()));
        }
        for (at, token) in tokens.iter().enumerate() {
            if follows(at, "path") && self.syntaxes.are_defined() {
                let path = self.value(token.span()).to_string();
                self.facts.templates.push(NamedTemplate { path, syntaxes: self.syntaxes.clone() });
            }
            match token {
                TokenTree::Group(_) if at > 0 && tokens[at - 1].is('!') => {
                    self.loose(tokens[at.saturating_sub(2)..=at].iter().cloned().collect(), None);
                }
                TokenTree::Group(group) => self.attribute_arguments(is_template, &group.stream()),
                _ if !is_string(token) => {}
                _ if follows(at, "source") => {
                    let source = self.value(token.span());
                    let template = templates::interpolate_askama(
                        &source,
                        templates::ANY,
                        &self.syntaxes,
                        self.facts,
                    );
                    templates::note_calls(&source, &template, self.facts);
                    html::read(&template, self.facts);
                }
                _ => _ = self.string(token.span()),
            }
        }
    }
}
