//! What the readers of source text find.

use crate::evidence::Mentions;
use bem_sheets::css::{Dialect, walk};
use std::collections::HashSet;

/// What some files say about classes.
#[derive(Default)]
pub struct Notes {
    /// Those of the file being read.
    pub classes: Vec<Class>,
    pub(crate) mentions: Mentions,
    pub(crate) styled: HashSet<String>,
    pub(crate) has_calls: bool,
}

/// Text that is surely a class, or the start of one.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    pub text: String,
    pub is_prefix: bool,
    /// In bytes from the start of the file.
    pub offset: usize,
}

impl Notes {
    /// Takes CSS that is written in the source.
    pub(crate) fn style(&mut self, css: &str) {
        let selectors = walk(css, Dialect::Joining).unwrap_or_default().selectors;
        self.styled.extend(selectors.into_iter().map(|selector| selector.name));
    }
}
