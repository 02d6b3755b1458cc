//! Strings whose purpose is not known to be classes.

use super::Evidence;
use super::mentions::Openness;
use crate::outline::Part;
use crate::read::Purpose;
use crate::source::SourceId;
use crate::text::{HOLE, Passage, Spelling, Word, is_in_class};
use crate::uses::{Use, Weight};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// A word with a `-` or a `_` in any string, such as `gauge--safe` in `let tone = "gauge--safe";`.
pub struct Stray<'a> {
    string: &'a Passage,
    pub text: &'a str,
    pub is_prefix: bool,
}

impl Stray<'_> {
    pub fn file(&self) -> SourceId {
        self.string.source.id()
    }

    pub fn as_use(&self) -> Use {
        let spelling =
            Spelling { text: self.text.into(), is_prefix: self.is_prefix, ..Spelling::default() };
        Use::plain(Word { spelling, place: self.string.part(self.text).place() }, Weight::Checked)
    }
}

/// The literals that make ids, paths and labels.
#[derive(Default)]
pub struct OtherPurposes {
    /// By their file and offset.
    literals: BTreeMap<(SourceId, usize), Purpose>,
    words: FxHashSet<String>,
}

impl OtherPurposes {
    pub fn add(&mut self, purpose: Purpose, words: Vec<Word>, literals: &[&Passage]) {
        self.literals.extend(literals.iter().map(|it| ((it.source.id(), it.offset(0)), purpose)));
        self.words.extend(words.into_iter().map(|it| it.spelling.text));
    }

    pub fn of(&self, string: &Passage) -> Option<Purpose> {
        let at = |offset| (string.source.id(), string.offset(offset));
        let (start, purpose) = self.literals.range(at(0)..).next()?;
        (*start < at(string.len())).then_some(*purpose)
    }
}

impl Evidence<'_> {
    pub(super) fn add_strings(&mut self) {
        for Part { notes, .. } in &self.outline.parts {
            let is_file_checked = self.is_checked(notes.source.id());
            for string in &notes.strings {
                let (purpose, is_prose) = (self.other_purposes.of(string), is_prose(string));
                let openness = if purpose == Some(Purpose::Address) {
                    Openness::Closed
                } else {
                    Openness::MayGoOn
                };
                let may_be_class =
                    is_file_checked && string.is_checked && purpose.is_none() && !is_prose;
                for word in string.split_ascii_whitespace() {
                    let (has_joint, is_selector) =
                        (word.contains(['-', '_']), word.starts_with('.'));
                    if !is_prose || has_joint || is_selector {
                        self.add_mentions(string, word, openness);
                    }
                    for class in in_selector(if is_selector && !is_prose { word } else { "" }) {
                        self.selected
                            .entry(class.into())
                            .or_insert_with(|| string.part(class).place());
                    }
                    let stray = (has_joint && may_be_class).then(|| stray(string, word)).flatten();
                    self.strays
                        .extend(stray.filter(|it| !self.other_purposes.words.contains(it.text)));
                }
            }
        }
    }
}

fn stray<'a>(string: &'a Passage, word: &'a str) -> Option<Stray<'a>> {
    let text = word.trim_end_matches(HOLE);
    let is_name = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.is_ascii()
        && text.chars().all(is_in_class);
    is_name.then(|| Stray {
        string,
        text,
        is_prefix: text.len() < word.len() || text.ends_with(['-', '_']),
    })
}

/// Whether it reads as a sentence, and not as a list of classes.
fn is_prose(text: &str) -> bool {
    const GRAMMAR: [&str; 16] = [
        "the", "to", "of", "is", "not", "for", "and", "with", "this", "be", "are", "an", "was",
        "from", "you", "your",
    ];
    let words = || text.split_ascii_whitespace();
    let is_plain = |word: &str| word.chars().all(char::is_alphabetic);
    let is_capitalised = |word: &str| word.starts_with(char::is_uppercase) && is_plain(word);
    let has_stop = |word: &str| word.strip_suffix(['.', '!', '?', ':']).is_some_and(is_plain);
    words().nth(2).is_some()
        && (words().any(|it| GRAMMAR.contains(&it))
            || words().next().is_some_and(is_capitalised)
                && words().filter(|it| is_plain(it)).count() > 2
            || words().next_back().is_some_and(has_stop))
}

/// The names that follow a `.`.
pub fn in_selector(selector: &str) -> impl Iterator<Item = &str> {
    let names = selector.split('.').skip(1).filter_map(|it| it.split(|c| !is_in_class(c)).next());
    names.filter(|it| !it.is_empty())
}
