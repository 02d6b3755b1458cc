//! Takes what a baseline freezes out of an audit.

use super::Audit;
use super::finding::{Finding, Kind};
use bem_sheets::Known;
use std::collections::HashSet;

/// The findings to report, in the order of their places, and each class once for a line.
pub fn without_frozen(Audit { missing, unused, judge, .. }: &Audit<'_>) -> Vec<Finding> {
    let (styles, baseline) = (judge.styles, &judge.styles.baseline);
    let is_frozen = |used| judge.has_rule(Known::new(&baseline.missing, &[]), used);
    let mut findings: Vec<_> =
        missing.iter().filter(|it| !is_frozen(it)).map(|it| Finding::of_use(it)).collect();

    let still_missing: HashSet<_> = missing.iter().map(|it| it.need().text).collect();
    let classes = baseline.missing.classes.iter().map(|it| (it, false));
    for (line, is_pattern) in classes.chain(baseline.missing.patterns.iter().map(|it| (it, true))) {
        let name = line.name.trim_matches('*');
        let has_real_rule = styles.all.iter().any(|style| {
            let first = Known::new(&style.sheets, &[]).starting_with(name).next();
            first.is_some_and(|it| is_pattern || it == name)
        });
        let kind = match () {
            () if still_missing.contains(name) => continue,
            () if !judge.is_rule_in_use(line, is_pattern) => Kind::Unused,
            () if has_real_rule => Kind::Outgrown,
            () => continue,
        };
        findings.extend(Finding::of_rule(line, is_pattern, kind));
    }

    let frozen: HashSet<_> = baseline.unused.iter().map(|it| &it.0).collect();
    let still_unused: HashSet<_> = unused.iter().map(Finding::shown).collect();
    findings.extend(unused.iter().filter(|it| !frozen.contains(&it.shown())).cloned());
    findings.extend(baseline.unused.iter().filter(|it| !still_unused.contains(&it.0)).map(
        |(class, site)| Finding {
            site: site.clone(),
            kind: Kind::Outgrown,
            class: class.clone(),
            is_prefix: false,
        },
    ));

    findings.sort_unstable();
    // A word that may or may not go on is reported whole.
    findings.dedup_by(|a, b| (&a.site, &a.class) == (&b.site, &b.class));
    let mut seen = HashSet::new();
    findings.retain(|it| seen.insert((it.site.file.clone(), it.site.line, it.shown())));
    findings
}
