//! Picks the words in ordinary strings that resemble the project's classes so closely that they are
//! checked as classes.

use super::blocks::Blocks;
use super::rules::RuleUsage;
use crate::class::{Confidence, Typo, Use};
use crate::evidence::{Candidate, Evidence};
use crate::styles::Styles;
use crate::text::transition_name;
use rustc_hash::{FxHashMap, FxHashSet};

/// Returns the words in ordinary strings that are checked as classes: an element or a modifier of a
/// known block, or a typo of an unused rule. A typo of any rule counts too where code only looks
/// for the class, as `classList.contains` does.
pub fn likely_classes(
    evidence: &Evidence<'_>,
    usage: &RuleUsage<'_>,
    blocks: &Blocks<'_>,
) -> Vec<Use> {
    let styles = evidence.styles;
    let unused: FxHashSet<_> =
        usage.unused_names.iter().map(|it| transition_name(it).unwrap_or(it)).collect();
    let is_likely = |&Candidate { text, is_prefix, .. }: &Candidate<'_>| {
        let is_typo = || {
            !is_prefix && !unused.is_empty() && typos(text, styles).any(|it| unused.contains(it))
        };
        !begins_a_class(text, styles) && (blocks.is_surely_in_a_block(text) || is_typo())
    };
    let mut answers = FxHashMap::default();
    let candidates = (evidence.candidates.iter())
        .filter(|it| *answers.entry((it.text, it.is_prefix)).or_insert_with(|| is_likely(it)));
    // A class that code looks for and never produces may come from any other program.
    let sought = evidence.sought.iter().filter(|it| {
        it.provenance.is_reported()
            && !it.is_prefix
            && it.text.contains(['-', '_'])
            && usage.references.uses_of(&it.text).next().is_none()
            && !begins_a_class(&it.text, styles)
            && typos(&it.text, styles).next().is_some()
    });
    candidates.map(Candidate::as_use).chain(sought.cloned()).collect()
}

/// Returns whether `text` has a rule, or begins a rule's name as `card` begins `card-title`. Such a
/// word in a string is not reported.
fn begins_a_class(text: &str, Styles { rules, .. }: &Styles) -> bool {
    let goes_on_with = |joint| rules.beginning_with(&[text, joint].concat()).next().is_some();
    rules.matching(text).next().is_some() || goes_on_with("-") || goes_on_with("_")
}

/// Returns the rules that are one edit away from `text`. Another case style does not count:
/// beside `.user-name`, the strings `user_name` and `userName` are probably keys or fields.
fn typos<'a>(text: &str, styles: &'a Styles) -> impl Iterator<Item = &'a str> {
    let is_one_edit = |typo: &Typo<'_>| {
        typo.confidence != Confidence::Respelt
            || (typo.meant.len().abs_diff(text.len()) == 1 && !text.contains(char::is_uppercase))
    };
    styles.rules_near(text).into_iter().filter(is_one_edit).map(|typo| typo.meant)
}
