//! Whether a rule may do without a use, and why. `docs/command.md` lists the same reasons.

use super::Index;
use crate::settings::Entry;
use crate::source::{Provenance, SourceId, Span};
use crate::styles::{Rule, UnderBanner};
use rustc_hash::{FxHashMap, FxHashSet};

/// Unused classes under a banner that is a mere title. With fewer, the sheet is the project's own.
const FEWEST_IN_A_LIBRARY: usize = 10;

/// The first of these that holds.
#[derive(Clone, Copy)]
pub enum RuleVerdict<'a> {
    /// It has a trace.
    InUse,
    /// It stands only in `:not()`, or only lends its name to a `&-suffix`.
    NeedsNoUse,
    Kept(&'a Entry),
    NotOwn(Provenance),
    /// This line of the baseline has it.
    Frozen(&'a Span),
    Unused,
}

impl<'a> Index<'a> {
    pub fn rule_verdict(&self, rule: &Rule) -> RuleVerdict<'a> {
        let frozen = || self.styles.baseline.unused.get(&rule.shown())?.first();
        match (self.keeping(rule).next(), self.provenance_of(rule)) {
            _ if self.has_reference(rule) => RuleVerdict::InUse,
            _ if !rule.needs_use => RuleVerdict::NeedsNoUse,
            (Some(entry), _) => RuleVerdict::Kept(entry),
            (None, Provenance::Own) => frozen().map_or(RuleVerdict::Unused, RuleVerdict::Frozen),
            (None, provenance) => RuleVerdict::NotOwn(provenance),
        }
    }

    fn has_reference(&self, rule: &Rule) -> bool {
        self.references.has_any_of(rule) || self.evidence.unread.may_give(&rule.name).is_some()
    }

    /// Whether it passes with no help from `keep` or a baseline.
    pub(super) fn is_in_use(&self, rule: &Rule) -> bool {
        !rule.needs_use || self.has_reference(rule)
    }

    pub fn provenance_of(&self, rule: &Rule) -> Provenance {
        if self.copied.contains(&rule.span.source.id()) {
            Provenance::CopiedLibrary
        } else {
            rule.provenance
        }
    }

    /// The entries of `keep` that match it.
    pub fn keeping(&self, rule: &Rule) -> impl Iterator<Item = &'a Entry> {
        let names = [&rule.name, rule.name.trim_start_matches('*')];
        names.into_iter().flat_map(|name| self.keep.matching(name)).copied()
    }

    /// Those that are unused, whatever a baseline says.
    pub(super) fn dead_rules(&self) -> impl Iterator<Item = &'a Rule> {
        self.idle.iter().copied().filter(|it| {
            self.provenance_of(it) == Provenance::Own && self.keeping(it).next().is_none()
        })
    }

    /// The sheets under a banner whose classes are mostly unused. A project's own may have a banner too.
    pub(super) fn copies(&self) -> FxHashSet<SourceId> {
        let families = &self.styles.under_banners;
        if families.is_empty() {
            return FxHashSet::default();
        }
        let (all, idle) =
            (names_by_sheet(self.styles.rules.iter()), names_by_sheet(self.idle.iter().copied()));
        let count = |names: &FxHashMap<_, FxHashSet<_>>, family: &FxHashSet<SourceId>| -> usize {
            family.iter().filter_map(|sheet| names.get(sheet)).map(FxHashSet::len).sum()
        };
        let is_copy = |UnderBanner { sheets, is_signed }: &&UnderBanner| {
            let unused = count(&idle, sheets);
            2 * unused > count(&all, sheets) && (*is_signed || unused >= FEWEST_IN_A_LIBRARY)
        };
        families.iter().filter(is_copy).flat_map(|it| &it.sheets).copied().collect()
    }

    /// How many different classes each sheet has.
    pub fn sizes_of_sheets(&self) -> FxHashMap<SourceId, usize> {
        names_by_sheet(self.styles.rules.iter())
            .into_iter()
            .map(|(sheet, names)| (sheet, names.len()))
            .collect()
    }
}

fn names_by_sheet<'a>(
    rules: impl Iterator<Item = &'a Rule>,
) -> FxHashMap<SourceId, FxHashSet<&'a str>> {
    let mut names = FxHashMap::<_, FxHashSet<_>>::default();
    rules.for_each(|rule| _ = names.entry(rule.span.source.id()).or_default().insert(&*rule.name));
    names
}
