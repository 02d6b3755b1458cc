//! Every class that the project's calls can give.

use crate::evidence::Role;
use crate::project::Project;
use bem_sheets::text::matches;
use std::collections::BTreeSet;

pub fn text(project: &Project) -> String {
    let (mut classes, mut patterns) = (BTreeSet::new(), BTreeSet::new());
    let knowns = || project.styles.iter().map(crate::project::Style::known);
    for used in project.uses.iter().filter(|used| used.role != Role::Owner) {
        let need = used.need();
        if !need.is_prefix {
            classes.insert(need.text);
            continue;
        }
        let flags = need.stand_ins.iter().filter(|flag| knowns().any(|known| known.contains(flag)));
        classes.extend(flags.map(String::as_str).filter(|flag| !flag.contains(char::is_control)));
        patterns.insert((need.text, used.pattern()));
    }
    for (prefix, pattern) in &patterns {
        for known in knowns() {
            classes.extend(known.starting_with(prefix).filter(|class| matches(pattern, class)));
        }
    }
    classes.into_iter().flat_map(|class| [class, "\n"]).collect()
}
