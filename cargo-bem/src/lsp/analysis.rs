//! Builds one workspace's index of classes from its parsed files and stylesheets. Each step runs
//! only when it is first needed.

use crate::evidence::Evidence;
use crate::index::Index;
use crate::outline::Outline;
use crate::read::Project;
use crate::styles::Styles;
use std::cell::OnceCell;
use std::sync::Arc;

/// The parsed source files and the stylesheets of one workspace, as they were after the latest
/// change. The index of classes is built from them, and borrows them.
pub struct Inputs {
    pub project: Arc<Project>,
    /// The stylesheets from which the editor's requests are answered, or `None` until they have
    /// been loaded.
    pub styles: Option<Arc<Styles>>,
}

/// What the server has worked out about one workspace's macro calls, classes and rules. Each step
/// is computed on first use, so an edit in one workspace costs the others nothing.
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

    /// Returns the workspace's index of rules and uses, building it on first use. Returns `None`
    /// until the stylesheets have been loaded.
    pub fn index(&'a self) -> Option<&'a Index<'a>> {
        let styles = self.inputs.styles.as_ref()?;
        let evidence = self.evidence.get_or_init(|| Evidence::gather(self.outline(), styles));
        Some(self.index.get_or_init(|| Index::new(evidence)))
    }

    /// Calls `work` with an index that matches the workspace's code against the stylesheets
    /// `styles`. Diagnostics need this, as they may use other stylesheet text than requests do.
    pub fn with_index<T>(&'a self, styles: &Styles, work: impl FnOnce(&Index<'_>) -> T) -> T {
        let is_same = self.inputs.styles.as_deref().is_some_and(|it| std::ptr::eq(it, styles));
        match is_same.then(|| self.index()).flatten() {
            Some(index) => work(index),
            None => work(&Index::new(&Evidence::gather(self.outline(), styles))),
        }
    }
}
