//! Finds the pieces of a string that may be a class or part of one, when its purpose is unknown.

use super::interpolated::{BLANK, HOLE};
use super::letters::{USUAL_DELIMITERS, is_in_class};
use super::spanned::SpannedText;
use std::ops::Range;

/// A string or other text, with the pieces of it that may be classes and so keep their rules from
/// being reported as unused.
pub struct ScannedText {
    pub text: SpannedText,
    pub fragments: Vec<Fragment>,
}

/// A byte range of a string that may be a class or part of one, such as `card--` in
/// `"card--{size}"`.
pub struct Fragment {
    pub range: Range<usize>,
    pub kind: FragmentKind,
}

/// The way in which a piece of a string may refer to a class, such as by being its whole name or
/// its start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FragmentKind {
    /// A word in a string that may be a whole class, and so keeps the rule of that name in use.
    Word,
    /// The start of a class that is completed at run time, as in `"card--"` or `card--{x}`. It
    /// keeps every rule with that start in use.
    Prefix,
    /// The end of a class whose start is filled in at run time, as in `{x}__title`. It keeps every
    /// rule with that ending in use.
    Suffix,
    /// A BEM delimiter between two run-time values, as in `{block}__{element}`, which may join any
    /// two names into a class.
    Joiner,
    /// A class in a string that looks like a selector, such as `menu` in `".menu"`. Code selects
    /// that class, so it needs no rule.
    Selected,
    /// A whole word with a `-` or a `_`, outside prose, which may be a mistyped class.
    Candidate { is_prefix: bool },
}

impl ScannedText {
    /// Finds the possible classes in text that could not be parsed, or in a list of names, where
    /// any word may be a class.
    pub fn words(text: SpannedText) -> Self {
        let mut collector = Collector { text: &text, fragments: Vec::new() };
        collector.words(&text);
        Self { fragments: collector.fragments, text }
    }

    /// Finds the possible classes in a string whose purpose is unknown. In an English sentence,
    /// only words with a `-`, a `_` or a leading `.` count.
    pub fn string(text: SpannedText) -> Self {
        let (mut collector, is_prose) =
            (Collector { text: &text, fragments: Vec::new() }, is_prose(&text));
        for word in text.split_ascii_whitespace() {
            let (has_joint, is_selector) = (word.contains(['-', '_']), word.starts_with('.'));
            if !is_prose || has_joint || is_selector {
                collector.words(word);
            }
            if is_selector && !is_prose {
                classes_in_selector(word)
                    .for_each(|class| collector.push(class, FragmentKind::Selected));
            }
            if has_joint && !is_prose {
                collector.candidate(word);
            }
        }
        collector.fragments.shrink_to_fit();
        Self { fragments: collector.fragments, text }
    }
}

/// Collects the pieces of `text` that may be classes or parts of classes. Every string that its
/// methods take must be a slice of `text`.
struct Collector<'a> {
    text: &'a str,
    fragments: Vec<Fragment>,
}

impl Collector<'_> {
    fn push(&mut self, piece: &str, kind: FragmentKind) {
        if kind == FragmentKind::Joiner
            || piece.contains(|c: char| c.is_alphanumeric() || !c.is_ascii())
        {
            let start = piece.as_ptr().addr() - self.text.as_ptr().addr();
            self.fragments.push(Fragment { range: start..start + piece.len(), kind });
        }
    }

    fn words(&mut self, text: &str) {
        // A class may hold any character, and a selector in a string may run several together.
        for word in text.split(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '`' | BLANK))
        {
            if !word.chars().all(is_in_class) {
                word.split(['{', '}', HOLE]).for_each(|piece| self.push(piece, FragmentKind::Word));
            }
            let mut start = 0;
            for name in word.split_inclusive(|c| !is_in_class(c)) {
                self.name(&word[..start], name);
                start += name.len();
            }
        }
    }

    /// Records a name in a string as a possible class, and as the start or end of one if its
    /// neighbours suggest that, as in `card--{x}`. `name_and_next` includes the character after the
    /// name.
    fn name(&mut self, before: &str, name_and_next: &str) {
        let name = name_and_next.trim_end_matches(|c| !is_in_class(c));
        let is_open = name_and_next[name.len()..].chars().all(|c| matches!(c, '{' | '<' | HOLE));
        let follows_hole = before.ends_with(['}', HOLE]);
        if follows_hole && is_open && USUAL_DELIMITERS.contains(&name) {
            self.push(name, FragmentKind::Joiner);
        }
        if before.ends_with('<') || before.ends_with("</") {
            return;
        }
        self.push(name, FragmentKind::Word);
        if is_open && name.ends_with(['-', '_']) && !before.ends_with('#') {
            self.push(name, FragmentKind::Prefix);
        }
        if name.starts_with(['-', '_'])
            && (follows_hole || (before.is_empty() && name.starts_with('_')))
        {
            self.push(name, FragmentKind::Suffix);
        }
    }

    /// Records a word as a possibly mistyped class, if it is spelled like a class.
    fn candidate(&mut self, word: &str) {
        let name = word.trim_end_matches(HOLE);
        let is_plain = name.is_ascii() && name.chars().all(is_in_class);
        if is_plain && name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            let is_prefix = name.len() < word.len() || name.ends_with(['-', '_']);
            self.push(name, FragmentKind::Candidate { is_prefix });
        }
    }
}

/// Returns whether `text` reads as an English sentence, and not as a list of classes.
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

/// Returns the classes in a selector. For `.card > p.note`, they are `card` and `note`.
pub fn classes_in_selector(selector: &str) -> impl Iterator<Item = &str> {
    let names = selector.split('.').skip(1).filter_map(|it| it.split(|c| !is_in_class(c)).next());
    names.filter(|it| !it.is_empty())
}
