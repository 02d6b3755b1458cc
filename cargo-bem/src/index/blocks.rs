//! The BEM blocks that the stylesheets have rules for.

use super::rules::RuleUsage;
use crate::evidence::Evidence;
use crate::text::USUAL_DELIMITERS;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// The BEM blocks that have rules, such as `card` for `.card__title`. They show whether an unknown
/// class belongs to the project, and not to a library.
pub struct Blocks<'a> {
    /// The texts that follow a block in its elements and modifiers, such as `__` and `--`.
    pub delimiters: BTreeSet<&'a str>,
    all: FxHashSet<&'a str>,
    /// The blocks that have a rule in one of the project's own stylesheets.
    own: FxHashSet<&'a str>,
}

impl<'a> Blocks<'a> {
    pub fn new(Evidence { outline, styles, .. }: &Evidence<'a>, usage: &RuleUsage<'_>) -> Self {
        let defined = outline.definitions.iter().flat_map(|it| &it.delimiters).map(String::as_str);
        let is_usual = styles.has_sheets_of(None) || outline.definitions.is_empty();
        let delimiters = defined.chain(USUAL_DELIMITERS.into_iter().filter(|_| is_usual)).collect();
        let (mut all, mut own) = (FxHashSet::default(), FxHashSet::default());
        for rule in styles.rules.iter() {
            let block = before_first(&delimiters, &rule.name).unwrap_or(&rule.name);
            all.insert(block);
            own.extend(usage.provenance_of(rule).is_reported().then_some(block));
        }
        Self { delimiters, all, own }
    }

    /// Returns the BEM block of an element or a modifier, such as `card` for `card__title`. Returns
    /// `None` if `class` has no delimiter.
    pub fn block_of<'t>(&self, class: &'t str) -> Option<&'t str> {
        before_first(&self.delimiters, class)
    }

    /// Returns the block of `class`, if the class is an element or a modifier of one of the
    /// project's own blocks.
    pub fn own_block_of<'t>(&self, class: &'t str) -> Option<&'t str> {
        self.block_of(class).filter(|block| self.own.contains(block))
    }

    /// Returns whether a word from an ordinary string is an element or a modifier of a block that
    /// has rules, and so is surely a class. Delimiters of one character do not count, because
    /// ordinary words have them too.
    pub fn is_surely_in_a_block(&self, word: &str) -> bool {
        let block = before_first(self.delimiters.iter().filter(|it| it.len() > 1), word);
        block.is_some_and(|block| self.all.contains(block))
    }
}

fn before_first<'d, 't>(
    delimiters: impl IntoIterator<Item = &'d &'d str>,
    class: &'t str,
) -> Option<&'t str> {
    delimiters.into_iter().filter_map(|it| class.find(it)).min().map(|at| &class[..at])
}
