//! The lines of a baseline that are no longer needed.
//!
//! A line stays while its class is used and has no rule, or while nothing uses its rule, whatever
//! else would now pass it. So a release that passes more does not fail a project over its baseline.

use super::Index;
use super::finding::{Finding, Kind};
use crate::styles::Rule;
use rustc_hash::FxHashSet;

impl Index<'_> {
    pub(super) fn outgrown_lines(&self) -> Vec<Finding> {
        let mut findings = self.outgrown_classes();
        let frozen = &self.styles.baseline.unused;
        let idle =
            self.idle.iter().filter(|it| !frozen.is_empty() && self.keeping(it).next().is_none());
        let still_unused: FxHashSet<_> = idle.map(|it| it.shown()).collect();
        // The sheet that has the rule may be in a package that was left out.
        let is_partial = self.evidence.outline.project.files.layout.is_partial();
        let is_out_of_sight =
            |name: &str| is_partial && self.styles.rules.matching(name).next().is_none();
        for (name, spans) in frozen {
            if !still_unused.contains(name) && !self.has_entry(name) && !is_out_of_sight(name) {
                findings.extend(spans.iter().map(|span| Finding::new(span, Kind::Outgrown, name)));
            }
        }
        findings
    }

    fn outgrown_classes(&self) -> Vec<Finding> {
        let lines = &self.styles.baseline.missing;
        let frozen: FxHashSet<_> = lines.iter().map(Rule::text).collect();
        let uses =
            self.uses().filter(|it| frozen.contains(&*it.text) && self.lacks_a_sure_rule(it));
        let needed: FxHashSet<_> = uses.map(|it| &*it.text).collect();
        let finding = |line: &Rule| {
            let is_its_rule = |rule: &Rule| {
                !rule.is_pattern
                    && !rule.may_be_absent
                    && (line.is_pattern || rule.name == line.name)
            };
            let kind = match () {
                () if needed.contains(line.text()) => return None,
                () if !self.is_in_use(line) => Kind::Unused,
                () if self
                    .styles
                    .rules
                    .beginning_with(line.text())
                    .next()
                    .is_some_and(is_its_rule) =>
                {
                    Kind::Outgrown
                }
                () => return None,
            };
            Some(Finding::of_rule(line, kind))
        };
        lines.iter().filter_map(finding).collect()
    }
}
