//! The rule: one class in one selector of a stylesheet.

use crate::class::{DefinitionId, Named};
use crate::source::{Provenance, Span};
use crate::text::starred;
use bem_sheets::Css;
use std::sync::Arc;

/// One class in one selector. The selector `.card .title` makes two rules.
pub struct Rule {
    pub name: String,
    /// Whether a `*` in the name stands for any text. `[class^="x"]` has the name `x*`.
    pub is_pattern: bool,
    /// Whether the rule is reported if nothing uses it. A class that is only in `:not()` is not.
    pub needs_use: bool,
    pub span: Span,
    /// The `define!` whose `stylesheet` setting led to this rule, or `None` if the rule's
    /// stylesheet was chosen in another way.
    pub definition_id: Option<DefinitionId>,
    pub provenance: Provenance,
    /// Whether another checkout may lack this rule, because git ignores its stylesheet.
    pub may_be_absent: bool,
    /// The CSS that contains the rule, which for Sass is the compiled output. The rule's name
    /// begins at `offset` in its text.
    pub css: Arc<Css>,
    pub offset: usize,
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
    /// Returns whether the rule is a pattern that ends in `*`, such as `icon-*` for
    /// `[class^="icon-"]`, and so matches classes with any ending.
    pub fn is_prefix(&self) -> bool {
        self.is_pattern && self.name.ends_with('*')
    }

    /// Returns the rule's class name. For a pattern that ends in `*`, it returns the text without
    /// the outer stars: `*icon-*` becomes `icon-`.
    pub fn text(&self) -> &str {
        if self.is_prefix() { self.name.trim_matches('*') } else { &self.name }
    }

    /// Returns the rule's name as reports show it. A pattern such as `[class^="icon-"]` is shown as
    /// `icon-*`.
    pub fn shown(&self) -> String {
        starred(self.text(), self.is_prefix())
    }
}
