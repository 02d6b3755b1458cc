//! Classes and patterns, in which a name is found in a time that does not grow with their number.

use aho_corasick::AhoCorasick;
use bem_sheets::Requirement;
use bem_sheets::text::matches;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

pub trait Named {
    fn name(&self) -> &str;

    /// Whether a `*` in the name stands for any text.
    fn is_pattern(&self) -> bool {
        self.name().contains('*')
    }
}

impl<T: Named> Named for &T {
    fn name(&self) -> &str {
        T::name(self)
    }

    fn is_pattern(&self) -> bool {
        T::is_pattern(self)
    }
}

pub struct Catalog<T> {
    /// Sorted by name.
    classes: Vec<T>,
    /// Where those of each name begin, by its hash.
    starts: FxHashMap<u64, usize>,
    /// Sorted by what follows any `*` at the start.
    patterns: Vec<T>,
    /// Finds one piece of each pattern's text, without which it cannot match.
    pieces: Option<AhoCorasick>,
    /// The patterns for each of those pieces.
    by_piece: Vec<Vec<usize>>,
    /// Those that are tried on every name.
    pieceless: Vec<usize>,
    /// The patterns by their text before the first `*`.
    by_head: FxHashMap<String, Vec<usize>>,
}

/// What does for a class.
pub enum Match<'a, T> {
    /// A name that is that class, or that a prefix begins.
    Itself(&'a T),
    /// One that extends it, as `card__title` does `card`.
    Extension(&'a T),
}

fn start_of(pattern: &impl Named) -> &str {
    pattern.name().trim_start_matches('*')
}

impl<T: Named> Catalog<T> {
    /// Items of one name keep their order.
    pub fn new(items: impl IntoIterator<Item = T>) -> Self {
        let (mut patterns, mut classes): (Vec<_>, Vec<_>) =
            items.into_iter().partition(T::is_pattern);
        classes.sort_by(|a, b| a.name().cmp(b.name()));
        patterns.sort_by(|a, b| start_of(a).cmp(start_of(b)));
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

    fn classes_from(&self, text: &str) -> &[T] {
        &self.classes[self.classes.partition_point(|it| it.name() < text)..]
    }

    /// The classes of this name, and then the patterns that match it.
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

    /// The classes that begin with `prefix`, and then the patterns whose own text does.
    pub fn beginning_with<'a>(&'a self, prefix: &str) -> impl Iterator<Item = &'a T> {
        let classes =
            self.classes_from(prefix).iter().take_while(move |it| it.name().starts_with(prefix));
        let patterns =
            self.patterns[self.patterns.partition_point(|it| start_of(it) < prefix)..].iter();
        classes.chain(patterns.take_while(move |it| start_of(*it).starts_with(prefix)))
    }

    /// The names that a run-time value after `prefix` can give. That value is a word, so `chip-`
    /// does not lead to `chip--warm`, though `top-` does to `top--1`.
    pub fn after_prefix<'a>(&'a self, prefix: &str) -> impl Iterator<Item = &'a T> {
        let goes_on_with_a_word = move |item: &&T| {
            let name = if item.is_pattern() { start_of(*item) } else { item.name() };
            !prefix.ends_with(['-', '_'])
                || !matches!(name.as_bytes()[prefix.len()..], [b'_', ..] | [b'-'] | [b'-', ..=b'/' | b':'.., ..])
        };
        // One `[class*="x"]` must not pass every prefix.
        let open = std::iter::once(prefix)
            .flat_map(|it| self.patterns_matching(it))
            .filter(|it| it.name().ends_with('*'));
        self.beginning_with(prefix).filter(goes_on_with_a_word).chain(open)
    }

    /// The patterns that would match if the right text came after `prefix`.
    pub fn leaving_room_for<'a>(&'a self, prefix: &str) -> impl Iterator<Item = &'a T> {
        let heads = (0..=prefix.len()).filter_map(|len| self.by_head.get(prefix.get(..len)?));
        heads.flatten().map(|&at| &self.patterns[at])
    }

    /// All that does for a class, the best first.
    pub fn meeting<'a>(
        &'a self,
        Requirement { text, is_prefix, stems, alternatives }: Requirement<'_>,
    ) -> impl Iterator<Item = Match<'a, T>> {
        let whole = (!is_prefix).then(|| self.matching(text)).into_iter().flatten();
        let begun = is_prefix.then(|| self.after_prefix(text)).into_iter().flatten();
        let itself = whole.chain(begun).chain(alternatives.iter().flat_map(|it| self.matching(it)));
        itself
            .map(Match::Itself)
            .chain(stems.iter().flat_map(|it| self.beginning_with(it)).map(Match::Extension))
    }
}

impl<'a, T> Match<'a, T> {
    pub fn item(&self) -> &'a T {
        let (Self::Itself(item) | Self::Extension(item)) = self;
        item
    }
}
