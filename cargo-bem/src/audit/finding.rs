//! One mistake at one place.

use crate::build::Use;
use crate::settings::Entry;
use crate::source::Site;
use bem_sheets::{Need, Rule};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Missing,
    Unused,
    /// A line of a baseline that freezes what is no longer wrong.
    Outgrown,
    UnusedAllow,
    UnusedKeep,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub site: Site,
    pub kind: Kind,
    pub class: String,
    pub is_prefix: bool,
}

impl Finding {
    pub(super) fn of_use(used: &Use) -> Self {
        let Need { text, is_prefix, .. } = used.need();
        Self { site: used.site.clone(), kind: Kind::Missing, class: text.into(), is_prefix }
    }

    pub(super) fn of_rule(rule: &Rule, is_pattern: bool, kind: Kind) -> Option<Self> {
        let is_prefix = is_pattern && rule.name.ends_with('*');
        let class = if is_prefix { rule.name.trim_matches('*') } else { &rule.name };
        let site = rule.place.as_ref().map(|place| Site::line(&place.file, place.line))?;
        Some(Self { site, kind, class: class.into(), is_prefix })
    }

    pub(super) fn of_entry(entry: &Entry, kind: Kind) -> Self {
        Self { site: entry.site.clone(), kind, class: entry.text.clone(), is_prefix: false }
    }

    /// Whether it fails the check.
    pub fn is_error(&self, deny_unused: bool) -> bool {
        deny_unused || self.kind == Kind::Missing
    }

    /// A prefix ends in `*`.
    pub fn shown(&self) -> String {
        [&*self.class, if self.is_prefix { "*" } else { "" }].concat()
    }
}
