//! Collects the rules, uses and verdicts of one class, for `find` and the language server.

use super::references::letters;
use super::tally::Outcome;
use super::{Index, Reference, RuleVerdict, Verdict};
use crate::class::Use;
use crate::evidence::MentionKind;
use crate::source::Span;
use crate::styles::Rule;
use bem_sheets::{AssumedValue, Match, Requirement, RuleSet};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// The rules and uses of one class, and whether it passes the check, as `cargo bem find` and an
/// editor's hover show them. Each list is sorted by span.
pub struct About<'a> {
    pub rules: Vec<RuleAt<'a>>,
    /// The uses of the class, including prefixes such as `chip-*` that may become it.
    pub uses: Vec<&'a Use>,
    /// The code that may produce the class but is not known to, such as an ordinary string that
    /// contains its name.
    pub mentions: Vec<Reference<'a>>,
    /// Why the class's uses pass the check, or that they fail. The worst result of any use is
    /// taken. If there is no use, this is the result that a use would get.
    pub verdict: Verdict<'a>,
    /// Why the class's rules in the stylesheets pass the check, or that they are unused. The worst
    /// result of any rule is taken, and it is `None` if there is no rule.
    pub rule_verdict: Option<RuleVerdict<'a>>,
    /// The name for "did you mean", if the class has no rule or its rule is unused.
    pub meant: Option<String>,
}

/// The name and location of a CSS rule, for showing it to the user. The rule may be in a
/// stylesheet, in a `<style>` element or in a string.
pub struct RuleAt<'a> {
    pub name: &'a str,
    pub span: &'a Span,
    /// The CSS that contains the rule. The rule's name begins at `offset` in this text.
    pub css: &'a str,
    pub offset: usize,
}

impl<'a> RuleAt<'a> {
    pub fn of(rule: &'a Rule) -> Self {
        Self { name: &rule.name, span: &rule.span, css: &rule.css.text, offset: rule.offset }
    }
}

