//! The little that is known about the stylesheets that do not compile: the words in their source.

use crate::source::Source;
use crate::text::is_in_class;
use std::collections::BTreeSet;
use std::sync::Arc;

/// The words in the stylesheets that do not compile, and in the files that those import. Their
/// rules are unknown, so the words are the only sign that a class may have a rule there.
pub struct BrokenWords(BTreeSet<String>);

impl BrokenWords {
    pub(super) fn new(sources: &[Arc<Source>]) -> Self {
        let words = sources.iter().flat_map(|it| it.text.split(|c| !is_in_class(c)));
        Self(words.map(String::from).collect())
    }

    /// Returns whether `class` is written in a stylesheet that does not compile, in full or as a
    /// suffix such as `&__title`.
    pub fn spell(&self, class: &str) -> bool {
        let suffixes = class.match_indices(['-', '_']).map(|(at, _)| &class[at..]);
        suffixes.chain([class]).any(|it| self.0.contains(it))
    }

    /// Returns whether any word in a stylesheet that does not compile begins with `text`.
    pub fn begin_with(&self, text: &str) -> bool {
        self.0.range(text.to_owned()..).next().is_some_and(|it| it.starts_with(text))
    }
}
