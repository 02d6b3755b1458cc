//! All that is known of one class.

use super::tally::Account;
use super::{Index, RuleVerdict, Trace, Verdict};
use crate::evidence::MentionKind;
use crate::place::Place;
use crate::styles::Rule;
use crate::uses::{Use, Weight};
use rustc_hash::FxHashSet;

pub struct About<'a> {
    /// All three lists are in the order of their places.
    pub rules: Vec<RuleAt<'a>>,
    /// Those that are only a prefix of it too.
    pub uses: Vec<&'a Use>,
    /// Whatever else may give it.
    pub mentions: Vec<Trace<'a>>,
    /// On the class as it is used, or as it would be.
    pub verdict: Verdict<'a>,
    /// On its rules in the sheets, if it has any.
    pub rule_verdict: Option<RuleVerdict<'a>>,
}

/// A rule in a sheet, in a `<style>` element or in a string.
pub struct RuleAt<'a> {
    pub name: &'a str,
    pub place: &'a Place,
    /// Some CSS that has it, and the offset of its name there.
    pub css: &'a str,
    pub offset: usize,
}

impl<'a> RuleAt<'a> {
    pub fn of(rule: &'a Rule) -> Self {
        Self { name: &rule.name, place: &rule.place, css: &rule.css.text, offset: rule.offset }
    }
}

impl Index<'_> {
    pub fn about(&self, class: &str) -> About<'_> {
        let as_if_used = || Use::of_class(class, Place::somewhere_in(""));
        let rules = self.rules_for(&as_if_used());
        let owners = self.traces.owners.get(class).map(Vec::as_slice);
        let traces = self.traces.of_class(class).into_iter().chain(owners).flatten().copied();
        let unread = self.evidence.unread.may_give(class).map(Trace::Unread);
        let likely = self.likely.iter().filter(|it| it.text == class).map(Trace::Use);
        // Text that would do for almost any name says nothing of one that has no rule.
        let is_vague = |trace: &Trace<'_>| match trace {
            Trace::Use(used) => used.text.is_empty() && used.pattern() == "*",
            Trace::Mention(mention) => mention.kind == MentionKind::Joiner,
            Trace::Unread(_) => true,
        };
        let (uses, mentions) = sorted(
            traces.chain(likely).chain(unread).filter(|it| !rules.is_empty() || !is_vague(it)),
        );

        let whole = uses.iter().filter(|it| it.text == class && it.weight == Weight::Checked);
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
            let stand_ins = if used.is_prefix { used.need().stand_ins } else { &[] };
            let need = bem_sheets::Need { text, is_prefix: used.is_prefix, stems: &[], stand_ins };
            let in_sheets = self.styles.rules.meeting(need).map(|it| it.item());
            rules.extend(in_sheets.filter(|it| self.answers_to(used, it)).map(RuleAt::of));
            let inline = self.evidence.inline_rules.meeting(need).map(|it| *it.item());
            rules.extend(inline.map(|it| RuleAt {
                name: &it.name,
                place: &it.place,
                css: &it.css,
                offset: it.offset,
            }));
        }
        rules.sort_by_key(|it| it.place);
        rules
    }

    /// What keeps a rule in use: its uses, and the rest.
    pub fn traces_of(&self, rule: &Rule) -> (Vec<&Use>, Vec<Trace<'_>>) {
        let owners = self.traces.owners.get(&*rule.name).map(Vec::as_slice);
        sorted(self.traces.of_rule(rule).into_iter().chain(owners).flatten().copied())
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
fn sorted<'a>(traces: impl Iterator<Item = Trace<'a>>) -> (Vec<&'a Use>, Vec<Trace<'a>>) {
    let mut all: Vec<_> = traces.map(|it| (it.place(), it)).collect();
    // The text of a use is a string too, and so is also a mention.
    all.sort_by_key(|(place, trace)| {
        (
            place.clone(),
            !matches!(trace, Trace::Use(used) if !used.is_prefix),
            !matches!(trace, Trace::Use(_)),
        )
    });
    all.dedup_by(|(later, trace), (earlier, _)| {
        later == earlier || (earlier.reaches(later) && matches!(trace, Trace::Mention(_)))
    });
    let (mut uses, mut others) = (Vec::new(), Vec::new());
    for (_, trace) in all {
        match trace {
            Trace::Use(it) => uses.push(it),
            other => others.push(other),
        }
    }
    (uses, others)
}
