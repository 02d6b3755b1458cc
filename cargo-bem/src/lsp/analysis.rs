//! Runs the later steps of the pipeline for one workspace, each only when it is first needed.

use crate::evidence::Evidence;
use crate::index::Index;
use crate::outline::Outline;
use crate::read::Project;
use crate::styles::Styles;
use std::cell::OnceCell;
use std::sync::Arc;

/// The values that an index borrows, as they were after the latest change.
pub struct Inputs {
    pub project: Arc<Project>,
    /// The stylesheets that answer requests, or `None` until they have been loaded.
    pub styles: Option<Arc<Styles>>,
}

/// The outline and the index of one workspace. An edit in one workspace costs the others nothing,
/// unless a request asks about them.
pub struct Analysis<'a> {
    inputs: &'a Inputs,
    outline: OnceCell<Outline<'a>>,
    evidence: OnceCell<Evidence<'a>>,
    index: OnceCell<Index<'a>>,
}

impl<'a> Analysis<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        let (outline, evidence, index) = Default::default();
        Self { inputs, outline, evidence, index }
    }

    pub fn outline(&self) -> &Outline<'a> {
        self.outline.get_or_init(|| Outline::new(&self.inputs.project))
    }

    /// Returns the index, or `None` until the stylesheets have been loaded.
    pub fn index(&'a self) -> Option<&'a Index<'a>> {
        let styles = self.inputs.styles.as_ref()?;
        let evidence = self.evidence.get_or_init(|| Evidence::gather(self.outline(), styles));
        Some(self.index.get_or_init(|| Index::new(evidence)))
    }

    /// Calls `work` with an index of the same code against `styles`.
    pub fn with_index<T>(&'a self, styles: &Styles, work: impl FnOnce(&Index<'_>) -> T) -> T {
        let is_same = self.inputs.styles.as_deref().is_some_and(|it| std::ptr::eq(it, styles));
        match is_same.then(|| self.index()).flatten() {
            Some(index) => work(index),
            None => work(&Index::new(&Evidence::gather(self.outline(), styles))),
        }
    }
}
