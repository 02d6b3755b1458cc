//! Decides whether one class name is a typo for another. Every "did you mean", and every class that
//! is reported for being close to a rule, relies on this module. Start at `TypoIndex::of`.
//!
//! A typo has the same letters with other delimiters or case, or has one edit in one word. A
//! different number, a plural or a different word is not a typo: `order-2` is not a typo for
//! `border-2`, nor `block` for `black`.

mod edit;
mod words;

use edit::{Edit, SHORTEST_WORD};
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::Hasher;
use std::ops::Range;
use words::is_common;

/// The length in bytes of the longest word of a class name in which typos are sought.
const LONGEST_WORD: usize = 40;

/// How certain it is that a name is a typo, from the weakest to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confidence {
    /// The names differ by one edit in a short word, as `nav` and `nab` do. Other evidence is
    /// needed to call it a typo.
    Faint,
    /// The names differ by one edit, which is enough for a "did you mean". But the typed word may
    /// be a different word that was intended.
    Likely,
    /// The names differ only in delimiters or case, as `card-title` and `card__title` do. The
    /// suggestion is right, but a library may really spell its own class this way.
    Respelt,
    /// The name is surely a typo, as `titel` is for `title`: no library would have both names.
    Sure,
}

/// A name that the user may have meant to type.
pub struct Typo<'a> {
    pub meant: &'a str,
    pub confidence: Confidence,
}

/// A set of names that can be searched quickly for the ones that a typo is close to.
pub struct TypoIndex {
    /// The names that may be suggested, each with the hash of its text without case or delimiters.
    /// They are sorted by that hash, so `card-title` finds `card__title`.
    names: Vec<(u64, Box<str>)>,
    /// How often each word, such as `title` in `card__title`, occurs in the indexed names. It shows
    /// which spellings the project uses on purpose.
    words: FxHashMap<String, usize>,
    /// The words of the indexed names, keyed by themselves and by each text that is left when one
    /// letter is dropped. Two words that are one edit apart always share such a key.
    by_remainder: FxHashMap<String, Vec<String>>,
}

impl TypoIndex {
    pub fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut names: Vec<_> = names.map(|name| (hash_of_letters(name), name)).collect();
        names.sort_unstable();
        names.dedup();
        let mut words = FxHashMap::<_, usize>::default();
        for (_, name) in &names {
            words_of(name).for_each(|word| *words.entry(&name[word]).or_default() += 1);
        }
        let mut by_remainder = FxHashMap::<_, Vec<_>>::default();
        for word in words.keys() {
            remainders(word)
                .for_each(|it| by_remainder.entry(it).or_default().push(String::from(*word)));
        }
        let words = words.into_iter().map(|(word, count)| (word.into(), count)).collect();
        let names = names.into_iter().map(|(hash, name)| (hash, name.into())).collect();
        Self { names, words, by_remainder }
    }

    /// Indexes the starts of `names`, such as `card__` for `card__title`, to find typos in prefixes.
    pub fn of_starts<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        Self::new(names.flat_map(|name| {
            let ends = name.match_indices(['-', '_']).map(|(at, _)| name.split_at(at + 1));
            ends.filter(|(_, rest)| !rest.starts_with(['-', '_'])).map(|(start, _)| start)
        }))
    }

    /// Returns how often a word, such as `title` in `card__title`, occurs in the indexed names. A
    /// word that occurs is probably spelt that way on purpose.
    pub fn count_of(&self, word: &str) -> usize {
        self.words.get(word).copied().unwrap_or(0)
    }

    /// Returns the names that `typed` may be a typo for, the most certain first. `is_meant` returns
    /// whether the project writes a word on purpose.
    pub fn of(&self, typed: &str, is_meant: impl Fn(&str) -> bool) -> Vec<Typo<'_>> {
        let alike = self.with_letters_of(typed).filter(|it| *it != typed);
        let mut typos: Vec<_> =
            alike.map(|meant| Typo { meant, confidence: Confidence::Respelt }).collect();
        let has_other_words = words_of(typed).nth(1).is_some();
        for Range { start, end } in words_of(typed) {
            let word = &typed[start..end];
            for other in remainders(word).filter_map(|it| self.by_remainder.get(&it)).flatten() {
                let name = [&typed[..start], other, &typed[end..]].concat();
                let Some(meant) = self.with_letters_of(&name).find(|it| *it == name) else {
                    continue;
                };
                let confidence = confidence(word, other, has_other_words, is_meant(word));
                typos.extend(confidence.map(|confidence| Typo { meant, confidence }));
            }
        }
        typos.sort_unstable_by(|a, b| b.confidence.cmp(&a.confidence).then(a.meant.cmp(b.meant)));
        typos
    }

    /// Returns the names that differ from `name` at most in delimiters and case.
    fn with_letters_of<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        let hash = hash_of_letters(name);
        let from = &self.names[self.names.partition_point(|(other, _)| *other < hash)..];
        let alike = from.iter().take_while(move |(other, _)| *other == hash).map(|(_, it)| &**it);
        alike.filter(move |it| letters(it).eq(letters(name)))
    }
}

