//! An index of classes and `*` patterns. A look-up does not get slower as the index grows.

use aho_corasick::AhoCorasick;
use bem_sheets::text::matches;
use bem_sheets::{Named, RuleSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// A set of class names and `*` patterns, such as a stylesheet's rules or the `allow` setting. It
/// is indexed for finding the items that match a class or begin with a prefix.
pub struct Catalog<T> {
    /// The items that name one exact class, with no `*`, sorted by name for binary search.
    classes: Vec<T>,
    /// For the hash of each class name, the index of the first item in `classes` with that name, so
    /// that an exact look-up needs no search.
    starts: FxHashMap<u64, usize>,
    /// The items whose name has a `*` for any text, such as `js-*`, sorted by their text after any
    /// leading `*`.
    patterns: Vec<T>,
    /// Narrows down the `*` patterns that may match a class. It searches the class for each
    /// pattern's rarest piece of literal text, such as `js-` for `js-*`, which any match must
    /// contain.
    pieces: Option<AhoCorasick>,
    /// For each literal text that `pieces` searches for, the indices of the `*` patterns to try if
    /// a class contains it.
    by_piece: Vec<Vec<usize>>,
    /// The indices of the patterns that have no literal text to search for, such as `*`, and so are
    /// tried on every class.
    pieceless: Vec<usize>,
    /// The indices of the patterns, keyed by their text before the first `*`, such as `js-` for
    /// `js-*`. It finds the patterns that a class with a known start may match.
    by_head: FxHashMap<String, Vec<usize>>,
}

impl<'a, T: Named> RuleSet for &'a Catalog<T> {
    type Rule = &'a T;

    fn matching(self, class: &str) -> impl Iterator<Item = &'a T> {
        Catalog::matching(self, class)
    }

    fn beginning_with(self, prefix: &str) -> impl Iterator<Item = &'a T> {
        Catalog::beginning_with(self, prefix)
    }
}

impl<T: Named> Catalog<T> {
    /// Indexes class names and `*` patterns for quick look-up. Items with the same name keep their
    /// order.
    pub fn new(items: impl IntoIterator<Item = T>) -> Self {
        let (mut patterns, mut classes): (Vec<_>, Vec<_>) =
            items.into_iter().partition(T::is_pattern);
        classes.sort_by(|a, b| a.name().cmp(b.name()));
        patterns.sort_by(|a, b| a.start().cmp(b.start()));
        let pieces_of = |at: usize| patterns[at].name().split('*').filter(|it| !it.is_empty());
        let mut counts = FxHashMap::<_, usize>::default();
        (0..patterns.len())
            .flat_map(pieces_of)
            .for_each(|piece| *counts.entry(piece).or_default() += 1);
        let (mut by_piece, mut pieceless, mut by_head) =
            (FxHashMap::<_, Vec<_>>::default(), Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for (at, pattern) in patterns.iter().enumerate() {
            match pieces_of(at).min_by_key(|piece| (counts[piece], usize::MAX - piece.len())) {
                Some(rarest) => by_piece.entry(rarest).or_default().push(at),
                None => pieceless.push(at),
            }
            by_head
                .entry(pattern.name().split('*').next().unwrap_or_default().into())
                .or_default()
                .push(at);
        }
        let (pieces, by_piece): (Vec<_>, Vec<_>) = by_piece.into_iter().unzip();
        let pieces = (!pieces.is_empty()).then(|| AhoCorasick::new(pieces).ok()).flatten();
        if pieces.is_none() {
            pieceless = (0..patterns.len()).collect();
        }
        let starts = classes
            .iter()
            .enumerate()
            .rev()
            .map(|(at, it)| (FxBuildHasher.hash_one(it.name()), at))
            .collect();
        Self { classes, starts, patterns, pieces, by_piece, pieceless, by_head }
    }

    pub fn is_empty(&self) -> bool {
        self.classes.is_empty() && self.patterns.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.classes.iter().chain(&self.patterns)
    }

    pub fn has_patterns(&self) -> bool {
        !self.patterns.is_empty()
    }

    /// Returns the exact classes whose names sort at or after `text`, so those that begin with
    /// `text` come first.
    fn classes_from(&self, text: &str) -> &[T] {
        &self.classes[self.classes.partition_point(|it| it.name() < text)..]
    }

    /// Returns the items named `class`, and then the patterns that match `class`.
    pub fn matching<'a>(&'a self, class: &str) -> impl Iterator<Item = &'a T> {
        let from = match self.starts.get(&FxBuildHasher.hash_one(class)) {
            None => &[],
            Some(&at) if self.classes[at].name() == class => &self.classes[at..],
            // Another name has the same hash.
            Some(_) => self.classes_from(class),
        };
        let named = from.iter().take_while(move |it| it.name() == class);
        named.chain(std::iter::once(class).flat_map(|class| self.patterns_matching(class)))
    }

    /// Returns the items with a `*` in their name that match `class`, as `js-*` matches `js-tab`.
    pub fn patterns_matching(&self, class: &str) -> Vec<&T> {
        let found = self.pieces.iter().flat_map(|it| it.find_overlapping_iter(class));
        let mut candidates: Vec<_> = found
            .flat_map(|it| &self.by_piece[it.pattern().as_usize()])
            .chain(&self.pieceless)
            .collect();
        candidates.sort_unstable();
        candidates.dedup();
        candidates
            .into_iter()
            .map(|&at| &self.patterns[at])
            .filter(|it| matches(it.name(), class))
            .collect()
    }

    /// Returns the classes that begin with `prefix`, and then the `*` patterns that do. For `js-`,
    /// these include `js-tab` and `js-tab-*`.
    pub fn beginning_with<'a>(&'a self, prefix: &str) -> impl Iterator<Item = &'a T> {
        let classes =
            self.classes_from(prefix).iter().take_while(move |it| it.name().starts_with(prefix));
        let patterns =
            self.patterns[self.patterns.partition_point(|it| it.start() < prefix)..].iter();
        classes.chain(patterns.take_while(move |it| it.start().starts_with(prefix)))
    }

    /// Returns the `*` patterns that may match a class of which only the start, `prefix`, is known.
    /// For the prefix `js-tab-`, these include `js-*` and `*-open`.
    pub fn leaving_room_for<'a>(&'a self, prefix: &str) -> impl Iterator<Item = &'a T> {
        let heads = (0..=prefix.len()).filter_map(|len| self.by_head.get(prefix.get(..len)?));
        heads.flatten().map(|&at| &self.patterns[at])
    }
}
