//! Mentions: text that may be a class. A mention keeps a rule in use, but needs no rule.

use super::Evidence;
use crate::outline::ParsedFile;
use crate::source::Span;
use crate::text::{SpannedText, is_in_identifier};
use rustc_hash::FxHashSet;

/// A piece of some string that may be a class, or part of one.
pub struct Mention<'a> {
    pub(super) string: &'a SpannedText,
    /// The mentioned text, which is a slice of `string`.
    pub text: &'a str,
    pub kind: MentionKind,
}

/// The part of a class that a mention may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MentionKind {
    /// A whole class.
    Word,
    /// The start of a class, as in `"card--"` or `card--{x}`.
    Prefix,
    /// The end of a class, as in `{x}__title`.
    Suffix,
    /// A delimiter between two run-time names, as in `{block}__{element}`.
    Joiner,
    /// A name from a CSS module, which spells the class in its own case: `style::side_note`.
    OfModule,
}

impl Mention<'_> {
    pub fn span(&self) -> Span {
        self.string.part(self.text).span()
    }

    /// Returns whether the mention is in the same file as `span`. This is quicker than computing
    /// the mention's span.
    pub fn is_in_file_of(&self, span: &Span) -> bool {
        self.string.source.id() == span.source.id()
    }
}

impl Evidence<'_> {
    /// Returns whether a mention is inside an id, a path or a label.
    pub fn is_for_something_else(&self, mention: &Mention<'_>) -> bool {
        self.other_purposes.of(mention.string).is_some()
    }

    /// Adds a mention for each name that is taken from a CSS module. Such a name is not in a
    /// string, so every identifier in the file that spells it is taken.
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
