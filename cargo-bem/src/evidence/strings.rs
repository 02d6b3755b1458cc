//! Finds mentions and candidates in the strings that are not known to hold classes.

use super::Evidence;
use super::mentions::{Mention, MentionKind};
use crate::class::Use;
use crate::outline::ParsedFile;
use crate::read::Purpose;
use crate::source::{Provenance, SourceId};
use crate::text::{Fragment, FragmentKind, ScannedText, SpannedText, Spelling, Word};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// A word with a `-` or a `_` in an ordinary string, as in `let tone = "gauge--safe";`. It is
/// checked as a class only if it resembles the project's rules.
pub struct Candidate<'a> {
    string: &'a SpannedText,
    pub text: &'a str,
    pub is_prefix: bool,
}

impl Candidate<'_> {
    pub fn file(&self) -> SourceId {
        self.string.source.id()
    }

    /// Converts this word from an ordinary string into a use of a class, so that it is checked for
    /// a rule.
    pub fn as_use(&self) -> Use {
        let spelling =
            Spelling { text: self.text.into(), is_prefix: self.is_prefix, ..Spelling::default() };
        Use::plain(Word { spelling, span: self.string.part(self.text).span() }, Provenance::Own)
    }
}

/// The string literals that are known to be ids, paths or labels, and so are not classes.
#[derive(Default)]
pub struct OtherPurposes {
    /// What each string literal is for, such as an id or a label, keyed by its file and its byte
    /// offset there.
    literals: BTreeMap<(SourceId, usize), Purpose>,
    words: FxHashSet<String>,
}

impl OtherPurposes {
    pub fn add(&mut self, purpose: Purpose, words: Vec<Word>, literals: &[&SpannedText]) {
        self.literals.extend(literals.iter().map(|it| ((it.source.id(), it.offset(0)), purpose)));
        self.words.extend(words.into_iter().map(|it| it.spelling.text));
    }

    /// Returns what `string` is for, if it is known to be an id, a path or a label, and so not
    /// classes.
    pub fn of(&self, string: &SpannedText) -> Option<Purpose> {
        let at = |offset| (string.source.id(), string.offset(offset));
        let (start, purpose) = self.literals.range(at(0)..).next()?;
        (*start < at(string.len())).then_some(*purpose)
    }
}

impl<'a> Evidence<'a> {
    /// Collects the text that may be a class from every string, and the classes that `@extend` and
    /// `@apply` name, so that their rules count as used.
    pub(super) fn add_strings(&mut self) {
        for ParsedFile { facts, .. } in &self.outline.files {
            let provenance = self.provenance_of(facts.source.id());
            for string in &facts.strings {
                self.add_fragments(string, provenance);
            }
            for text in facts.unparsed.iter().chain(&facts.borrowed) {
                self.add_fragments(text, provenance);
            }
        }
        for text in &self.styles.borrowed {
            self.add_fragments(text, Provenance::Uncertain);
        }
    }

    fn add_fragments(
        &mut self,
        ScannedText { text: string, fragments }: &'a ScannedText,
        of_file: Provenance,
    ) {
        let purpose = if fragments.is_empty() { None } else { self.other_purposes.of(string) };
        for Fragment { range, kind } in fragments {
            let text = &string[range.clone()];
            let kind = match *kind {
                FragmentKind::Selected => {
                    self.selected.entry(text.into()).or_insert_with(|| string.part(text).span());
                    continue;
                }
                FragmentKind::Candidate { is_prefix } => {
                    let may_be_class = string.provenance.within(of_file).is_reported()
                        && purpose.is_none()
                        && !self.other_purposes.words.contains(text);
                    self.candidates.extend(may_be_class.then_some(Candidate {
                        string,
                        text,
                        is_prefix,
                    }));
                    continue;
                }
                FragmentKind::Word => MentionKind::Word,
                // The start or the end of an id or a URL is not part of a class.
                _ if purpose == Some(Purpose::Address) => continue,
                FragmentKind::Prefix => MentionKind::Prefix,
                FragmentKind::Suffix => MentionKind::Suffix,
                FragmentKind::Joiner => MentionKind::Joiner,
            };
            self.mentions.push(Mention { string, text, kind });
        }
    }
}
