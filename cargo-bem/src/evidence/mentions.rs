//! Mentions: text that may be a class. A mention keeps a rule in use, but needs no rule.

use super::Evidence;
use crate::outline::ParsedFile;
use crate::source::Span;
use crate::text::{SpannedText, is_in_identifier};
use rustc_hash::FxHashSet;

/// A piece of some string that may be a class, or part of one. It keeps a matching rule from being
/// reported as unused, but needs no rule itself.
pub struct Mention<'a> {
    pub(super) string: &'a SpannedText,
    /// The text that may be a class or part of one. It is a slice of `string`.
    pub text: &'a str,
    pub kind: MentionKind,
}

/// How much of a class a piece of some string may be, which decides the rules that it keeps in use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MentionKind {
    /// The text may be a whole class, and keeps the rule of that name in use.
    Word,
    /// The text may begin a class, as in `"card--"` or `card--{x}`, and keeps every rule with that
    /// start in use.
    Prefix,
    /// The text may end a class, as in `{x}__title`, and keeps every rule with that ending in use.
    Suffix,
    /// The text is a delimiter between two run-time names, as in `{block}__{element}`. It keeps a
    /// rule in use if both halves of the rule's name occur in the code.
    Joiner,
    /// The text is a name that code reads from a CSS module, as in `style::side_note`. It keeps
    /// `.side-note` in use, whatever the letter case and delimiters.
    OfModule,
}

impl Mention<'_> {
    pub fn span(&self) -> Span {
        self.string.part(self.text).span()
    }

    /// Returns whether this piece of a string is in the same file as `span`. This is quicker than
    /// computing the piece's own span.
    pub fn is_in_file_of(&self, span: &Span) -> bool {
        self.string.source.id() == span.source.id()
    }
}

impl Evidence<'_> {
    /// Returns whether text that looks like a class is inside a string that is known to be an id, a
    /// path or a label.
    pub fn is_for_something_else(&self, mention: &Mention<'_>) -> bool {
        self.other_purposes.of(mention.string).is_some()
    }

    /// Keeps in use the rules that code names through a CSS module, as in `style::side_note`. Such
    /// a name is not in a string, so every identifier in the file that spells it becomes a
    /// [`Mention`].
    pub(super) fn add_css_modules(&mut self) {
        let files = &self.outline.files;
        let modules: FxHashSet<_> = files.iter().flat_map(|it| &it.facts.css_modules).collect();
        for ParsedFile { facts, .. } in files.iter().filter(|_| !modules.is_empty()) {
            let members = facts.members.iter().filter(|it| modules.contains(&it.owner));
            let names: FxHashSet<_> = members.map(|it| it.name.trim_start_matches("r#")).collect();
            let words =
                if names.is_empty() { "" } else { &facts.whole }.split(|c| !is_in_identifier(c));
            let mention =
                |text| Mention { string: &facts.whole, text, kind: MentionKind::OfModule };
            self.mentions.extend(words.filter(|it| names.contains(it)).map(mention));
        }
    }
}
