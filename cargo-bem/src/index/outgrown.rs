//! Finds the lines of a baseline that are no longer needed.
//!
//! A line is needed while its class is used and has no rule, or while nothing uses its rule, even
//! if the class or the rule would now pass for another reason. So an upgrade that passes more does
//! not fail a project because of its baseline.

use super::Index;
use super::finding::{Finding, Kind};
use crate::styles::Rule;
use rustc_hash::FxHashSet;

impl Index<'_> {
    /// Returns a finding for each line that can be deleted from the baseline, the file of accepted
    /// mistakes.
    pub(super) fn outgrown_lines(&self) -> Vec<Finding> {
        let mut findings = self.outgrown_classes();
        let in_baseline = &self.styles.baseline.unused;
        let unreferenced = self.usage.unreferenced.iter().filter(|_| !in_baseline.is_empty());
        let unkept = unreferenced.filter(|it| self.usage.keeping(it).next().is_none());
        let still_unused: FxHashSet<_> = unkept.map(|it| it.shown()).collect();
        let may_be_needed = |name: &str| {
            let mut rules = self.styles.rules.matching(name).peekable();
            (self.may_lack_rules() && rules.peek().is_none())
                || rules.any(|it| {
                    it.shown() == name
                        && self.usage.keeping(it).next().is_none()
                        && self.lacks_a_plain_reference(it)
                })
        };
        for (name, spans) in in_baseline {
            if !still_unused.contains(name) && !self.has_entry(name) && !may_be_needed(name) {
                findings.extend(spans.iter().map(|span| Finding::new(span, Kind::Outgrown, name)));
            }
        }
        findings
    }

    /// Returns a finding for each class that the baseline accepts as having no rule, but that now
    /// has a rule or is no longer used.
    fn outgrown_classes(&self) -> Vec<Finding> {
        let lines = &self.styles.baseline.missing;
        let in_baseline: FxHashSet<_> = lines.iter().map(Rule::text).collect();
        let mut needed = FxHashSet::default();
        for used in self.uses().filter(|_| !lines.is_empty()) {
            let with_tail = (!used.tail.is_empty()).then(|| used.pattern());
            let names =
                [Some(&used.text), with_tail.as_ref(), used.producer().map(|it| &it.prefix)];
            let listed = names.into_iter().filter_map(|name| in_baseline.get(name?.as_str()));
            needed.extend(listed.filter(|_| self.lacks_a_sure_rule(used)).copied());
        }
        let finding = |line: &Rule| {
            let is_its_rule = |rule: &Rule| {
                !rule.is_pattern
                    && !rule.may_be_absent
                    && (line.is_pattern || rule.name == line.name)
            };
            let first_rule = self.styles.rules.beginning_with(line.text()).next();
            if !self.usage.references.keep_in_use(line) {
                let is_written = self.is_written_without_a_rule(|it| it == line.name);
                return (!is_written).then(|| Finding::of_rule(line, Kind::Unused));
            }
            first_rule.is_some_and(is_its_rule).then(|| Finding::of_rule(line, Kind::Outgrown))
        };
        lines.iter().filter(|line| !needed.contains(line.text())).filter_map(finding).collect()
    }
}
