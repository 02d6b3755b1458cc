//! Finds the entry of `allow` that lets a class pass, and the entries of `allow` and `keep` that
//! nothing needs.

use super::finding::{Finding, Kind};
use super::{Index, Verdict};
use crate::class::{Catalog, DefinitionId, Named, Use};
use crate::evidence::Candidate;
use crate::outline::{Origin, Outline};
use crate::settings::Entry;
use crate::styles::Rule;
use bem_sheets::Match;
use bem_sheets::text::matches;
use rustc_hash::FxHashSet;

/// One class or `*` pattern in an `allow` setting, which lists the classes that need no rule. The
/// setting is a `define!`'s or the command's.
pub struct Allowed<'a> {
    entry: &'a Entry,
    /// The `define!` whose `allow` setting lists this class or pattern. It is `None` for the
    /// command's own `allow`, which applies to every call.
    definition_id: Option<DefinitionId>,
    /// Whether the user is told to remove this class or pattern from `allow` if no class needs it.
    is_reported: bool,
}

impl Named for Entry {
    fn name(&self) -> &str {
        &self.text
    }
}

impl Named for Allowed<'_> {
    fn name(&self) -> &str {
        &self.entry.text
    }
}

impl Allowed<'_> {
    fn holds_for(&self, used: &Use) -> bool {
        self.definition_id.is_none()
            || used.definition_id.is_none()
            || used.definition_id == self.definition_id
    }
}

/// Collects the classes and patterns that need no rule, from the `allow` setting of every `define!`
/// and of the command.
pub fn allowed<'a>(outline: &'a Outline<'a>) -> Catalog<Allowed<'a>> {
    let settings = &outline.project.settings;
    let of_definitions = outline.definitions.iter().flat_map(|definition| {
        let is_reported =
            definition.sheets.origin == Origin::Program && !settings.has_stylesheet_flag;
        definition.allow.iter().map(move |entry| Allowed {
            entry,
            definition_id: Some(definition.sheets.definition_id),
            is_reported,
        })
    });
    Catalog::new(of_definitions.chain(settings.allow.iter().map(|entry| Allowed {
        entry,
        definition_id: None,
        is_reported: true,
    })))
}

