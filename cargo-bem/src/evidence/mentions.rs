//! Text that may be a class, which is enough to keep a rule from being reported.

use super::Evidence;
use crate::outline::Part;
use crate::place::Place;
use crate::text::{BLANK, HOLE, Passage, USUAL_DELIMITERS, is_in_class, is_in_identifier};
use rustc_hash::FxHashSet;

pub struct Mention<'a> {
    string: &'a Passage,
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

/// Whether the start or the end of a name counts too. In an id or a URL it does not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Openness {
    MayGoOn,
    Closed,
}

impl Mention<'_> {
    pub fn place(&self) -> Place {
        self.string.part(self.text).place()
    }

    /// Whether it is in a file at this place, which is quicker to ask than its own.
    pub fn is_in_file_of(&self, place: &Place) -> bool {
        self.string.source.id() == place.source.id()
    }
}

impl<'a> Evidence<'a> {
    /// Whether it is in an id, a path or a label.
    pub fn is_for_something_else(&self, mention: &Mention<'_>) -> bool {
        self.other_purposes.of(mention.string).is_some()
    }

    /// Those that are in no string: in a sheet, under a CSS module, or in a file that was not parsed.
    pub(super) fn add_other_mentions(&mut self) {
        let parts = &self.outline.parts;
        let unparsed =
            parts.iter().flat_map(|it| it.notes.unparsed.iter().chain(&it.notes.borrowed));
        for text in unparsed.chain(&self.styles.borrowed) {
            self.add_mentions(text, text, Openness::MayGoOn);
        }
        let modules: FxHashSet<_> = parts.iter().flat_map(|it| &it.notes.css_modules).collect();
        for Part { notes, .. } in parts.iter().filter(|_| !modules.is_empty()) {
            let members = notes.members.iter().filter(|it| modules.contains(&it.owner));
            let names: FxHashSet<_> = members.map(|it| it.name.trim_start_matches("r#")).collect();
            let words =
                if names.is_empty() { "" } else { &notes.whole }.split(|c| !is_in_identifier(c));
            words
                .filter(|it| names.contains(it))
                .for_each(|it| self.mention(&notes.whole, it, MentionKind::OfModule));
        }
    }

    /// Takes each word of `text`, which is a slice of `string`.
    pub(super) fn add_mentions(&mut self, string: &'a Passage, text: &'a str, openness: Openness) {
        // A class may hold any character, and a selector in a string may run several together.
        for word in text.split(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '`' | BLANK))
        {
            if !word.chars().all(is_in_class) {
                word.split(['{', '}', HOLE])
                    .for_each(|piece| self.mention(string, piece, MentionKind::Word));
            }
            let mut start = 0;
            for name in word.split_inclusive(|c| !is_in_class(c)) {
                self.add_name(string, &word[..start], name, openness);
                start += name.len();
            }
        }
    }

    fn add_name(
        &mut self,
        string: &'a Passage,
        before: &str,
        name_and_next: &'a str,
        openness: Openness,
    ) {
        let (name, may_go_on) =
            (name_and_next.trim_end_matches(|c| !is_in_class(c)), openness == Openness::MayGoOn);
        let is_open =
            may_go_on && name_and_next[name.len()..].chars().all(|c| matches!(c, '{' | '<' | HOLE));
        let follows_hole = may_go_on && before.ends_with(['}', HOLE]);
        if follows_hole && is_open && USUAL_DELIMITERS.contains(&name) {
            self.mentions.push(Mention { string, text: name, kind: MentionKind::Joiner });
        }
        if before.ends_with('<') || before.ends_with("</") {
            return;
        }
        self.mention(string, name, MentionKind::Word);
        if is_open && name.ends_with(['-', '_']) && !before.ends_with('#') {
            self.mention(string, name, MentionKind::Prefix);
        }
        if name.starts_with(['-', '_'])
            && (follows_hole || (before.is_empty() && name.starts_with('_')))
        {
            self.mention(string, name, MentionKind::Suffix);
        }
    }

    fn mention(&mut self, string: &'a Passage, text: &'a str, kind: MentionKind) {
        if text.contains(|c: char| c.is_alphanumeric() || !c.is_ascii()) {
            self.mentions.push(Mention { string, text, kind });
        }
    }
}
