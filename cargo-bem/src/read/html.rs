//! Reads the attributes, styles and scripts of HTML whose template tags have been masked.

use super::attributes::ClassInName;
use super::facts::{DEEPEST, FileFacts, LinkKind};
use super::html_tokens::{Input, Token, TokenKind, decoded};
use super::purpose::Purpose;
use super::{attributes, script};
use crate::ecosystem::markup::{
    BOUND_CLASS_ATTRIBUTES, CODE_ATTRIBUTES, FOREIGN_ELEMENTS, MARKUP_COMMENTS, TEXT_ELEMENTS,
    TRUNK_SHEETS,
};
use crate::text::{BLANK, HOLE, InterpolatedText, Text};
use html5gum::State;
use std::cell::OnceCell;
use std::ops::Range;

/// Records the classes, links, styles and scripts of a whole HTML page or template in `facts`.
pub fn read(html: &InterpolatedText, facts: &mut FileFacts) {
    HtmlReader::read(html, &Input::new(&html.masked, 0..html.masked.len(), false), facts);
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

/// Records the classes and links of the HTML inside a string, from the offset that [`start_in`]
/// returned.
pub fn read_from(html: &InterpolatedText, at: usize, facts: &mut FileFacts) {
    let is_inside_a_tag = !html.masked[at..].starts_with('<');
    HtmlReader::read(
        html,
        &Input::new(&html.masked, at..html.masked.len(), is_inside_a_tag),
        facts,
    );
}

fn is_tag_start(text: &str) -> bool {
    text.strip_prefix('<').is_some_and(|name| {
        name.starts_with(|c: char| c.is_ascii_alphabetic() || c == HOLE || c == BLANK)
    })
}

/// An attribute's name, and the byte range of its value without the quotes.
struct HtmlAttribute<'a> {
    name: &'a str,
    value: Option<Range<usize>>,
}

/// Walks the tokens of an HTML page or template, and records each element's classes, links, styles
/// and scripts.
struct HtmlReader<'a> {
    html: &'a InterpolatedText,
    input: &'a Input,
    facts: &'a mut FileFacts,
    /// The name of the HTML element whose start tag was read last, in lower case.
    element: &'a str,
    attributes: Vec<HtmlAttribute<'a>>,
    /// The offset at which the contents of the open `<style>`, `<script>` or other text-only
    /// element begin. It is `None` in ordinary markup.
    text_start: Option<usize>,
    /// The number of open `<svg>` and `<math>` elements. Inside them, HTML follows the rules of
    /// XML, such as for `/>`.
    foreign_depth: usize,
    /// A cache of where the last `</script` is, as a distance from the end of the HTML. It shows
    /// whether a `<script>` is ever closed.
    last_script_end: OnceCell<Option<usize>>,
}

impl<'a> HtmlReader<'a> {
    fn read(html: &'a InterpolatedText, input: &'a Input, facts: &'a mut FileFacts) {
        let (element, attributes, text_start, foreign_depth, last_script_end) = Default::default();
        let mut reader = Self {
            html,
            input,
            facts,
            element,
            attributes,
            text_start,
            foreign_depth,
            last_script_end,
        };
        input.tokenise(|token| reader.token(token));
        reader.end_text(html.masked.len());
    }

    fn token(&mut self, Token { kind, range }: Token) -> Option<State> {
        let masked: &'a str = &self.html.masked;
        let tag_name = || {
            let tag = self.input.after(range.start).trim_start_matches(['<', '/']);
            &tag[..tag.find(|c: char| !c.is_ascii_alphanumeric() && c != '-').unwrap_or(0)]
        };
        match kind {
            TokenKind::TagName => self.element = tag_name(),
            TokenKind::AttributeName => {
                // A template's tag may touch the name, as in `{% if on %}class=".."`.
                let name = masked.get(range.clone())?.rsplit([BLANK, HOLE, '"', '\'']).next()?;
                // An empty value has no token, but an editor may complete in it.
                let value = masked[range.end..].trim_ascii_start().strip_prefix('=').map(|rest| {
                    let rest = rest.trim_ascii_start();
                    masked.len() - rest.strip_prefix(['"', '\'']).unwrap_or(rest).len()
                });
                self.attributes.push(HtmlAttribute { name, value: value.map(|at| at..at) });
            }
            TokenKind::AttributeValue => self.attributes.last_mut()?.value = Some(range),
            TokenKind::TagEnd | TokenKind::SelfClosingTagEnd => {
                let attributes = std::mem::take(&mut self.attributes);
                let holds_markup = self.start_tag(&attributes);
                let is_empty = kind == TokenKind::SelfClosingTagEnd;
                self.foreign_depth += usize::from(FOREIGN_ELEMENTS.has(self.element) && !is_empty);
                let state = self.text_state(range.end, is_empty).filter(|_| !holds_markup);
                self.text_start = state.map(|_| range.end);
                return state;
            }
            TokenKind::EndTag => {
                let is_foreign = FOREIGN_ELEMENTS.has(tag_name());
                self.foreign_depth = self.foreign_depth.saturating_sub(usize::from(is_foreign));
                self.attributes.clear();
                self.end_text(range.start);
            }
            TokenKind::Comment => self.comment(range),
        }
        None
    }