impl<'a> Index<'a> {
    /// Returns the class or pattern in an `allow` setting that lets a used class pass without a
    /// rule.
    pub(super) fn allowing(&self, used: &Use) -> Option<&'a Entry> {
        let written = self.best_match(&self.allow, used, |it| it.holds_for(used)).map(Match::item);
        let open = || {
            self.allow.leaving_room_for(&used.text).find(|it| used.is_prefix && it.holds_for(used))
        };
        written.or_else(open).map(|it| it.entry)
    }

    /// Returns whether exactly `text` is listed in the setting `allow` (classes that need no rule)
    /// or `keep` (rules that need no use).
    pub(super) fn has_entry(&self, text: &str) -> bool {
        self.allow.matching(text).any(|it| it.name() == text)
            || self.usage.keep.matching(text).any(|it| it.text == text)
    }

    /// Returns a finding for each entry that can be removed from an `allow` setting, which lists
    /// the classes that need no rule.
    ///
    /// An entry is needed while a class that it matches is used and has no rule, even if the class
    /// would pass for another reason. So an upgrade that passes more classes reports no new entry.
    pub(super) fn unneeded_allows(&self) -> Vec<Finding> {
        if self.allow.is_empty() {
            return Vec::new();
        }
        let (mut seen, mut needed) = (FxHashSet::default(), FxHashSet::default());
        let is_allowed = |it: &&Candidate<'_>| self.allow.matching(it.text).next().is_some();
        let candidates = self.evidence.candidates.iter().filter(is_allowed);
        let candidates: Vec<_> = candidates.map(Candidate::as_use).collect();
        for used in self.uses().chain(&candidates).filter(|it| {
            seen.insert((&it.text, it.is_prefix, &it.tail, it.definition_id, it.role, it.is_query))
        }) {
            // A run-time value could turn a prefix into any of these entries, whatever rules it
            // has.
            let open = self.allow.leaving_room_for(&used.text);
            let begun = self.allow.beginning_with(&used.text).chain(open);
            let flags =
                used.requirement().alternatives.iter().flat_map(|it| self.allow.matching(it));
            let possible = used.is_prefix.then(|| begun.chain(flags)).into_iter().flatten();
            let spellings = self.spellings(&used.text).filter(|_| self.lacks_a_sure_rule(used));
            let matching: Vec<_> = spellings.flat_map(|it| self.allow.matching(it)).collect();
            let extending = self.best_match(&self.allow, used, |it| it.holds_for(used));
            let extending = extending.filter(|it| {
                matches!(it, Match::Extension(_))
                    && matches!(self.verdict(used), Verdict::Allowed(_))
            });
            let entries = possible
                .chain(matching)
                .chain(extending.map(Match::item))
                .filter(|it| it.holds_for(used));
            needed.extend(entries.map(|it| std::ptr::from_ref(it.entry)));
        }
        let is_needed = |entry: &Entry| {
            needed.contains(&std::ptr::from_ref(entry))
                || self.evidence.unread.may_give(&entry.text).is_some()
                || self.is_written_without_a_rule(|it| matches(&entry.text, it))
        };
        let entries = self.allow.iter().filter(|it| it.is_reported).map(|it| it.entry);
        entries
            .filter(|it| self.is_in_sight(it) && !is_needed(it))
            .map(|it| Finding::of_entry(it, Kind::UnusedAllow))
            .collect()
    }

    /// Returns whether a class has no rule of its own, or only a rule that another checkout may
    /// lack. Such a class still needs to be listed in `allow` or in the baseline.
    pub(super) fn lacks_a_sure_rule(&self, used: &Use) -> bool {
        !matches!(self.verdict(used), Verdict::Rule(rule) if !rule.may_be_absent)
    }

    /// Returns a finding for each entry that can be removed from the `keep` setting, which lists
    /// the rules that need no use, because it matches no unused rule.
    pub(super) fn unneeded_keeps(&self) -> Vec<Finding> {
        if self.usage.keep.is_empty() {
            return Vec::new();
        }
        let of_rules = |rules: &mut dyn Iterator<Item = &'a Rule>| -> FxHashSet<_> {
            rules.flat_map(|it| self.usage.keeping(it)).map(std::ptr::from_ref).collect()
        };
        let (needed, matched) = (
            of_rules(&mut self.usage.unreferenced.iter().copied()),
            of_rules(&mut self.styles.rules.iter()),
        );
        let is_needed = |entry: &Entry| {
            // An entry that matches no rule may be for Tailwind's safelist, or for a stylesheet that
            // this run did not read.
            let is_for_elsewhere = (self.evidence.libraries.has_tailwind && !entry.is_pattern())
                || self.may_lack_rules();
            let address = std::ptr::from_ref(entry);
            let is_its = |rule: &&Rule| self.usage.keeping(rule).any(|it| std::ptr::eq(it, entry));
            needed.contains(&address)
                || (is_for_elsewhere && !matched.contains(&address))
                || (entry.is_pattern() && !self.styles.errors.is_empty())
                || self
                    .styles
                    .rules
                    .iter()
                    .filter(is_its)
                    .any(|it| self.lacks_a_plain_reference(it))
        };
        let unneeded =
            self.settings.keep.iter().filter(|it| self.is_in_sight(it) && !is_needed(it));
        unneeded.map(|it| Finding::of_entry(it, Kind::UnusedKeep)).collect()
    }

    /// Returns whether this run may have missed some CSS rules, because a stylesheet did not
    /// compile or may be in a package that `-p` left out.
    pub(super) fn may_lack_rules(&self) -> bool {
        !self.styles.errors.is_empty() || self.evidence.outline.project.files.layout.is_partial()
    }

    /// Returns whether this run read all the code that could need an entry of the `allow` or `keep`
    /// setting, so that the entry may be reported as unneeded. With `--stylesheet` in a subfolder,
    /// such code may be outside that folder.
    fn is_in_sight(&self, entry: &Entry) -> bool {
        !entry.span.has_line()
            || self.settings.workspace.as_ref().is_none_or(|it| it.root == self.settings.root)
    }
}
