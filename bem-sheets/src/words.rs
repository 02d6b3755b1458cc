//! Finds the words that complete a class, such as `small` and `large` for `card--size-{..}`. The
//! `strict` setting checks an enum's variants against them.

use crate::known::Known;
use crate::text::matches;
use std::collections::BTreeSet;

/// The text around a part of a class that is known only at run time, such as `{size}` in
/// `card--size-{size}`. It is used to find the values for which the class has a rule. On either
/// side, `*` represents another run-time value.
#[derive(Clone, Copy)]
pub struct Gap<'a> {
    /// The text of the class before its run-time value, such as `card--size-`.
    pub before: &'a str,
    /// The text of the class after its run-time value, such as `__title` in `{block}__title`.
    pub after: &'a str,
}

/// The run-time values for which a class has a rule, such as `small` and `large` for
/// `card--size-{size}`. The `strict` setting checks an enum's variants against them.
#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub struct WordSet {
    /// The run-time values that are accepted exactly as written, such as `small` for the rule
    /// `.card--size-small`.
    pub whole: BTreeSet<String>,
    /// The prefixes with which any run-time value is accepted. They come from patterns: `card--x*`
    /// accepts every value of `card--{value}` that begins with `x`.
    pub starts: BTreeSet<String>,
}

impl WordSet {
    /// Returns the run-time values that complete the class in `gap` to a class that has a rule or
    /// is allowed. After `card--`, the rule `.card--wide` yields `wide`.
    pub fn filling(gap: Gap<'_>, known: &Known<'_>) -> Self {
        let mut words = Self::default();
        let head = gap.before.split('*').next().unwrap_or_default();
        for class in known.starting_with(head) {
            words.add_from_class(gap, class);
        }
        for pattern in known.patterns().filter(|pattern| pattern.contains('*')) {
            words.add_from_pattern(gap, pattern);
        }
        words
    }

    /// Adds each run-time value that would complete the text around it to `class`: `wide`, if the
    /// text before it is `card--` and `class` is `card--wide`.
    fn add_from_class(&mut self, Gap { before, after }: Gap<'_>, class: &str) {
        let cuts = || (0..=class.len()).filter(|&at| class.is_char_boundary(at));
        let starts: Vec<_> = if before.contains('*') {
            cuts().filter(|&at| matches(before, &class[..at])).collect()
        } else {
            vec![before.len()]
        };
        let ends: Vec<_> = match after.split_once('*') {
            Some((next, _)) if !class.contains(next) => return,
            Some(_) => cuts().filter(|&at| matches(after, &class[at..])).collect(),
            None => class.strip_suffix(after).map(str::len).into_iter().collect(),
        };
        for &start in &starts {
            let words = ends.iter().filter(|&&end| start < end).map(|&end| &class[start..end]);
            self.whole.extend(words.map(String::from));
        }
    }

    /// Adds the run-time values with which a class would match `pattern`, such as `card--x*`. There
    /// may be infinitely many, so this finds only those that begin with the pattern's literal text.
    fn add_from_pattern(&mut self, Gap { before, after }: Gap<'_>, pattern: &str) {
        let (head, own_head) = (before.split('*').next(), pattern.split('*').next());
        let (head, own_head) = (head.unwrap_or_default(), own_head.unwrap_or_default());
        if !head.starts_with(own_head) && !own_head.starts_with(head) {
            return;
        }
        // No pattern has a NUL, so only a `*` matches one.
        let passes = |word: &str| matches(pattern, &[before, word, after].concat());
        if passes("\0") || (before.contains('*') && !own_head.is_empty()) {
            self.starts.insert(String::new());
            return;
        }
        let next = after.split('*').next().unwrap_or_default();
        for (position, piece) in pattern.split('*').enumerate() {
            // A word begins inside a piece only if the text before it has the rest.
            for (at, _) in piece.char_indices().filter(|it| before.ends_with(&piece[..it.0])) {
                let rest = &piece[at..];
                if passes(&[rest, "\0"].concat()) {
                    // Treat a piece after a `*` as whole words, or `*x*` would accept every word.
                    let is_partial = position > 0 && rest.ends_with(char::is_alphanumeric);
                    self.starts.insert([rest, if is_partial { "-" } else { "" }].concat());
                }
                let ends = rest.match_indices(next).map(|it| it.0).filter(|_| !next.is_empty());
                let words = ends.chain([rest.len()]).map(|end| &rest[..end]);
                self.whole
                    .extend(words.filter(|it| !it.is_empty() && passes(it)).map(String::from));
            }
        }
    }

    /// Returns the union of the two sets.
    #[must_use]
    pub fn or(mut self, mut other: Self) -> Self {
        self.whole.append(&mut other.whole);
        self.starts.append(&mut other.starts);
        self
    }
}