impl Index<'_> {
    /// Collects the rules and uses of `class`, and whether it passes the check, for
    /// `cargo bem find` and an editor's hover.
    pub fn about(&self, class: &str) -> About<'_> {
        let as_if_used = || Use::of_class(class, Span::somewhere_in(""));
        let rules = self.rules_for(&as_if_used());
        let bases = self.usage.references.bases.get(class).map(Vec::as_slice);
        let references =
            self.usage.references.of_class(class).into_iter().chain(bases).flatten().copied();
        let unread = self.evidence.unread.may_give(class).map(Reference::Unread);
        let likely = self.likely.iter().filter(|it| it.text == class).map(Reference::Use);
        // A reference that fits almost any name is not worth listing for a class with no rule.
        let is_vague = |reference: &Reference<'_>| match reference {
            Reference::Use(used) => used.text.is_empty() && used.pattern() == "*",
            Reference::Mention(mention) => mention.kind == MentionKind::Joiner,
            Reference::Unread(_) => true,
        };
        let (uses, mentions) = sorted(
            references.chain(likely).chain(unread).filter(|it| !rules.is_empty() || !is_vague(it)),
        );

        let whole = uses.iter().filter(|it| it.text == class && it.provenance.is_reported());
        let verdict = whole
            .map(|it| self.verdict(it))
            .max_by_key(|it| Outcome::of(*it))
            .unwrap_or_else(|| self.verdict(&as_if_used()));
        let in_sheets = self.styles.rules.matching(class).map(|it| self.usage.verdict(it));
        let rule_verdict = in_sheets.max_by_key(|it| {
            (matches!(it, RuleVerdict::Unused), !matches!(it, RuleVerdict::NeedsNoUse))
        });
        let meant = match (verdict, rule_verdict) {
            (Verdict::Missing, _) => self.suggestion(class, false),
            (_, Some(RuleVerdict::Unused)) => self.used_class_near(class),
            _ => None,
        };
        About { rules, uses, mentions, verdict, rule_verdict, meant }
    }

    /// Returns the classes that a CSS module exposes to code as `name`, such as `side-note` for
    /// `style::side_note`. A class counts if code reads `name` from a module, or if it is in a
    /// `*.module.*` file.
    pub fn classes_of_module_name(&self, name: &str) -> BTreeSet<&str> {
        let is_taken = self
            .evidence
            .mentions
            .iter()
            .any(|it| it.kind == MentionKind::OfModule && it.text == name);
        let is_in_module = |rule: &Rule| {
            rule.span.file().file_stem().is_some_and(|it| it.to_string_lossy().ends_with(".module"))
        };
        let (rules, name) = (self.styles.rules.iter(), letters(name));
        let rules = rules.filter(|it| !it.is_pattern && (is_taken || is_in_module(it)));
        rules.map(|it| &*it.name).filter(|it| letters(it) == name).collect()
    }

    /// Returns the CSS rules for a class in the code, sorted by span. For a class with a run-time
    /// value, such as `chip-{tone}`, these are all the rules that it may match.
    pub fn rules_for(&self, used: &Use) -> Vec<RuleAt<'_>> {
        let mut rules = Vec::new();
        for text in self.spellings(&used.text).filter(|it| !it.is_empty()) {
            let alternatives = if used.is_prefix { used.requirement().alternatives } else { &[] };
            let requirement = Requirement { text, stems: &[], alternatives, ..used.requirement() };
            let in_sheets =
                self.styles.rules.satisfying(requirement, AssumedValue::Word).map(Match::item);
            let in_sheets =
                in_sheets.filter(|it| it.is_pattern || self.fits_tail(&it.name, text, used));
            rules.extend(in_sheets.filter(|it| self.is_checked_against(used, it)).map(RuleAt::of));
            let inline = self
                .evidence
                .inline_rules
                .satisfying(requirement, AssumedValue::Word)
                .map(|it| *it.item());
            rules.extend(inline.map(|it| RuleAt {
                name: &it.name,
                span: &it.span,
                css: &it.css,
                offset: it.offset,
            }));
        }
        rules.sort_by_key(|it| it.span);
        rules
    }

    /// Returns the code that surely produces a rule's class, and separately the code that only may,
    /// such as an ordinary string that contains the name.
    pub fn references_of(&self, rule: &Rule) -> (Vec<&Use>, Vec<Reference<'_>>) {
        let bases = self.usage.references.bases.get(&*rule.name).map(Vec::as_slice);
        sorted(self.usage.references.of_rule(rule).into_iter().chain(bases).flatten().copied())
    }

    /// Returns the name of every class that has a rule or a use.
    pub fn names(&self) -> FxHashSet<&str> {
        let rules = self.styles.rules.iter().filter(|it| !it.is_pattern).map(|it| &*it.name);
        let inline =
            self.evidence.inline_rules.iter().filter(|it| !it.is_pattern).map(|it| &*it.name);
        rules
            .chain(inline)
            .chain(self.uses().filter(|it| !it.is_prefix).map(|it| &*it.text))
            .collect()
    }
}

/// Prepares the code locations that refer to a class for listing. It sorts them, keeps one for each
/// span, and separates those that surely produce the class from those that only may.
fn sorted<'a>(
    references: impl Iterator<Item = Reference<'a>>,
) -> (Vec<&'a Use>, Vec<Reference<'a>>) {
    let mut all: Vec<_> = references.map(|it| (it.span(), it)).collect();
    // The string of a use also counts as a mention. The use sorts first, so the use is kept.
    all.sort_by_key(|(span, reference)| {
        (
            span.clone(),
            !matches!(reference, Reference::Use(used) if !used.is_prefix),
            !matches!(reference, Reference::Use(_)),
        )
    });
    all.dedup_by(|(later, reference), (earlier, _)| {
        later == earlier || (earlier.reaches(later) && matches!(reference, Reference::Mention(_)))
    });
    let (mut uses, mut others) = (Vec::new(), Vec::new());
    for (_, reference) in all {
        match reference {
            Reference::Use(it) => uses.push(it),
            other => others.push(other),
        }
    }
    (uses, others)
}
