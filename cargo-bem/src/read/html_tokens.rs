//! Splits masked HTML into tags and comments with html5gum, which follows the HTML standard.

use crate::text::{BLANK, HOLE, SpannedText};
use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Emitter, ForwardingEmitter, Span, State, Tokenizer};
use std::ops::Range;

/// A dummy start of a tag, which is put before HTML that begins inside a tag, such as the string
/// `class="a">`, so that its attributes are tokenised.
const TAG_START: &str = "<x ";
/// The text that is put after the HTML. It ends any open value and tag, which the tokeniser would
/// otherwise drop.
const TAG_END: &str = "'\"'>";

/// One token of HTML, such as a tag's name or an attribute's value. Its range is in the text that
/// was passed to [`Input::new`].
pub struct Token {
    pub kind: TokenKind,
    pub range: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    /// The `<` and the name of a start tag.
    TagName,
    AttributeName,
    /// An HTML attribute's value without its quotes. There is no token for an empty value.
    AttributeValue,
    /// The `>` of a start tag.
    TagEnd,
    /// The `>` of a start tag that ends in `/>`.
    SelfClosingTagEnd,
    EndTag,
    Comment,
}

/// HTML that is prepared for the tokeniser: it is in lower case, and a tag that is cut off at its
/// start or end is completed.
pub struct Input {
    text: String,
    /// The length of the dummy tag start that was put before the HTML. It is subtracted from the
    /// tokeniser's offsets.
    shift: usize,
    /// The byte range of the HTML in the page or string that it was taken from, for converting the
    /// tokeniser's offsets back.
    range: Range<usize>,
}

impl Input {
    /// Prepares a byte range of HTML for the tokeniser. `masked` has filler characters in place of
    /// its template tags. If `is_inside_a_tag`, the range begins with an attribute.
    pub fn new(masked: &str, range: Range<usize>, is_inside_a_tag: bool) -> Self {
        let before = if is_inside_a_tag { TAG_START } else { "" };
        let mut text = [before, &masked[range.clone()], TAG_END].concat();
        text.make_ascii_lowercase();
        // A template's tag may be an element's name, as in `<{{ name }}>`, or may end that name, as
        // in `<script{% if on %} defer{% endif %}>`.
        for (at, _) in masked[range.clone()].match_indices('<') {
            let start = before.len() + at + "<".len();
            let end = start + text[start..].bytes().take_while(u8::is_ascii_alphabetic).count();
            if text[end..].starts_with([HOLE, BLANK]) {
                text.replace_range(end..=end, if start == end { "x" } else { " " });
            }
        }
        Self { text, shift: before.len(), range }
    }

    /// Returns the HTML in lower case from the offset `at` onwards. The offset counts from the
    /// start of the whole page or string.
    pub fn after(&self, at: usize) -> &str {
        &self.text[at - self.range.start + self.shift..]
    }

    /// Splits the HTML into tokens and passes each to `visit`. That may return a tokeniser state
    /// for what follows, such as raw text after `<style>`.
    pub fn tokenise(&self, mut visit: impl FnMut(Token) -> Option<State>) {
        let Range { start, end } = self.range;
        let offset = |at: usize| (start + at.saturating_sub(self.shift)).min(end);
        let token = |event: CallbackEvent<'_>, span: Span<usize>| {
            let kind = match event {
                CallbackEvent::OpenStartTag { .. } => TokenKind::TagName,
                CallbackEvent::AttributeName { .. } => TokenKind::AttributeName,
                CallbackEvent::AttributeValue { .. } => TokenKind::AttributeValue,
                CallbackEvent::CloseStartTag { self_closing: false } => TokenKind::TagEnd,
                CallbackEvent::CloseStartTag { self_closing: true } => TokenKind::SelfClosingTagEnd,
                CallbackEvent::EndTag { .. } => TokenKind::EndTag,
                CallbackEvent::Comment { .. } => TokenKind::Comment,
                _ => return None,
            };
            Some(Token { kind, range: offset(span.start)..offset(span.end) })
        };
        let emitter = MarkupOnly(CallbackEmitter::new(token));
        let mut tokenizer = Tokenizer::new_with_emitter(&self.text, emitter);
        while let Some(Ok(token)) = tokenizer.next() {
            if let Some(state) = visit(token) {
                tokenizer.set_state(state);
            }
        }
    }
}

/// A wrapper for html5gum's token emitter that skips text and parse errors, which are not needed,
/// to save time.
struct MarkupOnly<E>(E);

impl<E: Emitter> ForwardingEmitter for MarkupOnly<E> {
    type Token = E::Token;

    fn inner(&mut self) -> &mut impl Emitter<Token = Self::Token> {
        &mut self.0
    }

    fn should_emit_errors(&mut self) -> bool {
        false
    }

    fn emit_string(&mut self, _: &[u8]) {}
}

/// Decodes the character references in an attribute's value: `a&amp;b` becomes `a&b`.
pub fn decoded(value: &SpannedText) -> SpannedText {
    value.with_replacements(value.match_indices('&').filter_map(|(at, _)| {
        let rest =
            value[at + 1..].trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#');
        // A reference with no `;` is not decoded before an `=`, so the tokeniser must see that too.
        let end = value.len() - rest.strip_prefix([';', '=']).unwrap_or(rest).len();
        let tag = format!("<x a=\"{}\">", &value[at..end]);
        let text = Tokenizer::new(&tag).flatten().find_map(|token| match token {
            html5gum::Token::StartTag(tag) => {
                String::from_utf8(tag.attributes.values().next()?.to_vec()).ok()
            }
            _ => None,
        })?;
        (text != value[at..end]).then(|| (at..end, text.chars().collect::<Vec<_>>()))
    }))
}