/// Rates the word `typed` as a typo for the word `meant`, or returns `None` if it is not one.
fn confidence(
    typed: &str,
    meant: &str,
    has_other_words: bool,
    is_written_on_purpose: bool,
) -> Option<Confidence> {
    let edit = Edit::between(typed, meant).filter(|it| *it != Edit::OtherWord)?;
    let (is_sure, is_word) =
        (edit.is_sure(meant, has_other_words), is_written_on_purpose || is_common(typed));
    // Two real words are not typos of each other. If only one is real, either may be the typo.
    if is_word && (!is_sure || (is_common(typed) && is_common(meant))) {
        return None;
    }
    let is_long_doubling = edit == Edit::Doubling && typed.len() >= SHORTEST_WORD;
    if meant.len() < SHORTEST_WORD && !is_long_doubling {
        return Some(Confidence::Faint);
    }
    Some(if is_sure && !is_word { Confidence::Sure } else { Confidence::Likely })
}

/// Returns the ranges of the words in a name, which are its runs of ASCII letters. A capital after
/// a small letter begins a new word, so `navBar__item` has `nav`, `Bar` and `item`.
fn words_of(name: &str) -> impl Iterator<Item = Range<usize>> {
    let is_joined = |a: &u8, b: &u8| {
        a.is_ascii_alphabetic()
            && (b.is_ascii_lowercase() || (a.is_ascii_uppercase() && b.is_ascii_uppercase()))
    };
    let mut start = 0;
    name.as_bytes().chunk_by(is_joined).filter_map(move |run| {
        start += run.len();
        (run[0].is_ascii_alphabetic() && run.len() <= LONGEST_WORD)
            .then(|| start - run.len()..start)
    })
}

/// Returns the keys under which a word is indexed for finding typos: each text that is left when
/// one letter is dropped, and the word itself. For `tab`, these are `ab`, `tb`, `ta` and `tab`.
fn remainders(word: &str) -> impl Iterator<Item = String> {
    (0..word.len()).map(|at| [&word[..at], &word[at + 1..]].concat()).chain([word.into()])
}

/// Returns a name in lower case and without delimiters, so `Card__title` becomes `cardtitle`. A
/// leading delimiter and one between digits are kept, because `-m-1` is not `m-1`, and `col-1-2` is
/// not `col-12`.
fn letters(name: &str) -> impl Iterator<Item = u8> {
    let bytes = name.as_bytes();
    let is_in_number = |at: usize| {
        at == 0
            || (bytes[at - 1].is_ascii_digit() && bytes.get(at + 1).is_some_and(u8::is_ascii_digit))
    };
    let kept =
        (0..bytes.len()).filter(move |&at| !matches!(bytes[at], b'-' | b'_') || is_in_number(at));
    kept.map(|at| bytes[at].to_ascii_lowercase())
}

fn hash_of_letters(name: &str) -> u64 {
    let mut hasher = FxHasher::default();
    letters(name).for_each(|letter| hasher.write_u8(letter));
    hasher.finish()
}
