//! Reads the attributes, styles and scripts of HTML whose template tags have been masked.

use super::attributes::ClassInName;
use super::facts::{FileFacts, LinkKind};
use super::purpose::Purpose;
use super::{attributes, script};
use crate::ecosystem::markup::{BOUND_CLASS_ATTRIBUTES, CODE_ATTRIBUTES, TRUNK_SHEETS};
use crate::text::{BLANK, HOLE, InterpolatedText, Text};
use std::ops::Range;

/// Reads a whole page or template.
pub fn read(html: &InterpolatedText, facts: &mut FileFacts) {
    HtmlReader { html, text: &html.masked, at: 0, facts }.elements();
}

/// Finds where markup begins in a string: at a tag, or at a `class="` whose tag began in another
/// string.
pub fn start_in(text: &str) -> Option<usize> {
    let is_tag = |&at: &usize| is_tag_start(&text[at..]) || text[at..].starts_with("</");
    let tag = text.match_indices('<').map(|(at, _)| at).find(is_tag);
    let is_attribute = |&at: &usize| {
        text[at + "class=".len()..].starts_with(['"', '\''])
            && (at == 0 || text[..at].ends_with([' ', '"', HOLE]))
    };
    let before_tag = &text[..tag.unwrap_or(text.len())];
    before_tag.match_indices("class=").map(|(at, _)| at).find(is_attribute).or(tag)
}

/// Reads the markup in a string, from the offset that [`start_in`] returned.
pub fn read_from(html: &InterpolatedText, at: usize, facts: &mut FileFacts) {
    let mut reader = HtmlReader { html, text: &html.masked, at, facts };
    if !reader.rest().starts_with('<') {
        reader.attributes();
    }
    reader.elements();
}

fn is_tag_start(text: &str) -> bool {
    text.strip_prefix('<').is_some_and(|name| {
        name.starts_with(|c: char| c.is_ascii_alphabetic() || c == HOLE || c == BLANK)
    })
}

fn is_in_name(c: char) -> bool {
    !c.is_ascii_whitespace() && !matches!(c, '=' | '>' | '<' | '"' | '\'' | '/' | BLANK | HOLE)
}

/// An attribute's name, and the byte range of its value without the quotes.
struct HtmlAttribute<'a> {
    name: &'a str,
    value: Range<usize>,
}

/// A cursor over masked HTML. It is lenient, as a template is seldom valid HTML by itself.
struct HtmlReader<'a> {
    html: &'a InterpolatedText,
    text: &'a str,
    at: usize,
    facts: &'a mut FileFacts,
}

impl<'a> HtmlReader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn step(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> Range<usize> {
        let (start, rest) = (self.at, self.rest());
        self.at += rest.find(|c| !accept(c)).unwrap_or(rest.len());
        start..self.at
    }

    /// Advances to `end`, in any letter case, or to the end of the text. Returns the range passed.
    fn until(&mut self, end: &str) -> Range<usize> {
        let (start, rest) = (self.at, self.rest().as_bytes());
        let found = rest.windows(end.len()).position(|it| it.eq_ignore_ascii_case(end.as_bytes()));
        self.at += found.unwrap_or(rest.len());
        start..self.at
    }

    fn elements(&mut self) {
        while !self.rest().is_empty() {
            if self.rest().starts_with("<!--") {
                self.until("-->");
            } else if is_tag_start(self.rest()) {
                self.element();
            } else {
                self.step();
                self.take_while(|c| c != '<');
            }
        }
    }

    /// Reads an opening tag, and also the contents of a `<style>`, `<script>` or `<textarea>`.
    fn element(&mut self) {
        self.step();
        let element = self.text[self.take_while(is_in_name)].to_ascii_lowercase();
        let attributes = self.attributes();
        let masked = &self.html.masked;
        let value = |name: &str| {
            let found = attributes.iter().find(|it| it.name.eq_ignore_ascii_case(name));
            found.map(|it| masked.slice(it.value.clone()))
        };
        let says = |name, word| value(name).is_some_and(|it| it.to_lowercase().contains(word));
        match &*element {
            "link" => {
                let is_sheet = says("rel", "stylesheet")
                    || (says("rel", "preload") && says("as", "style"))
                    || (says("rel", "inline") && (says("href", "css") || says("href", ".sass")))
                    || value("rel").is_some_and(|it| TRUNK_SHEETS.has(&it));
                if let Some(url) = value("href").filter(|_| is_sheet) {
                    self.facts.link(LinkKind::Sheet, url);
                }
            }
            "style" => {
                let css = self.until("</style");
                self.facts.style(&masked.slice(css));
            }
            // Such a script element holds more markup, which the caller goes on to read.
            "script" if says("type", "template") || says("type", "html") => {}
            "script" => {
                if let Some(url) = value("src") {
                    self.facts.link(LinkKind::Script, url);
                }
                let code = self.until("</script");
                // Errors are ignored: with all branches of a template, a script need not parse.
                _ = script::read(&masked.slice(code), self.facts);
            }
            "textarea" => _ = self.until("</textarea"),
            _ => {}
        }
    }

    /// Reads to the end of the tag, and returns the attributes that have a value.
    fn attributes(&mut self) -> Vec<HtmlAttribute<'a>> {
        let mut attributes = Vec::new();
        while !self.rest().is_empty() && !self.rest().starts_with('>') {
            let name = &self.text[self.take_while(is_in_name)];
            let space = self.take_while(|c| c.is_ascii_whitespace());
            if self.rest().starts_with('=') {
                let value = self.value();
                self.attribute(name, value.clone());
                attributes.push(HtmlAttribute { name, value });
            } else if name.is_empty() && space.is_empty() {
                self.step();
            }
        }
        self.step();
        attributes
    }

    /// Reads from an attribute's `=` to the end of its value.
    fn value(&mut self) -> Range<usize> {
        self.step();
        self.take_while(|c| c.is_ascii_whitespace());
        let Some(quote) = self.rest().chars().next().filter(|c| matches!(c, '"' | '\'')) else {
            return self.take_while(|c| !c.is_ascii_whitespace() && c != '>');
        };
        self.step();
        let value = self.take_while(|c| c != quote);
        self.step();
        value
    }

    /// Records what one attribute says. `range` is that of its value.
    fn attribute(&mut self, name: &str, range: Range<usize>) {
        let value = self.html.masked.slice(range.clone());
        if let Some(ClassInName { written, class }) = ClassInName::of(name, value.span().text()) {
            let class = Text::Literal(self.html.masked.part(written).replaced(class));
            self.facts.value(Some(Purpose::Classes), &class.conditional(), &value);
        }
        let is_code = CODE_ATTRIBUTES.all().iter().any(|it| name.starts_with(it));
        let is_datastars = name == "data-class" && value.trim_ascii_start().starts_with('{');
        if is_datastars || BOUND_CLASS_ATTRIBUTES.has(name) {
            script::read_classes(&value, self.facts);
        } else if is_code && value.contains(['(', '=']) {
            _ = script::read(&value, self.facts);
        } else {
            // A value with no closing quote goes on in another string.
            let more = (range.end == self.text.len()).then_some(Text::Unknown);
            let text = Text::join([self.html.text(range)].into_iter().chain(more));
            attributes::note(name, &text, &value, self.facts);
            self.facts.string(value);
        }
    }
}
