//! What a request handler can read, and how it finds the text that a request points at.

use super::capabilities::Capabilities;
use super::cursor::{self, Target};
use super::document::offset;
use super::positions::Positions;
use crate::index::Index;
use crate::source::Source;
use bem_sheets::paths::real;
use gen_lsp_types::Position;
use std::path::Path;
use std::sync::Arc;

/// The read-only view of the server that the handler of a request about one file receives.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// The path of the file that the request is about, with its symbolic links resolved.
    pub path: &'a Path,
    /// The rules and uses of every class in the workspace of the file that the request is about.
    pub index: &'a Index<'a>,
    pub positions: &'a Positions<'a>,
    pub capabilities: Capabilities,
}

impl<'a> Context<'a> {
    /// Returns the class under the cursor, if there is any.
    pub fn target(self, at: Position) -> Option<Target<'a>> {
        let offset = offset(&self.positions.current_text(self.path), at, self.positions.unit);
        let cursor = self.positions.indexed(offset, indexed_text(self.index, self.path)?)?;
        // The cursor may be at the edge of a name that has since been edited.
        cursor::target(self.index, &cursor).filter(|it| self.positions.current(&it.span).is_some())
    }
}

/// Returns the text that the index was built from for the stylesheet, source file or manifest at
/// the canonical `path`. It may be older than the editor's text. A manifest is known only if its
/// `allow` or `keep` setting lists a class.
pub fn indexed_text<'a>(index: &'a Index<'a>, path: &Path) -> Option<&'a Arc<Source>> {
    let (project, settings) = (index.evidence.outline.project, index.settings);
    let code = || Some(&project.readings[project.number_of(path)?].as_ref().ok()?.source);
    let manifest = || {
        let mut sources = settings.allow.iter().chain(&settings.keep).map(|it| &it.span.source);
        path.ends_with("Cargo.toml").then(|| sources.find(|it| real(&it.path) == path))?
    };
    index.styles.source(path).or_else(code).or_else(manifest)
}
