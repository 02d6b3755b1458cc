//! Counts every checked class by its outcome, so that the last line of `check` shows how much a
//! pass is worth.

use super::{Index, Verdict};
use rustc_hash::{FxHashMap, FxHashSet};

/// The counts of classes and files that the last line of `cargo bem check` shows.
pub struct Tally<'a> {
    /// How each class fared in the check, at its worst use. The key is the class's text, and
    /// whether a run-time value follows that text.
    outcomes: FxHashMap<(&'a str, bool), Outcome>,
    /// The number of files in which at least one class was checked.
    pub files: usize,
    /// The number of files that were taken for third-party code.
    pub third_party_files: usize,
}

/// The heading under which a class is counted in the last line of `cargo bem check`, such as "with
/// a rule" or "missing". The most favourable outcome sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    WithRule,
    /// The class needs no rule, because it is marked as unstyled, or some code selects it, or
    /// another program reads it.
    NeedsNoRule,
    InLibrary,
    Allowed,
    InBaseline,
    Unchecked,
    MaybeInBrokenSheet,
    Missing,
}

impl Outcome {
    pub(super) fn of(verdict: Verdict<'_>) -> Self {
        match verdict {
            Verdict::Rule(_) | Verdict::Extended(_) | Verdict::Spread | Verdict::Inline(_) => {
                Self::WithRule
            }
            Verdict::Unstyled | Verdict::Selected(_) | Verdict::ReadBy(_) => Self::NeedsNoRule,
            Verdict::InLibrary(_) => Self::InLibrary,
            Verdict::Allowed(_) => Self::Allowed,
            Verdict::InBaseline(_) => Self::InBaseline,
            Verdict::Unchecked(_) => Self::Unchecked,
            Verdict::MaybeInBrokenSheet => Self::MaybeInBrokenSheet,
            Verdict::Missing => Self::Missing,
        }
    }
}

impl<'a> Tally<'a> {
    /// Returns the number of different classes that were checked.
    pub fn classes(&self) -> usize {
        self.outcomes.len()
    }

    /// Returns the classes that fared this way in the check, such as those without a rule, in no
    /// particular order.
    pub fn with(&self, outcome: Outcome) -> impl Iterator<Item = &'a str> {
        self.outcomes.iter().filter(move |(_, it)| **it == outcome).map(|((class, _), _)| *class)
    }
}

impl Index<'_> {
    /// Counts the checked classes and their files, for the last line of `cargo bem check`.
    pub fn tally(&self) -> Tally<'_> {
        let (mut outcomes, mut files) = (FxHashMap::default(), FxHashSet::default());
        for used in self.checked_uses() {
            let worst = outcomes.entry((&*used.text, used.is_prefix)).or_insert(Outcome::WithRule);
            *worst = Outcome::of(self.verdict(used)).max(*worst);
            files.insert(used.span.source.id());
        }
        for candidate in &self.evidence.candidates {
            let is_known = outcomes.contains_key(&(candidate.text, false));
            if is_known || self.styles.rules.matching(candidate.text).next().is_some() {
                outcomes.entry((candidate.text, false)).or_insert(Outcome::WithRule);
                files.insert(candidate.file());
            }
        }
        let sheets = self.styles.sheets.values().map(|it| it.provenance);
        let sources = self.evidence.outline.files.iter().map(|it| it.provenance);
        let marked = sheets.chain(sources).filter(|it| it.is_third_party()).count();
        let copied = self.styles.sheets.values().filter(|it| {
            !it.provenance.is_third_party() && self.usage.copied.contains(&it.source.id())
        });
        Tally { outcomes, files: files.len(), third_party_files: marked + copied.count() }
    }
}
