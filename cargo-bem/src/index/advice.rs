//! What a name was meant to be, and how likely a finding is to be a bug that shows.

use super::Index;
use super::finding::{Finding, Kind};
use super::judge::Verdict;
use crate::class::{Confidence, Typo, TypoIndex, Use};
use crate::source::Provenance;

pub struct Advice {
    /// As it would be shown.
    pub meant: Option<String>,
    /// Why a rule may not have been seen.
    pub cause: Option<String>,
    pub rank: Rank,
}

/// From the likeliest bug.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// A slip for a rule that nothing uses, which is all but sure.
    TypoOfUnusedRule,
    Typo,
    /// A class that is there to change a look.
    ChangesLook,
    /// Any other missing class. Most are hooks and leftovers.
    Missing,
    Unused,
}

impl Index<'_> {
    /// `changes_look` is whether the class is there for that at any of its places.
    pub fn advice(&self, finding: &Finding, changes_look: bool) -> Advice {
        if finding.kind != Kind::Missing {
            let meant = (finding.kind == Kind::Unused && !finding.is_prefix)
                .then(|| self.used_class_near(&finding.class))
                .flatten();
            return Advice {
                rank: if meant.is_some() { Rank::Typo } else { Rank::Unused },
                meant,
                cause: None,
            };
        }
        let text = self.spellings(&finding.class).next_back().unwrap_or_default();
        let meant = if finding.is_prefix { self.prefix_near(text) } else { self.class_near(text) };
        let rank = match meant {
            Some(name) if self.is_dead(name, finding.is_prefix) => Rank::TypoOfUnusedRule,
            Some(_) => Rank::Typo,
            None if changes_look => Rank::ChangesLook,
            None => Rank::Missing,
        };
        let cause = self.styles.cause_of_missing(text);
        // Tailwind's variants come before it.
        let shown = finding.shown();
        let meant = meant
            .zip(shown.rsplit_once(text))
            .map(|(name, (before, after))| [before, name, after].concat());
        Advice { meant, cause, rank }
    }

    fn is_dead(&self, name: &str, is_prefix: bool) -> bool {
        if is_prefix {
            self.styles.rules.after_prefix(name).any(|it| self.dead.contains(&*it.name))
        } else {
            self.dead.contains(name)
        }
    }

    /// The names among the rules that `text` may be a slip for.
    pub(super) fn typos_for(&self, text: &str) -> Vec<Typo<'_>> {
        let typos = self.styles.typos();
        typos.of(text, |word| typos.count_of(word) > 0)
    }

    fn class_near(&self, text: &str) -> Option<&str> {
        let mut typos = self.typos_for(text);
        typos.retain(|it| it.confidence > Confidence::Faint);
        let best = typos.iter().find(|it| self.dead.contains(it.meant)).or(typos.first());
        best.map(|it| it.meant).or_else(|| self.commoner_class_near(text))
    }

    fn prefix_near(&self, text: &str) -> Option<&str> {
        let typos = self.styles.prefix_typos();
        // `menu-item` is no sign that `menu--*` was meant to be `menu-*`.
        let stem = text.trim_end_matches(['-', '_']);
        let is_other_name = |it: &Typo<'_>| {
            it.meant.trim_end_matches(['-', '_']) != stem
                || it.meant.starts_with(text)
                || self.is_dead(it.meant, true)
        };
        let mut all = typos.of(text, |word| typos.count_of(word) > 0).into_iter();
        all.find(|it| {
            it.confidence > Confidence::Faint
                && is_other_name(it)
                && (text.len() > stem.len() || it.confidence != Confidence::Respelt)
        })
        .map(|it| it.meant)
    }

    fn typos_of_uses(&self) -> &TypoIndex {
        let whole =
            self.evidence.uses.iter().filter(|it| !it.is_prefix && it.provenance.is_reported());
        self.typos_of_uses.get_or_init(|| {
            TypoIndex::new(whole.filter_map(|it| self.spellings(&it.text).next_back()))
        })
    }

    /// A class that the project uses more often, and that `text` is surely a slip for.
    fn commoner_class_near(&self, text: &str) -> Option<&str> {
        let libraries = &self.evidence.libraries;
        libraries.tailwind.as_ref().or(libraries.unread.first())?;
        let of_uses = self.typos_of_uses();
        // The name itself is among the uses, so its word must be in one more.
        let typos = of_uses
            .of(text, |word| of_uses.count_of(word) > 1 || self.styles.typos().count_of(word) > 0);
        let count = |class| self.references.uses_of(class).count();
        typos
            .into_iter()
            .find(|it| it.confidence == Confidence::Sure && count(it.meant) > count(text).max(1))
            .map(|it| it.meant)
    }

    /// Whether no library would have this class, as it is so near to one of the project's.
    pub(super) fn is_sure_typo(&self, used: &Use) -> bool {
        let text = self.spellings(&used.text).next_back().unwrap_or_default();
        if used.is_prefix {
            return false;
        }
        if let Some(known) = self.sure_typos.borrow().get(text) {
            return *known;
        }
        let is_own = |class: &str| {
            self.styles.rules.matching(class).any(|it| self.provenance_of(it) == Provenance::Own)
        };
        // A rule that nothing uses is evidence too.
        let is_sure = |typo: &Typo<'_>| match typo.confidence {
            Confidence::Sure => is_own(typo.meant),
            Confidence::Likely => self.dead.contains(typo.meant) && text.contains(['-', '_']),
            Confidence::Faint | Confidence::Respelt => false,
        };
        let is_sure =
            self.typos_for(text).iter().any(is_sure) || self.commoner_class_near(text).is_some();
        self.sure_typos.borrow_mut().insert(text.into(), is_sure);
        is_sure
    }

    /// The class that a dead rule was meant for. One that is missing has its own finding to say so.
    fn used_class_near(&self, rule: &str) -> Option<String> {
        let of_uses = self.typos_of_uses();
        let is_reported = |class| {
            self.references.uses_of(class).any(|it| matches!(self.verdict(it), Verdict::Missing))
        };
        let typos = of_uses.of(rule, |word| of_uses.count_of(word) > 0);
        typos
            .into_iter()
            .find(|it| {
                it.confidence > Confidence::Faint
                    && !is_reported(it.meant)
                    && !rule.ends_with(['-', '_'])
            })
            .map(|it| it.meant.into())
    }
}
