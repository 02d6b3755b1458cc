//! All that is known of one class.

use super::tally::Account;
use super::{Index, Reference, RuleVerdict, Verdict};
use crate::class::Use;
use crate::evidence::MentionKind;
use crate::source::Span;
use crate::styles::Rule;
use rustc_hash::FxHashSet;

pub struct About<'a> {
    /// All three lists are in the order of their places.
    pub rules: Vec<RuleAt<'a>>,
    /// Those that are only a prefix of it too.
    pub uses: Vec<&'a Use>,
    /// Whatever else may give it.
    pub mentions: Vec<Reference<'a>>,
    /// On the class as it is used, or as it would be.
    pub verdict: Verdict<'a>,
    /// On its rules in the sheets, if it has any.
    pub rule_verdict: Option<RuleVerdict<'a>>,
}

/// A rule in a sheet, in a `<style>` element or in a string.
pub struct RuleAt<'a> {
    pub name: &'a str,
    pub span: &'a Span,
    /// Some CSS that has it, and the offset of its name there.
    pub css: &'a str,
    pub offset: usize,
}

impl<'a> RuleAt<'a> {
    pub fn of(rule: &'a Rule) -> Self {
        Self { name: &rule.name, span: &rule.span, css: &rule.css.text, offset: rule.offset }
    }
}

impl Index<'_> {
    pub fn about(&self, class: &str) -> About<'_> {
        let as_if_used = || Use::of_class(class, Span::somewhere_in(""));
        let rules = self.rules_for(&as_if_used());
        let owners = self.references.owners.get(class).map(Vec::as_slice);
        let references =
            self.references.of_class(class).into_iter().chain(owners).flatten().copied();
        let unread = self.evidence.unread.may_give(class).map(Reference::Unread);
        let likely = self.likely.iter().filter(|it| it.text == class).map(Reference::Use);
        // Text that would do for almost any name says nothing of one that has no rule.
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
            .max_by_key(|it| Account::of(*it))
            .unwrap_or_else(|| self.verdict(&as_if_used()));
        let in_sheets = self.styles.rules.matching(class).map(|it| self.rule_verdict(it));
        let rule_verdict = in_sheets.max_by_key(|it| {
            (matches!(it, RuleVerdict::Unused), !matches!(it, RuleVerdict::NeedsNoUse))
        });
        About { rules, uses, mentions, verdict, rule_verdict }
    }

    /// The rules of a class, or those that a prefix may lead to, in the order of their places.
    pub fn rules_for(&self, used: &Use) -> Vec<RuleAt<'_>> {
        let mut rules = Vec::new();
        for text in self.spellings(&used.text).filter(|it| !it.is_empty()) {
            let alternatives = if used.is_prefix { used.need().alternatives } else { &[] };
            let need = bem_sheets::Requirement {
                text,
                is_prefix: used.is_prefix,
                stems: &[],
                alternatives,
            };
            let in_sheets = self.styles.rules.meeting(need).map(|it| it.item());
            rules.extend(in_sheets.filter(|it| self.answers_to(used, it)).map(RuleAt::of));
            let inline = self.evidence.inline_rules.meeting(need).map(|it| *it.item());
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

    /// What keeps a rule in use: its uses, and the rest.
    pub fn references_of(&self, rule: &Rule) -> (Vec<&Use>, Vec<Reference<'_>>) {
        let owners = self.references.owners.get(&*rule.name).map(Vec::as_slice);
        sorted(self.references.of_rule(rule).into_iter().chain(owners).flatten().copied())
    }

    /// Each class that has a rule or a use.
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

/// The uses, and the other traces, each place once.
fn sorted<'a>(
    references: impl Iterator<Item = Reference<'a>>,
) -> (Vec<&'a Use>, Vec<Reference<'a>>) {
    let mut all: Vec<_> = references.map(|it| (it.span(), it)).collect();
    // The text of a use is a string too, and so is also a mention.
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
