//! Suggests the name that a typo was meant to be, and ranks findings by how likely they are to be
//! visible bugs.

use super::Index;
use super::finding::{Finding, Kind};
use super::judge::Verdict;
use crate::class::{Confidence, Typo, TypoIndex, Use};
use crate::source::Span;
use crate::text::starred;
use bem_sheets::{AssumedValue, RuleSet};

/// The help that is printed with a missing class or an unused rule, and how early in the report it
/// is listed.
pub struct Advice {
    /// The name for "did you mean", as the report shows it.
    pub meant: Option<String>,
    /// For a class without a rule, a reason why its rule may exist and not have been read.
    pub cause: Option<String>,
    pub rank: Rank,
}

/// How likely a finding is to be a visible bug. The likeliest rank sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// The class is a typo of a rule that nothing uses, which is almost certainly a bug.
    TypoOfUnusedRule,
    Typo,
    /// The class has no rule, and was meant to change an element's look, as a modifier is. So that
    /// change is probably not visible.
    ChangesLook,
    /// The class has no rule, and nothing suggests a visible bug. Most such classes are hooks for
    /// scripts, or leftovers.
    Missing,
    Unused,
}

impl Index<'_> {
    /// Returns the "did you mean" for a reported mistake, and how likely it is to be a visible bug.
    /// `changes_look` must be true if [`Finding::changes_look`] is true for any finding of the same
    /// class.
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
        let meant = self.suggestion(&finding.class, finding.is_prefix);
        let near = meant.as_ref().and_then(|_| self.name_near(text, finding.is_prefix));
        let meant = meant.or_else(|| self.pattern_near(&finding.class));
        let rank = match near.or(meant.as_deref()) {
            Some(name) if self.is_unused(name, finding.is_prefix) => Rank::TypoOfUnusedRule,
            Some(_) => Rank::Typo,
            None if changes_look => Rank::ChangesLook,
            None => Rank::Missing,
        };
        Advice { meant, cause: self.styles.cause_of_missing(text), rank }
    }

    /// Returns the "did you mean" for a class or a prefix that has no rule. The suggestion keeps
    /// Tailwind's variants: `md:titel` becomes `md:title`.
    pub fn suggestion(&self, class: &str, is_prefix: bool) -> Option<String> {
        let text = self.spellings(class).next_back()?;
        let (before, after) = class.rsplit_once(text)?;
        Some(starred(&[before, self.name_near(text, is_prefix)?, after].concat(), is_prefix))
    }

    /// Returns the suggestion for a typo after a run-time value. With the rule `.ink--red-dark`,
    /// `ink--*-drak` becomes `ink--*-dark`.
    fn pattern_near(&self, pattern: &str) -> Option<String> {
        /// The most rules whose endings are compared.
        const MOST_RULES: usize = 1000;
        let (prefix, tail) = pattern.split_once('*')?;
        let rules = self.styles.rules.beginning_with(prefix).filter(|it| !it.is_pattern);
        let rests = rules.take(MOST_RULES).map(|it| &it.name[prefix.len()..]);
        let endings = TypoIndex::new(
            rests.flat_map(|rest| rest.match_indices(['-', '_']).map(|(at, _)| &rest[at..])),
        );
        let typos = endings.of(tail, |word| endings.count_of(word) > 0);
        typos
            .iter()
            .find(|it| it.confidence > Confidence::Faint)
            .map(|it| format!("{prefix}*{}", it.meant))
    }

    fn name_near(&self, text: &str, is_prefix: bool) -> Option<&str> {
        if is_prefix { self.prefix_near(text) } else { self.class_near(text) }
    }

    fn inline_names(&self) -> impl Iterator<Item = &str> {
        self.evidence.inline_rules.iter().filter(|it| !it.is_pattern).map(|it| &*it.name)
    }

    /// Returns whether the rule `name` is unused, which makes it a likelier target of a typo. With
    /// `is_prefix`, returns whether any rule that begins with `name` is unused.
    fn is_unused(&self, name: &str, is_prefix: bool) -> bool {
        if is_prefix {
            let mut rules = self.styles.rules.after_prefix(name, AssumedValue::Word);
            rules.any(|it| self.usage.unused_names.contains(&*it.name))
        } else {
            self.usage.unused_names.contains(name)
        }
    }

    /// Returns the class that `text` is most likely a typo of. An unused rule is preferred.
    fn class_near(&self, text: &str) -> Option<&str> {
        let inline = self.typos_of_inline.get_or_init(|| TypoIndex::new(self.inline_names()));
        let mut typos = typos_among([self.styles.typos(), inline], text);
        typos.retain(|it| it.confidence > Confidence::Faint);
        let best =
            typos.iter().find(|it| self.usage.unused_names.contains(it.meant)).or(typos.first());
        best.map(|it| it.meant).or_else(|| self.commoner_class_near(text))
    }

    /// Returns the "did you mean" for the text before a run-time value. With the rule
    /// `.button--red`, `buton--` becomes `button--`.
    fn prefix_near(&self, text: &str) -> Option<&str> {
        let inline =
            self.prefix_typos_of_inline.get_or_init(|| TypoIndex::of_starts(self.inline_names()));
        // `menu-item` is no sign that `menu--*` was meant to be `menu-*`.
        let stem = text.trim_end_matches(['-', '_']);
        let is_other_name = |it: &Typo<'_>| {
            it.meant.trim_end_matches(['-', '_']) != stem
                || it.meant.starts_with(text)
                || self.is_unused(it.meant, true)
        };
        let mut all = typos_among([self.styles.prefix_typos(), inline], text).into_iter();
        all.find(|it| {
            it.confidence > Confidence::Faint
                && is_other_name(it)
                && (text.len() > stem.len() || it.confidence != Confidence::Respelt)
        })
        .map(|it| it.meant)
    }

    /// Returns the classes that the project's own code uses, indexed for finding typos.
    fn typos_of_uses(&self) -> &TypoIndex {
        let whole =
            self.evidence.uses.iter().filter(|it| !it.is_prefix && it.provenance.is_reported());
        self.typos_of_uses.get_or_init(|| {
            TypoIndex::new(whole.filter_map(|it| self.spellings(&it.text).next_back()))
        })
    }

    /// Returns a class that the project uses more often than `text`, and that `text` is surely a
    /// typo of. This evidence is only needed where some rules cannot be read.
    fn commoner_class_near(&self, text: &str) -> Option<&str> {
        let libraries = &self.evidence.libraries;
        if libraries.tailwind.is_none()
            && libraries.unread.is_empty()
            && self.styles.errors.is_empty()
        {
            return None;
        }
        let of_uses = self.typos_of_uses();
        // `text` is itself among the uses, so a word is deliberate only if a second name has it.
        let typos = of_uses
            .of(text, |word| of_uses.count_of(word) > 1 || self.styles.typos().count_of(word) > 0);
        let count = |class| self.usage.references.uses_of(class).count();
        typos
            .into_iter()
            .find(|it| it.confidence == Confidence::Sure && count(it.meant) > count(text).max(1))
            .map(|it| it.meant)
    }

    /// Returns whether a class is so close to one of the project's classes that it must be a typo,
    /// and not a library's class.
    pub(super) fn is_sure_typo(&self, used: &Use) -> bool {
        let text = self.spellings(&used.text).next_back().unwrap_or_default();
        if used.is_prefix {
            return false;
        }
        if let Some(known) = self.sure_typos.borrow().get(text) {
            return *known;
        }
        let is_own = |class: &str| {
            self.styles.rules.matching(class).any(|it| self.usage.provenance_of(it).is_reported())
        };
        // A weaker resemblance is enough if nothing uses the rule.
        let is_sure = |typo: &Typo<'_>| match typo.confidence {
            Confidence::Sure => is_own(typo.meant),
            Confidence::Likely => {
                self.usage.unused_names.contains(typo.meant) && text.contains(['-', '_'])
            }
            Confidence::Faint | Confidence::Respelt => false,
        };
        let is_sure = self.styles.rules_near(text).iter().any(is_sure)
            || self.commoner_class_near(text).is_some();
        self.sure_typos.borrow_mut().insert(text.into(), is_sure);
        is_sure
    }

    /// Returns the used class that an unused rule was probably written for. Unless the typo is sure,
    /// that class must have no rule. A missing class is not suggested, because its own finding
    /// already names the rule.
    pub(super) fn used_class_near(&self, rule: &str) -> Option<String> {
        let of_uses = self.typos_of_uses();
        let is_meant = |typo: &Typo<'_>| {
            let mut verdicts = self.usage.references.uses_of(typo.meant).map(|it| self.verdict(it));
            let has_rule =
                || !self.rules_for(&Use::of_class(typo.meant, Span::somewhere_in(""))).is_empty();
            typo.confidence > Confidence::Faint
                && (typo.confidence == Confidence::Sure || !has_rule())
                && !verdicts.any(|it| matches!(it, Verdict::Missing))
        };
        let typos = of_uses.of(rule, |word| of_uses.count_of(word) > 0);
        typos
            .into_iter()
            .find(is_meant)
            .filter(|_| !rule.ends_with(['-', '_']))
            .map(|it| it.meant.into())
    }
}

/// Returns the class names in either index that `text` may be a typo of, the surest first.
fn typos_among<'t>(indexes: [&'t TypoIndex; 2], text: &str) -> Vec<Typo<'t>> {
    let is_meant = |word: &str| indexes.iter().any(|it| it.count_of(word) > 0);
    let mut typos: Vec<_> = indexes.iter().flat_map(|it| it.of(text, is_meant)).collect();
    typos.sort_by_key(|it| std::cmp::Reverse(it.confidence));
    typos
}
