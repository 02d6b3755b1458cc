//! Compares the uses with the rules. Where the evidence is weak it stays silent, and `silence` has
//! each reason.

mod advice;
mod entries;
mod finding;
mod frozen;
mod silence;
mod strays;
mod tailwind;

pub use advice::{Advice, advise};
pub use entries::keeps;
pub use finding::{Finding, Kind};
pub use frozen::without_frozen;

use crate::build::{Built, Use};
use crate::evidence::Evidence;
use crate::settings::Settings;
use crate::styles::Styles;
use bem_sheets::{Known, Rule, Sheets};
use silence::Judge;
use std::collections::HashSet;

/// All that is wrong, whatever a baseline says.
pub struct Audit<'a> {
    pub missing: Vec<&'a Use>,
    pub unused: Vec<Finding>,
    /// The rules behind the `Unused` findings.
    pub dead: Sheets,
    /// How many different classes were checked, and in how many files.
    pub checked: (usize, usize),
    judge: Judge<'a>,
}

pub fn run<'a>(
    settings: &'a Settings,
    built: &'a Built,
    styles: &'a Styles,
    evidence: &'a Evidence,
) -> Audit<'a> {
    let judge = Judge::new(styles, evidence);
    let idle: Vec<_> = styles.rules().filter(|it| !judge.is_rule_in_use(it.0, it.1)).collect();
    let is_kept = |rule: &Rule| settings.keep.iter().any(|entry| keeps(entry, rule));
    let dead_rules = idle.iter().filter(|it| styles.is_own(it.0) && !is_kept(it.0));
    let mut dead = Sheets::default();
    dead.classes = dead_rules.clone().filter(|it| !it.1).map(|it| it.0.clone()).collect();
    dead.classes.sort_unstable_by(|a, b| a.name.cmp(&b.name));

    let likely = strays::likely_classes(&evidence.strays, styles, &dead);
    let uses: Vec<_> = built.uses.iter().chain(&evidence.uses).chain(likely).collect();
    let (missing, mut unused) = entries::allow(&uses, settings, &judge);
    unused.extend(entries::unneeded_keeps(&idle, settings, &judge));
    unused.extend(dead_rules.filter_map(|it| Finding::of_rule(it.0, it.1, Kind::Unused)));

    let has_rule = |used: &&Use| {
        styles.all.iter().any(|it| Known::new(&it.sheets, &[]).contains(used.need().text))
    };
    let checked =
        uses.into_iter().filter(|it| !it.is_foreign).chain(evidence.strays.iter().filter(has_rule));
    let (classes, files): (HashSet<_>, HashSet<_>) =
        checked.map(|it| (it.need().text, it.site.file.as_os_str())).unzip();
    Audit { missing, unused, dead, checked: (classes.len(), files.len()), judge }
}
