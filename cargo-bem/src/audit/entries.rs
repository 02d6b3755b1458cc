//! The entries of `allow` and `keep`: what they pass, and which of them nothing needs.

use super::finding::{Finding, Kind};
use super::silence::Judge;
use crate::build::Use;
use crate::settings::{Entry, Settings};
use bem_sheets::text::matches;
use bem_sheets::{Known, Need, Rule, Sheets};
use std::collections::HashSet;

/// The uses that are missing, and the entries that none needs.
pub fn allow<'a>(
    uses: &[&'a Use],
    settings: &Settings,
    judge: &Judge<'_>,
) -> (Vec<&'a Use>, Vec<Finding>) {
    let of_styles = judge
        .styles
        .all
        .iter()
        .flat_map(|style| style.allow.iter().map(move |it| (it, style.key, style.is_foreign)));
    let entries: Vec<_> =
        of_styles.chain(settings.allow.iter().map(|it| (it, None, false))).collect();
    let (mut missing, mut needed, no_sheets) = (Vec::new(), HashSet::new(), Sheets::default());
    for &used in uses {
        let (lacks_rule, mut is_allowed) = (!judge.needs_no_rule(used), false);
        let applies = |key: Option<u64>| key.is_none() || used.key.is_none() || used.key == key;
        for (entry, ..) in entries.iter().filter(|it| applies(it.1)) {
            let alone = Known::new(&no_sheets, std::slice::from_ref(&entry.text));
            let allows = lacks_rule && judge.has_rule(alone, used);
            is_allowed |= allows;
            needed.extend(
                (allows || may_become(used.need(), &entry.text))
                    .then_some((&entry.text, &entry.site)),
            );
        }
        missing.extend((lacks_rule && !is_allowed && !used.is_foreign).then_some(used));
    }
    let is_needed = |it: &Entry| {
        needed.contains(&(&it.text, &it.site)) || judge.evidence.unbuilt.may_give(&it.text)
    };
    let unneeded =
        entries.iter().filter(|it| !it.2 && !is_needed(it.0) && is_in_sight(it.0, settings));
    (missing, unneeded.map(|it| Finding::of_entry(it.0, Kind::UnusedAllow)).collect())
}

/// Whether a run-time value could make the class one that `entry` matches.
fn may_become(Need { text, is_prefix, stand_ins, .. }: Need<'_>, entry: &str) -> bool {
    let head = entry.split('*').next().unwrap_or_default();
    is_prefix
        && (head.starts_with(text)
            || (entry.contains('*') && text.starts_with(head))
            || stand_ins.iter().any(|class| matches(entry, class)))
}

pub fn keeps(entry: &Entry, rule: &Rule) -> bool {
    matches(&entry.text, &rule.name) || matches(&entry.text, rule.name.trim_start_matches('*'))
}

/// `idle` has the rules that nothing uses.
pub fn unneeded_keeps(
    idle: &[(&Rule, bool)],
    settings: &Settings,
    judge: &Judge<'_>,
) -> Vec<Finding> {
    // Such an entry is there for the safelist.
    let may_be_utility = |entry: &Entry| {
        judge.evidence.libraries.has_tailwind
            && !entry.text.contains('*')
            && !judge.styles.rules().any(|it| keeps(entry, it.0))
    };
    let is_needed =
        |entry: &Entry| idle.iter().any(|it| keeps(entry, it.0)) || may_be_utility(entry);
    let unneeded = settings.keep.iter().filter(|it| is_in_sight(it, settings) && !is_needed(it));
    unneeded.map(|it| Finding::of_entry(it, Kind::UnusedKeep)).collect()
}

/// With `--stylesheet` in a folder of the workspace, what needs a manifest's entry may lie outside.
fn is_in_sight(entry: &Entry, settings: &Settings) -> bool {
    entry.site.line == 0 || settings.workspace.as_ref().is_none_or(|it| it.root == settings.root)
}
