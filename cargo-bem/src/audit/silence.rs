//! Each reason not to report a class or a rule. `docs/command.md` lists the same.

use super::tailwind;
use crate::build::{Role, Use};
use crate::evidence::Evidence;
use crate::styles::Styles;
use bem_sheets::{Known, Need, Rule};
use std::collections::{BTreeSet, HashSet};

pub struct Judge<'a> {
    pub styles: &'a Styles,
    pub evidence: &'a Evidence,
    /// What follows a base class in the classes that extend it.
    delimiters: BTreeSet<&'a str>,
    own_blocks: HashSet<&'a str>,
}

impl<'a> Judge<'a> {
    pub fn new(styles: &'a Styles, evidence: &'a Evidence) -> Self {
        let delimiters = styles.delimiters().collect();
        let own = styles.rules().filter(|it| styles.is_own(it.0)).map(|it| &*it.0.name);
        let own_blocks = own.map(|name| block(name, &delimiters).unwrap_or(name)).collect();
        Self { styles, evidence, delimiters, own_blocks }
    }

    /// Whether a class passes with no help from `allow` or a baseline.
    pub fn needs_no_rule(&self, used: &Use) -> bool {
        // A call answers to its macro's sheets, and other code to any.
        let mut styles =
            self.styles.all.iter().filter(|it| used.key.is_none() || it.key == used.key);
        used.role == Role::Spread
            || styles.any(|it| self.has_rule(Known::new(&it.sheets, &[]), used))
            || (!is_checked_by_compiler(used)
                && (self.is_styled_inline(used)
                    || self.is_selected(used)
                    || self.may_be_tailwinds(used)
                    || self.may_be_from_another_host(used)))
    }

    pub fn has_rule(&self, known: Known<'_>, used: &Use) -> bool {
        let need = used.need();
        let is_extended = |text: &str| {
            let stems: Vec<_> = self.delimiters.iter().map(|it| [text, it].concat()).collect();
            known.meets(Need { text, stems: &stems, ..need })
        };
        known.meets(need)
            || (!is_checked_by_compiler(used) && self.spellings(need.text).any(is_extended))
    }

    /// Whether a rule passes with no help from `keep` or a baseline.
    pub fn is_rule_in_use(&self, rule: &Rule, is_pattern: bool) -> bool {
        let mentions = &self.evidence.mentions;
        let is_mentioned = || {
            if is_pattern { mentions.cover_pattern(&rule.name) } else { mentions.cover(&rule.name) }
        };
        !rule.needs_use || is_mentioned() || self.evidence.unbuilt.may_give(&rule.name)
    }

    /// The class as written, and under Tailwind with less and less around its utility.
    pub fn spellings<'t>(
        &self,
        class: &'t str,
    ) -> impl DoubleEndedIterator<Item = &'t str> + use<'t> {
        let bare = self.evidence.libraries.has_tailwind.then(|| tailwind::utility(class));
        [class].into_iter().chain(bare.into_iter().flatten())
    }

    fn is_styled_inline(&self, used: &Use) -> bool {
        self.evidence.styled_inline.contains(used.need().text)
    }

    fn is_selected(&self, used: &Use) -> bool {
        used.role != Role::Sought && self.evidence.selected.contains(used.need().text)
    }

    /// None of Tailwind's utilities has a BEM delimiter, outside its brackets.
    fn may_be_tailwinds(&self, used: &Use) -> bool {
        let [_, utility] = tailwind::utility(used.need().text);
        let is_bem = block(utility, &self.delimiters).is_some() && !utility.contains(['[', '(']);
        self.evidence.libraries.has_tailwind
            && matches!(used.role, Role::Plain | Role::Sought)
            && !is_bem
    }

    /// A sheet that was not read may have any class but those of the project's own blocks.
    fn may_be_from_another_host(&self, used: &Use) -> bool {
        let is_own =
            |class| block(class, &self.delimiters).is_some_and(|it| self.own_blocks.contains(it));
        !self.evidence.libraries.unread.is_empty() && !self.spellings(used.need().text).any(is_own)
    }
}

/// The compiler would fail such a class, whatever else is known of it, so a baseline must have it.
fn is_checked_by_compiler(used: &Use) -> bool {
    used.key.is_some() && used.role != Role::Plain
}

/// What comes before the first delimiter, if the class has one.
pub fn block<'t>(class: &'t str, delimiters: &BTreeSet<&str>) -> Option<&'t str> {
    delimiters.iter().filter_map(|it| class.find(it)).min().map(|at| &class[..at])
}
