//! What a request handler can read, and how it finds the text that a request points at.

use super::cursor::{self, Target};
use super::documents::{Documents, path_of};
use crate::index::Index;
use crate::source::{Source, Span};
use bem_sheets::paths::real;
use gen_lsp_types::{Range, TextDocumentPositionParams, Uri};
use std::path::Path;
use std::sync::Arc;

/// The read-only view of the server that each request handler receives.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub index: &'a Index<'a>,
    pub documents: &'a Documents,
    /// Whether the editor can render Markdown in a hover.
    pub shows_markdown: bool,
}

impl<'a> Context<'a> {
    /// Returns the indexed text of the stylesheet, source file or manifest at the real path `path`.
    /// A manifest is known only if it has an `allow` or `keep` entry.
    pub fn source(self, path: &Path) -> Option<&'a Arc<Source>> {
        let (project, settings) = (self.index.evidence.outline.project, self.index.settings);
        let code = || Some(&project.readings[project.number_of(path)?].as_ref().ok()?.source);
        let manifest = || {
            let mut sources = settings.allow.iter().chain(&settings.keep).map(|it| &it.span.source);
            path.ends_with("Cargo.toml").then(|| sources.find(|it| real(&it.path) == path))?
        };
        self.index.styles.source(path).or_else(code).or_else(manifest)
    }

    /// Converts a range of lines and columns to a span, if the index has the file.
    pub fn span(self, uri: &Uri, range: Range) -> Option<Span> {
        Some(self.documents.span(self.source(&path_of(uri)?)?, range))
    }

    /// Returns the empty span at the request's position, if the index has the file.
    pub fn cursor(self, at: &TextDocumentPositionParams) -> Option<Span> {
        self.span(&at.text_document.uri, Range { start: at.position, end: at.position })
    }

    /// Returns the class under the cursor, if there is any.
    pub fn target(self, at: &TextDocumentPositionParams) -> Option<Target<'a>> {
        cursor::target(self.index, &self.cursor(at)?)
    }
}
