//! Strings whose purpose is not known to be classes.

use super::mentions::Mentions;
use crate::build::Use;
use crate::read::Purpose;
use crate::source::Source;
use crate::text::{HOLE, Passage, Word, is_in_class};
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

/// The literals that make ids, paths and labels.
#[derive(Default)]
pub struct NoClasses {
    /// By their file and offset.
    literals: BTreeMap<(*const Source, usize), Purpose>,
    words: HashSet<String>,
}

impl NoClasses {
    pub fn add(&mut self, purpose: Purpose, words: Vec<Word>, literals: &[&Passage]) {
        self.literals
            .extend(literals.iter().map(|it| ((Rc::as_ptr(&it.source), it.offset(0)), purpose)));
        self.words.extend(words.into_iter().map(|it| it.text));
    }

    fn purpose(&self, string: &Passage) -> Option<Purpose> {
        let at = |offset| (Rc::as_ptr(&string.source), string.offset(offset));
        self.literals.range(at(0)..).next().filter(|it| *it.0 < at(string.len())).map(|it| *it.1)
    }
}

/// Adds the strings' words to `mentions` and `selected`, and gives those that may be mistyped classes.
pub fn read(
    strings: &[Passage],
    no_classes: &NoClasses,
    mentions: &mut Mentions,
    selected: &mut HashSet<String>,
) -> Vec<Use> {
    let mut strays = Vec::new();
    for string in strings {
        let (purpose, is_prose) = (no_classes.purpose(string), is_prose(string));
        for word in string.split_ascii_whitespace() {
            let has_joint = word.contains(['-', '_']);
            if !is_prose || has_joint || word.starts_with('.') {
                mentions.read(word, purpose != Some(Purpose::Address));
            }
            if is_prose {
                continue;
            }
            if word.starts_with('.') {
                selected.extend(in_selector(word));
            }
            let name = word.trim_end_matches(HOLE);
            let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.is_ascii()
                && name.chars().all(is_in_class);
            if has_joint
                && is_name
                && string.is_checked
                && purpose.is_none()
                && !no_classes.words.contains(name)
            {
                let is_prefix = name.len() < word.len() || name.ends_with(['-', '_']);
                strays.push(Use::plain(name.into(), is_prefix, string.part(word).site(0)));
            }
        }
    }
    strays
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
pub fn in_selector(selector: &str) -> impl Iterator<Item = String> {
    let names = selector.split('.').skip(1).filter_map(|it| it.split(|c| !is_in_class(c)).next());
    names.filter(|it| !it.is_empty()).map(String::from)
}
