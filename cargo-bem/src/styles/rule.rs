//! One class in one selector.

use crate::catalog::Named;
use crate::place::Place;
use crate::text::starred;
use crate::uses::Key;
use bem_sheets::Css;
use std::sync::Arc;

pub struct Rule {
    pub name: String,
    /// Whether a `*` in the name stands for any text, as for `[class^="x"]`.
    pub is_pattern: bool,
    /// Whether it is dead if nothing uses it. One that stands only in `:not()` is not.
    pub needs_use: bool,
    pub place: Place,
    /// The `define!` whose sheets have it.
    pub key: Option<Key>,
    pub owner: Owner,
    /// Whether another checkout may lack it, as git ignores its sheet.
    pub may_be_absent: bool,
    /// The sheet as CSS, and the offset of the name in that.
    pub css: Arc<Css>,
    pub offset: usize,
}

/// Whose a sheet is. Only the rules of the project's own are reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Project,
    /// A test, or a package that this run does not look at.
    Elsewhere,
    Vendor,
    /// It has Tailwind's banner.
    Tailwind,
    Minified,
    /// It has a `/*!` banner, and most of its rules are unused.
    Copied,
}

impl Owner {
    pub fn is_other_people(self) -> bool {
        !matches!(self, Self::Project | Self::Elsewhere)
    }
}

impl Named for Rule {
    fn name(&self) -> &str {
        &self.name
    }

    fn is_pattern(&self) -> bool {
        self.is_pattern
    }
}

impl Rule {
    pub fn is_prefix(&self) -> bool {
        self.is_pattern && self.name.ends_with('*')
    }

    /// Its name, without the `*`s of a prefix.
    pub fn text(&self) -> &str {
        if self.is_prefix() { self.name.trim_matches('*') } else { &self.name }
    }

    pub fn shown(&self) -> String {
        starred(self.text(), self.is_prefix())
    }
}
