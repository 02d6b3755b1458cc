//! Every class that a purger must keep, though it cannot see it in the source.

use crate::audit::keeps;
use crate::build::{Built, Role};
use crate::evidence::Unbuilt;
use crate::settings::Settings;
use crate::styles::Styles;
use bem_sheets::Known;
use bem_sheets::text::matches;
use std::collections::BTreeSet;

pub fn text(settings: &Settings, built: &Built, styles: &Styles, unbuilt: &Unbuilt) -> String {
    let allowed = styles.all.iter().flat_map(|it| &it.allow).chain(&settings.allow);
    let allowed: Vec<_> = allowed.map(|it| it.text.clone()).collect();
    let knowns = || styles.all.iter().map(|it| Known::new(&it.sheets, &allowed));
    let (mut classes, mut patterns) = (BTreeSet::new(), BTreeSet::new());
    for used in built.uses.iter().filter(|used| used.role != Role::Owner) {
        let need = used.need();
        if !need.is_prefix {
            classes.insert(need.text);
            continue;
        }
        let flags = need.stand_ins.iter().filter(|flag| knowns().any(|known| known.contains(flag)));
        classes.extend(flags.map(String::as_str));
        patterns.insert((need.text, used.pattern()));
    }
    for (prefix, pattern) in &patterns {
        for known in knowns() {
            classes.extend(known.starting_with(prefix).filter(|class| matches(pattern, class)));
        }
    }
    for (rule, is_pattern) in styles.rules() {
        // A purger keeps `[class*="x"]` if it sees `x`.
        let name = if is_pattern { rule.name.trim_matches('*') } else { &rule.name };
        let is_reached = is_pattern
            && patterns.iter().any(|it| matches(&rule.name, it.0) || matches(&it.1, name));
        let may_be_unbuilt =
            !unbuilt.sites.is_empty() && (styles.is_own(rule) || unbuilt.may_give(name));
        if is_reached || may_be_unbuilt || settings.keep.iter().any(|entry| keeps(entry, rule)) {
            classes.insert(name);
        }
    }
    classes.extend(settings.keep.iter().map(|it| &*it.text).filter(|it| !it.contains('*')));
    let lines = classes.into_iter().filter(|class| !class.contains(char::is_control));
    lines.flat_map(|class| [class, "\n"]).collect()
}
