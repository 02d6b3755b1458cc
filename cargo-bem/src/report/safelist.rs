//! `cargo bem classes`: lists every class that a purger must keep although it cannot see the class
//! in the source.

use crate::class::{Catalog, Named, Role};
use crate::index::Index;
use crate::settings::Entry;
use crate::source::Provenance;
use crate::text::starred;
use bem_sheets::text::matches;
use std::collections::BTreeSet;

/// A pattern for the classes that a call with a run-time value can produce, such as `card--size-*`.
/// A CSS purger must keep every rule that matches it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Open<'a> {
    prefix: &'a str,
    pattern: String,
}

impl Named for Open<'_> {
    fn name(&self) -> &str {
        &self.pattern
    }
}

/// Returns the output of `cargo bem classes`: the classes that a tool for purging CSS must keep
/// although it cannot see them in the source. They are sorted, one on each line.
pub fn text(index: &Index<'_>) -> String {
    let (rules, evidence) = (&index.styles.rules, index.evidence);
    let of_definitions = evidence.outline.definitions.iter().flat_map(|it| &it.allow);
    let allowed: Catalog<&Entry> = Catalog::new(of_definitions.chain(&index.settings.allow));
    let (mut classes, mut open) = (BTreeSet::new(), BTreeSet::new());
    for used in
        evidence.uses.iter().filter(|it| it.of_call.is_some() && it.role != Role::OmittedBase)
    {
        if used.is_prefix {
            let is_known = |flag: &&String| {
                rules.matching(flag).next().is_some() || allowed.matching(flag).next().is_some()
            };
            classes.extend(
                used.requirement().alternatives.iter().filter(is_known).map(String::as_str),
            );
            open.extend(used.patterns().map(|pattern| Open { prefix: &used.text, pattern }));
        } else {
            classes.insert(&*used.text);
        }
    }
    for Open { prefix, pattern } in &open {
        let of_rules = rules.beginning_with(prefix).filter(|it| !it.is_pattern).map(Named::name);
        let of_entries =
            allowed.beginning_with(prefix).filter(|it| !it.is_pattern()).map(|it| &*it.text);
        classes.extend(of_rules.chain(of_entries).filter(|class| matches(pattern, class)));
        // A purger keeps `[class*="x"]` if it sees `x`.
        classes.extend(
            rules.patterns_matching(prefix).into_iter().map(|it| it.name.trim_matches('*')),
        );
    }
    // A pattern among the rules may match a longer class, so only the prefix can rule it out.
    let by_prefix = |Open { prefix, pattern }| Open {
        prefix,
        pattern: if prefix.is_empty() { pattern } else { starred(prefix, true) },
    };
    let open = Catalog::new(open.into_iter().map(by_prefix));
    for rule in rules.iter() {
        let name = if rule.is_pattern { rule.name.trim_matches('*') } else { &rule.name };
        let is_reached = rule.is_pattern && open.matching(name).next().is_some();
        let may_be_unread = !evidence.unread.spans.is_empty()
            && (rule.provenance == Provenance::Own || evidence.unread.may_give(name).is_some());
        if is_reached || may_be_unread || index.usage.keeping(rule).next().is_some() {
            classes.insert(name);
        }
    }
    classes.extend(index.settings.keep.iter().filter(|it| !it.is_pattern()).map(Named::name));
    let lines = classes.into_iter().filter(|class| !class.contains(char::is_control));
    lines.flat_map(|class| [class, "\n"]).collect()
}