    /// Records the attributes of an HTML start tag, and the stylesheet or script that it loads.
    /// Returns whether it is a `<script>` that holds more markup.
    fn start_tag(&mut self, attributes: &[HtmlAttribute<'_>]) -> bool {
        let with_values = || attributes.iter().filter_map(|it| Some((it.name, it.value.clone()?)));
        with_values().for_each(|(name, range)| self.attribute(name, range));
        let value = |name: &str| {
            let found = with_values().find(|(own, _)| own.eq_ignore_ascii_case(name));
            found.map(|(_, range)| decoded(&self.html.masked.slice(range)))
        };
        let says = |name, word| value(name).is_some_and(|it| it.to_lowercase().contains(word));
        match self.element {
            "link" => {
                let is_sheet = says("rel", "stylesheet")
                    || (says("rel", "preload") && says("as", "style"))
                    || (says("rel", "inline") && (says("href", "css") || says("href", ".sass")))
                    || value("rel").is_some_and(|it| TRUNK_SHEETS.has(&it));
                if let Some(url) = value("href").filter(|_| is_sheet) {
                    self.facts.link(LinkKind::Sheet, url);
                }
            }
            "script" if says("type", "template") || says("type", "html") => return true,
            "script" => {
                if let Some(url) = value("src") {
                    self.facts.link(LinkKind::Script, url);
                }
            }
            _ => {}
        }
        false
    }

    /// Returns the tokeniser state for the contents of a text-only element such as `<script>`,
    /// which begin at `at`. Returns `None` if the current element holds markup.
    fn text_state(&self, at: usize, is_self_closing: bool) -> Option<State> {
        let state = match self.element {
            "script" => State::ScriptData,
            "title" if self.foreign_depth > 0 => return None,
            "plaintext" => State::PlainText,
            name if TEXT_ELEMENTS.has(name) => State::RawText,
            _ => return None,
        };
        // Browsers obey a `/>` only in XML, and need no end tag. Vue and Markdown are not pages.
        let masked = &self.html.masked;
        let is_page = masked.provenance.is_reported();
        let is_xml = self.foreign_depth > 0
            || masked.source.path.extension().is_some_and(|it| it == "xhtml");
        let has_text =
            if is_self_closing { is_page && !is_xml } else { is_page || self.is_closed(at) };
        has_text.then_some(state)
    }

    /// Returns whether the current HTML element is closed after the offset `at`, before another of
    /// the same name begins. A script may hold a start tag in a string, so any later end tag closes
    /// a script.
    fn is_closed(&self, at: usize) -> bool {
        let rest = self.input.after(at);
        if self.element == "script" {
            let last = self
                .last_script_end
                .get_or_init(|| rest.rfind("</script").map(|at| rest.len() - at));
            return last.is_some_and(|len| len <= rest.len());
        }
        let befores = rest.match_indices(self.element).map(|(at, _)| &rest[..at]);
        { befores }
            .find(|it| it.ends_with('<') || it.ends_with("</"))
            .is_some_and(|it| it.ends_with('/'))
    }

    /// Parses the contents of the open `<style>` or `<script>` as CSS or JavaScript, once they end
    /// at the offset `end`. It does nothing if neither is open.
    fn end_text(&mut self, end: usize) {
        let Some(start) = self.text_start.take() else { return };
        let text = self.html.masked.slice(start..end);
        match self.element {
            "style" => self.facts.style(&text),
            // Errors are ignored: with all branches of a template, a script need not parse.
            "script" => _ = script::read(&text, self.facts),
            _ => {}
        }
    }

    /// Reads the markup in an HTML comment such as `<!--[if IE]>`. Only some programs show it, so
    /// its classes keep rules in use but are not checked.
    fn comment(&mut self, range: Range<usize>) {
        let start = self.input.after(range.start);
        if MARKUP_COMMENTS.all().iter().any(|it| start.starts_with(it))
            && self.facts.depth < DEEPEST
        {
            let first = self.html.tags.partition_point(|it| it.range.start < range.start);
            let tags = self.html.tags[first..].iter().take_while(|it| it.range.end <= range.end);
            let whole = self.html.masked.slice(0..range.end).unchecked();
            let html = InterpolatedText { masked: whole, tags: tags.cloned().collect() };
            let inside = (range.start + "<!".len()).min(range.end)..range.end;
            self.facts.depth += 1;
            HtmlReader::read(&html, &Input::new(&html.masked, inside, false), self.facts);
            self.facts.depth -= 1;
        }
    }

    /// Records the classes, script or other text in one HTML attribute. `range` is the byte range
    /// of its value.
    fn attribute(&mut self, name: &str, range: Range<usize>) {
        let value = decoded(&self.html.masked.slice(range.clone()));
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
            let more = (range.end == self.html.masked.len()).then_some(Text::Unknown);
            let text = Text::join([self.html.decoded_text(range, decoded)].into_iter().chain(more));
            attributes::note(name, &text, &value, self.facts);
            self.facts.string(value);
        }
    }
}
