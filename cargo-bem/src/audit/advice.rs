//! What a missing class was meant to be, or why its rule was not seen.

use super::Audit;
use super::finding::{Finding, Kind};
use bem_sheets::{Known, Need};
use std::collections::HashMap;

/// Names compared in the search for near ones, which would otherwise be quadratic.
const MOST_COMPARISONS: usize = 1_000_000;

#[derive(Default)]
pub struct Advice {
    pub meant: Option<String>,
    /// Whether nothing uses that rule, which makes a typo all but sure.
    pub is_meant_unused: bool,
    pub cause: Option<String>,
}

/// For each missing class, as it is shown.
pub fn advise(findings: &[Finding], audit: &Audit<'_>) -> HashMap<String, Advice> {
    let (mut all, mut budget, styles) = (HashMap::new(), MOST_COMPARISONS, &audit.judge.styles.all);
    for finding in findings.iter().filter(|it| it.kind == Kind::Missing) {
        all.entry(finding.shown()).or_insert_with(|| {
            let text = audit.judge.spellings(&finding.class).next_back().unwrap_or_default();
            let need = Need { text, is_prefix: finding.is_prefix, ..Need::default() };
            let mut nearest =
                |sheets| Known::new(sheets, &[]).nearest(need, &mut budget).first().copied();
            let unused = nearest(&audit.dead);
            // `menu-item` is no sign that `menu--*` was meant to be `menu-*`.
            let is_other_name =
                |it: &&str| !text.starts_with(it.trim_end_matches(['-', '_'])) || !need.is_prefix;
            let meant = unused
                .or_else(|| styles.iter().find_map(|it| nearest(&it.sheets)).filter(is_other_name));
            let cause = styles.iter().find_map(|it| it.sheets.cause_of_missing(text));
            Advice {
                meant: meant.map(|it| finding.shown().replacen(text, it, 1)),
                is_meant_unused: unused.is_some(),
                cause: cause.or_else(|| {
                    styles.iter().filter(|it| !it.is_foreign).find_map(|it| it.sheets.blind_spot())
                }),
            }
        });
    }
    all
}
