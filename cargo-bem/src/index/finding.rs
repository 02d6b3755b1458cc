//! Lists the findings: each missing class and each unused rule, at its span.

use super::Index;
use super::judge::Verdict;
use crate::class::{Role, Use};
use crate::settings::Entry;
use crate::source::Span;
use crate::styles::Rule;
use crate::text::{USUAL_DELIMITERS, starred};
use rustc_hash::FxHashSet;

/// The kind of mistake that a finding reports.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// The code uses a class that has no CSS rule.
    Missing,
    /// A stylesheet has a rule for a class that no code uses.
    Unused,
    /// A line of the baseline, the file of accepted mistakes, lists a mistake that has since been
    /// fixed.
    Outgrown,
    /// An entry can be removed from the `allow` setting, which lists the classes that need no rule.
    UnusedAllow,
    /// An entry can be removed from the `keep` setting, which lists the rules that need no use.
    UnusedKeep,
}

/// One mistake that the check reports, such as a class without a rule or an unused rule, with its
/// location.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub span: Span,
    pub kind: Kind,
    pub class: String,
    pub is_prefix: bool,
    /// Whether the class was meant to change an element's look, which moves it up in the report.
    /// That holds for a modifier, and for a class with a run-time value or under a condition.
    pub changes_look: bool,
    /// The enum variants and struct fields that produce a class without a rule, such as
    /// `Size::Huge`, so that the report can name them.
    pub members: Vec<String>,
}

impl Finding {
    fn of_use(used: &Use) -> Self {
        let [_, modifier_delimiter] = USUAL_DELIMITERS;
        let is_state = used.text.contains(modifier_delimiter)
            || ["is-", "has-"].iter().any(|it| used.text.starts_with(it));
        let changes_look =
            used.is_prefix || used.is_conditional || used.role == Role::Modifier || is_state;
        Self {
            is_prefix: used.is_prefix,
            changes_look,
            members: used.producer().map(|it| it.members.clone()).unwrap_or_default(),
            ..Self::new(&used.span, Kind::Missing, &used.text)
        }
    }

    pub(super) fn of_rule(rule: &Rule, kind: Kind) -> Self {
        Self { is_prefix: rule.is_prefix(), ..Self::new(&rule.span, kind, rule.text()) }
    }

    pub(super) fn of_entry(entry: &Entry, kind: Kind) -> Self {
        Self::new(&entry.span, kind, &entry.text)
    }

    pub(super) fn new(span: &Span, kind: Kind, class: &str) -> Self {
        Self {
            span: span.clone(),
            kind,
            class: class.into(),
            is_prefix: false,
            changes_look: false,
            members: Vec::new(),
        }
    }

    /// Returns whether this finding makes `check` fail.
    pub fn is_error(&self, deny_unused: bool) -> bool {
        deny_unused || self.kind == Kind::Missing
    }

    /// Returns the class as reports show it. If only its start is known, it ends in `*`, as in
    /// `chip-*`.
    pub fn shown(&self) -> String {
        starred(&self.class, self.is_prefix)
    }
}

impl Index<'_> {
    /// Returns the finding for a class that has no rule. It shows the text after a run-time value,
    /// as in `ink--*-drak`, only if that text is the reason.
    fn missing(&self, used: &Use) -> Finding {
        let without_tail = || Use { tail: String::new(), ..used.clone() };
        if used.tail.is_empty() || matches!(self.verdict(&without_tail()), Verdict::Missing) {
            return Finding::of_use(used);
        }
        Finding { class: used.pattern(), is_prefix: false, ..Finding::of_use(used) }
    }

    /// Returns the mistakes to report, such as classes without a rule and unused rules, sorted by
    /// span. Only the spans that pass `wanted` count, and a class is reported once for each line.
    pub fn findings(&self, wanted: impl Fn(&Span) -> bool) -> Vec<Finding> {
        let uses = self
            .checked_uses()
            .filter(|it| wanted(&it.span) && matches!(self.verdict(it), Verdict::Missing));
        let rules = self.usage.unused.iter().filter(|it| wanted(&it.span));
        let rules = rules.map(|it| Finding::of_rule(it, Kind::Unused));
        let unused = rules.chain(self.unneeded_allows()).chain(self.unneeded_keeps());
        let unused = unused.filter(|it| !self.styles.baseline.unused.contains_key(&it.shown()));
        let mut findings: Vec<_> =
            uses.map(|it| self.missing(it)).chain(unused).chain(self.outgrown_lines()).collect();
        findings.retain(|it| wanted(&it.span));
        findings.sort_unstable();
        // Where one word is both a whole class and a prefix, only the whole class is reported.
        findings.dedup_by(|a, b| (&a.span, &a.class) == (&b.span, &b.class));
        let mut seen = FxHashSet::default();
        findings.retain(|it| seen.insert((it.span.source.id(), it.span.line(), it.shown())));
        findings
    }
}
