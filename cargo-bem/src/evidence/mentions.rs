//! Text that may be a class, which is enough to keep a rule from being reported.

use super::Evidence;
use crate::outline::ParsedFile;
use crate::source::Span;
use crate::text::{SpannedText, is_in_identifier};
use rustc_hash::FxHashSet;

pub struct Mention<'a> {
    pub(super) string: &'a SpannedText,
    /// A slice of `string`.
    pub text: &'a str,
    pub kind: MentionKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MentionKind {
    Word,
    /// `"card--"` or `card--{x}`, which is waiting for the rest of a name.
    Prefix,
    /// `{x}__title`
    Suffix,
    /// `{block}__{element}`, with which any two names may make a third.
    Joiner,
    /// A name under a CSS module, which spells the class in a case of its own.
    OfModule,
}

impl Mention<'_> {
    pub fn span(&self) -> Span {
        self.string.part(self.text).span()
    }

    /// Whether it is in a file at this place, which is quicker to ask than its own.
    pub fn is_in_file_of(&self, span: &Span) -> bool {
        self.string.source.id() == span.source.id()
    }
}

impl Evidence<'_> {
    /// Whether it is in an id, a path or a label.
    pub fn is_for_something_else(&self, mention: &Mention<'_>) -> bool {
        self.other_purposes.of(mention.string).is_some()
    }

    /// A name under a CSS module is in no string, so each word of its file that spells it is taken.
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
