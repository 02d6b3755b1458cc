//! Text with code in it: a template, a format string, or a script's template literal.

use super::spanned::SpannedText;
use super::tree::{Name, Slot, Text};
use std::ops::Range;

/// The mask for each byte of a tag that outputs text. In a script, a run of it parses as a name.
pub const HOLE: char = '$';
/// The mask for each byte of a tag that outputs nothing, such as `{% if x %}`.
pub const BLANK: char = '\x01';

/// One piece of code inside text, such as `{{ name }}`, `{% if x %}` or a format string's `{}`.
#[derive(Clone)]
pub struct Tag {
    pub range: Range<usize>,
    pub kind: TagKind,
}

/// What a tag does to the text around it.
#[derive(Clone)]
pub enum TagKind {
    /// Outputs this text.
    Value(Text),
    /// Begins a condition or a loop.
    Open,
    /// Begins a block with this name, which a child template may replace.
    Block(String),
    /// Begins the body of a macro or a capture, which is output wherever its slot is used.
    Definition(Slot),
    /// Begins another branch, which has a condition of its own.
    ElseIf,
    /// Begins the last branch.
    Else,
    /// Ends the innermost condition, loop, block or definition.
    Close,
    /// Runs code that outputs nothing, such as an assignment.
    Statement,
    Comment,
}

/// Text with tags in it. For example, `a {{ b }}` is the masked text `a $$$$$$$` and one tag.
#[derive(Clone)]
pub struct InterpolatedText {
    /// The text with its tags masked, so that their quotes and brackets do not confuse a parser.
    pub masked: SpannedText,
    /// The tags, in the order in which they are written.
    pub tags: Vec<Tag>,
}

/// A condition or block whose closing tag has not been reached yet.
struct Branches {
    /// The parts of the text before the opening tag.
    before: Vec<Text>,
    /// The branches that have ended.
    done: Vec<Text>,
    /// Whether it is possible that no branch is taken, as when there is no `else`.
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

    /// Returns the text that a byte range can output, with each condition as a choice of branches.
    pub fn text(&self, range: Range<usize>) -> Text {
        self.decoded_text(range, SpannedText::clone)
    }

    /// Returns the same as [`Self::text`], with `decode` applied to the text between the tags.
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
