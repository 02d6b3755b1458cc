//! Converts the index's byte spans to the editor's URIs, lines and columns.
//!
//! The index may hold older text than the editor: a file is half typed, or its Sass is still being
//! compiled. So each span is looked up again in the file's current text, and is dropped if an edit
//! has changed it.

use super::alignment::Alignment;
use super::document::Documents;
use super::folders::Folders;
use crate::settings::Settings;
use crate::source::{self, Source, SourceId, Span, Unit};
use bem_sheets::paths::real;
use gen_lsp_types::{Location, Position, Range, Uri};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

/// Converts byte ranges in the indexed files to the editor's lines and columns, allowing for edits
/// made since indexing. It serves one response, and reads and compares each file at most once.
pub struct Positions<'a> {
    pub documents: &'a Documents,
    folders: &'a Folders,
    pub unit: Unit,
    views: RefCell<FxHashMap<SourceId, Rc<View>>>,
}

/// A file as the user sees it now, compared with the version that was indexed, so that byte ranges
/// can be converted between the two.
struct View {
    uri: Uri,
    current: Arc<Source>,
    alignment: Alignment,
    /// The version of the file that was indexed. It is kept alive so that no other file's text can
    /// get its id, which is a key of the cache.
    _indexed: Arc<Source>,
}

impl<'a> Positions<'a> {
    pub fn new(documents: &'a Documents, folders: &'a Folders, unit: Unit) -> Self {
        Self { documents, folders, unit, views: RefCell::default() }
    }

    /// Returns the editor's text of the file at this real path if it is open, and otherwise the
    /// text on disk. A file that cannot be read is empty.
    pub fn current_text(&self, real: &Path) -> Arc<Source> {
        let open = self.documents.get(real).map(|it| it.current.source.clone());
        open.or_else(|| Source::read(real).ok()).unwrap_or_else(|| Source::new(real, ""))
    }

    /// Returns the URI by which the editor knows the file at this real path.
    pub fn uri(&self, real: &Path) -> Uri {
        self.documents.get(real).map_or_else(|| self.folders.uri(real), |it| it.uri.clone())
    }

    fn view(&self, indexed: &Arc<Source>) -> Rc<View> {
        let compare = || {
            let path = real(&indexed.path);
            // A closed file is usually as it was indexed, and then its lines need not be counted.
            let is_as_indexed = !self.documents.contains_key(&path)
                && std::fs::read(&path).is_ok_and(|it| it == indexed.text.as_bytes());
            let current = if is_as_indexed { indexed.clone() } else { self.current_text(&path) };
            let alignment = Alignment::new(&indexed.text, &current.text);
            Rc::new(View { uri: self.uri(&path), current, alignment, _indexed: indexed.clone() })
        };
        self.views.borrow_mut().entry(indexed.id()).or_insert_with(compare).clone()
    }

    /// Returns where a span of a file's indexed text is in its current text, or `None` if an edit
    /// has changed the span.
    pub fn current(&self, span: &Span) -> Option<Span> {
        let view = self.view(&span.source);
        Some(Span::new(&view.current, view.alignment.to_new(&span.range)?))
    }

    /// Returns where an offset in a file's current text was in the `indexed` version of the file.
    pub fn indexed(&self, offset: usize, indexed: &Arc<Source>) -> Option<Span> {
        Some(Span::new(indexed, self.view(indexed).alignment.to_old(&(offset..offset))?))
    }

    /// Returns the editor's lines and columns for a span of a file's indexed text, or `None` if an
    /// edit has changed the span.
    pub fn range(&self, span: &Span) -> Option<Range> {
        self.current(span).map(|it| range_of(&it, self.unit))
    }

    /// Returns `file:line` for an indexed span, or only the file if the span has been edited.
    pub fn name_of_line(&self, span: &Span, settings: &Settings) -> String {
        let line = span.has_line().then(|| self.current(span)).flatten();
        settings.name(span.file()) + &line.map(|it| format!(":{}", it.line())).unwrap_or_default()
    }

    pub fn location(&self, span: &Span) -> Option<Location> {
        Some(Location { range: self.range(span)?, uri: self.view(&span.source).uri.clone() })
    }
}

/// Converts a span of a file's current text to lines and columns.
pub fn range_of(Span { source, range }: &Span, unit: Unit) -> Range {
    let [start, end] = [range.start, range.end].map(|offset| {
        let source::Position { line, column } = source.position(offset, unit);
        let [line, character] = [line, column].map(|it| u32::try_from(it).unwrap_or(u32::MAX));
        Position { line, character }
    });
    Range { start, end }
}
