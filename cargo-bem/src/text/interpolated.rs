//! Text with code in it: a template, a format string, or a script's template literal.

use super::spanned::SpannedText;
use super::tree::{Name, Slot, Text};
use std::ops::Range;

/// The character that replaces each byte of a template tag that outputs text, such as `{{ name }}`,
/// so that the rest can be parsed. In a script, a run of it parses as a name.
pub const HOLE: char = '$';
/// The character that replaces each byte of a template tag that outputs nothing, such as
/// `{% if x %}`, so that the rest can be parsed.
pub const BLANK: char = '\x01';

/// One piece of code inside text, such as `{{ name }}`, `{% if x %}` or a format string's `{}`.
#[derive(Clone)]
pub struct Tag {
    pub range: Range<usize>,
    pub kind: TagKind,
}

/// What a template tag, such as `{{ name }}` or `{% if x %}`, does to the template's output.
#[derive(Clone)]
pub enum TagKind {
    /// The template tag outputs this text, as `{{ name }}` does.
    Value(Text),
    /// The template tag begins a condition or a loop, as `{% if x %}` does, so the text in it may
    /// not be output.
    Open,
    /// The template tag begins a `{% block name %}`, whose text a child template may replace.
    Block(String),
    /// The template tag begins a `{% macro %}` or a `{% set name %}` body, whose text is output
    /// wherever that macro or variable is used.
    Definition(Slot),
    /// The template tag begins another branch with a condition of its own, as `{% elif x %}` does.
    ElseIf,
    /// The template tag begins the last branch of a condition, as `{% else %}` does.
    Else,
    /// The template tag ends the innermost condition, loop, block or macro, as `{% endif %}` does.
    Close,
    /// The template tag runs code that outputs nothing, such as `{% let x = 1 %}`.
    Statement,
    Comment,
}

/// A template or a format string, split into its literal text and the code in it. For example,
/// `a {{ b }}` is the text `a $$$$$$$`, which masks the code, and one tag for `{{ b }}`.
#[derive(Clone)]
pub struct InterpolatedText {
    /// The text with filler characters in place of each template tag, such as `{{ name }}`, so that
    /// the tags' quotes and brackets do not confuse a parser.
    pub masked: SpannedText,
    /// The pieces of code in the text, such as `{{ name }}` and `{% if x %}`, in the order in which
    /// they are written.
    pub tags: Vec<Tag>,
}

/// The possible outputs of a template's condition or block, such as `{% if %}`, collected until its
/// end tag is reached.
struct Branches {
    /// The template's output before the condition began, which is set aside until the condition
    /// ends.
    before: Vec<Text>,
    /// The output of each branch of the template's condition that has been read to its end.
    done: Vec<Text>,
    /// Whether the template's condition may output nothing because no branch is taken, as when
    /// there is no `else`.
    may_be_skipped: bool,
}

impl InterpolatedText {
    pub fn new(text: &SpannedText, tags: Vec<Tag>) -> Self {
        let mut masked = String::new();
        for Tag { range, kind } in &tags {
            let mask = if matches!(kind, TagKind::Value(_)) { HOLE } else { BLANK };
            masked.push_str(&text[masked.len()..range.start]);
            masked.extend(std::iter::repeat_n(mask, range.len()));
        }
        let rest = &text[masked.len()..];
        let masked = if tags.is_empty() { text.clone() } else { text.replaced(masked + rest) };
        Self { masked, tags }
    }

    pub fn whole(&self) -> Text {
        self.text(0..self.masked.len())
    }

    /// Returns what a byte range of the template can output. `{% if x %}a{% else %}b{% endif %}`
    /// becomes a choice between `a` and `b`.
    pub fn text(&self, range: Range<usize>) -> Text {
        self.decoded_text(range, SpannedText::clone)
    }

    /// Returns what a byte range of the template can output, with `decode` applied to its literal
    /// text, for example to turn `&amp;` into `&`.
    pub fn decoded_text(
        &self,
        Range { start, end }: Range<usize>,
        decode: impl Fn(&SpannedText) -> SpannedText,
    ) -> Text {
        // Even with no text, an editor may complete here.
        if start == end {
            return Text::Literal(self.masked.slice(start..end));
        }
        let later = &self.tags[self.tags.partition_point(|tag| tag.range.start < start)..];
        let (mut parts, mut open, mut at) = (Vec::new(), Vec::<Branches>::new(), start);
        let literal = |range: Range<usize>| {
            (!range.is_empty()).then(|| Text::Literal(decode(&self.masked.slice(range))))
        };
        for Tag { range, kind } in later.iter().take_while(|tag| tag.range.end <= end) {
            parts.extend(literal(std::mem::replace(&mut at, range.end)..range.start));
            match (kind, open.last_mut()) {
                (TagKind::Statement | TagKind::Comment, _) => {}
                (TagKind::Value(value), _) => parts.push(value.clone()),
                (TagKind::Open | TagKind::Definition(_), _) => {
                    open.push(Branches::new(&mut parts, None));
                }
                (TagKind::Block(name), _) => open.push(Branches::new(&mut parts, Some(name))),
                (TagKind::ElseIf | TagKind::Else, Some(branches)) => {
                    branches.done.push(Text::join(parts.drain(..)));
                    branches.may_be_skipped &= matches!(kind, TagKind::ElseIf);
                }
                (TagKind::Close, Some(_)) => {
                    open.pop().into_iter().for_each(|it| it.end(&mut parts));
                }
                // The tag's condition began before this range.
                (TagKind::ElseIf | TagKind::Else | TagKind::Close, None) => {
                    parts.push(Text::Unknown);
                }
            }
        }
        parts.extend(literal(at..end));
        open.into_iter().rev().for_each(|branches| branches.end(&mut parts));
        Text::join(parts)
    }
}

impl Branches {
    fn new(parts: &mut Vec<Text>, block: Option<&String>) -> Self {
        let replaced = block.map(|name| Text::named(Name::Slot(Slot::Block(name.clone()))));
        let may_be_skipped = block.is_none();
        Self { before: std::mem::take(parts), done: replaced.into_iter().collect(), may_be_skipped }
    }

    fn end(mut self, parts: &mut Vec<Text>) {
        self.done.push(Text::join(std::mem::replace(parts, self.before)));
        self.done.extend(self.may_be_skipped.then(Text::empty));
        parts.push(Text::either(self.done));
    }
}
