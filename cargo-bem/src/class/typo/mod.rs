//! Whether one name is a slip of the fingers for another. Every suggestion, and every class that is
//! reported for being near a rule, goes by this.
//!
//! A slip is the same letters with other delimiters or case, or one edit in one word. Another number,
//! a plural and another word are not: `order-2` is not `border-2`, nor `block` `black`.

mod edit;
mod words;

use edit::Edit;
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::Hasher;
use std::ops::Range;
use words::is_common;

/// Letters in the right word, for an edit in it to be suggested.
const SHORTEST_WORD: usize = 4;
/// Bytes. A longer word is not compared.
const LONGEST_WORD: usize = 40;

/// From the weakest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confidence {
    /// One edit in a short word. It takes other evidence to believe it.
    Faint,
    /// One edit, which may yet have given another word.
    Likely,
    /// The same letters. It is the right suggestion, but a library may spell its own class so.
    Respelt,
    /// No library would have both names.
    Sure,
}

pub struct Typo<'a> {
    pub meant: &'a str,
    pub confidence: Confidence,
}

/// Some names, ready to be searched for those that a slip leads to.
pub struct TypoIndex {
    /// Sorted by the hash of their letters.
    names: Vec<(u64, Box<str>)>,
    /// How many of the names have each word.
    words: FxHashMap<String, usize>,
    /// The words by themselves and by each that is left when a letter goes. Two that are one edit
    /// apart have one of those in common.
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
        Self {
            names: names.into_iter().map(|(hash, name)| (hash, name.into())).collect(),
            words,
            by_remainder,
        }
    }

    /// How many of the names have this word.
    pub fn count_of(&self, word: &str) -> usize {
        self.words.get(word).copied().unwrap_or(0)
    }

    /// The names that `typed` may be a slip for, the surest first. `is_meant` tells the words that
    /// the project writes on purpose.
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

    fn with_letters_of<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        let hash = hash_of_letters(name);
        let from = &self.names[self.names.partition_point(|(other, _)| *other < hash)..];
        let alike = from.iter().take_while(move |(other, _)| *other == hash).map(|(_, it)| &**it);
        alike.filter(move |it| letters(it).eq(letters(name)))
    }
}

fn confidence(
    typed: &str,
    meant: &str,
    has_other_words: bool,
    is_written_on_purpose: bool,
) -> Option<Confidence> {
    let edit = Edit::between(typed, meant).filter(|it| *it != Edit::OtherWord)?;
    let (is_sure, is_word) =
        (edit.is_sure(meant, has_other_words), is_written_on_purpose || is_common(typed));
    // Two real words are two words. With only one, the slip may be on either side.
    if is_word && (!is_sure || (is_common(typed) && is_common(meant))) {
        return None;
    }
    Some(match () {
        () if meant.len() < SHORTEST_WORD
            && !(edit == Edit::Doubling && typed.len() >= SHORTEST_WORD) =>
        {
            Confidence::Faint
        }
        () if is_sure && !is_word => Confidence::Sure,
        () => Confidence::Likely,
    })
}

/// The runs of ASCII letters. A capital after a small letter begins another.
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

fn remainders(word: &str) -> impl Iterator<Item = String> {
    (0..word.len()).map(|at| [&word[..at], &word[at + 1..]].concat()).chain([word.into()])
}

/// A name without its delimiters and case. Those that are part of a number stay: `col-1-2` is not
/// `col-12`, nor `-m-1` `m-1`.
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
