//! Which words of any string look so like the sheets' classes that they are taken for some.

use super::Index;
use crate::class::{Confidence, Typo, Use};
use crate::source::Provenance;
use crate::text::transition_name;
use rustc_hash::{FxHashMap, FxHashSet};

/// A name that some rule has before its first delimiter, or with none.
#[derive(Clone, Copy, Default)]
pub struct Block {
    is_own: bool,
}

impl Index<'_> {
    pub(super) fn likely_classes(&self) -> Vec<Use> {
        let dead: FxHashSet<_> =
            self.dead.iter().map(|it| transition_name(it).unwrap_or(it)).collect();
        let mut verdicts = FxHashMap::default();
        let candidates = self.evidence.candidates.iter().filter(|candidate| {
            *verdicts.entry((candidate.text, candidate.is_prefix)).or_insert_with(|| {
                let is_typo = || {
                    !candidate.is_prefix
                        && !dead.is_empty()
                        && self.is_typo_of(candidate.text, |it| dead.contains(it))
                };
                !self.begins_a_class(candidate.text)
                    && (self.extends_a_block(candidate.text) || is_typo())
            })
        });
        // A class that code looks for and nothing gives may be any program's, unless it is near a rule.
        let sought = self.evidence.sought.iter().filter(|it| {
            it.provenance.is_reported()
                && !it.is_prefix
                && it.text.contains(['-', '_'])
                && self.references.uses_of(&it.text).next().is_none()
                && !self.begins_a_class(&it.text)
                && self.is_typo_of(&it.text, |_| true)
        });
        candidates.map(crate::evidence::Candidate::as_use).chain(sought.cloned()).collect()
    }

    /// Whether it is a class, or more may be added to make one.
    fn begins_a_class(&self, text: &str) -> bool {
        let rules = &self.styles.rules;
        rules.matching(text).next().is_some()
            || ["-", "_"]
                .iter()
                .any(|joint| rules.beginning_with(&[text, joint].concat()).next().is_some())
    }

    /// After one `_` or `-`, any word could follow, so those delimiters do not count.
    fn extends_a_block(&self, text: &str) -> bool {
        let block =
            self.delimiters.iter().filter(|it| it.len() > 1).filter_map(|it| text.find(it)).min();
        block.is_some_and(|end| self.block(&text[..end]).is_some())
    }

    pub(super) fn extends_own_block(&self, class: &str) -> bool {
        self.block_of(class).and_then(|name| self.block(name)).is_some_and(|it| it.is_own)
    }

    fn block(&self, name: &str) -> Option<Block> {
        let blocks = self.blocks.get_or_init(|| {
            let mut blocks = FxHashMap::<_, Block>::default();
            for rule in self.styles.rules.iter() {
                let name = &*rule.name;
                blocks.entry(self.block_of(name).unwrap_or(name)).or_default().is_own |=
                    self.provenance_of(rule) == Provenance::Own;
            }
            blocks.into_iter().map(|(name, block)| (name.into(), block)).collect()
        });
        blocks.get(name).copied()
    }

    /// `user_name` beside `.user-name` is a key or a field, and `userName` is too.
    fn is_typo_of(&self, text: &str, counts: impl Fn(&str) -> bool) -> bool {
        let is_one_edit = |typo: &Typo<'_>| {
            typo.confidence != Confidence::Respelt
                || (typo.meant.len().abs_diff(text.len()) == 1
                    && !text.contains(char::is_uppercase))
        };
        self.typos_for(text).iter().any(|typo| counts(typo.meant) && is_one_edit(typo))
    }
}
