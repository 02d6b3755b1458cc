//! One class in one selector.

use crate::class::{DefinitionId, Named};
use crate::source::{Provenance, Span};
use crate::text::starred;
use bem_sheets::Css;
use std::sync::Arc;

pub struct Rule {
    pub name: String,
    /// Whether a `*` in the name stands for any text, as for `[class^="x"]`.
    pub is_pattern: bool,
    /// Whether it is dead if nothing uses it. One that stands only in `:not()` is not.
    pub needs_use: bool,
    pub span: Span,
    /// The `define!` whose sheets have it.
    pub definition_id: Option<DefinitionId>,
    pub provenance: Provenance,
    /// Whether another checkout may lack it, as git ignores its sheet.
    pub may_be_absent: bool,
    /// The sheet as CSS, and the offset of the name in that.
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
