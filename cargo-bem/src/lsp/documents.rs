//! Tracks the files that the editor has open, and converts between the index's paths and byte spans
//! and the protocol's URIs, lines and columns.

use crate::source::{self, Source, Span, Unit};
use bem_sheets::paths::real;
use bem_sheets::url::{file_path, file_url};
use bem_sheets::{Unsaved, is_sheet};
use gen_lsp_types::{
    Diagnostic, Location, Position, Range, TextDocumentContentChangeEvent as Edit, Uri,
};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The open documents, and what is needed to name a location as the editor does.
pub struct Documents {
    /// The documents that the editor has open, by their real paths.
    pub open: BTreeMap<PathBuf, Document>,
    /// The unit in which the editor counts columns, as agreed during `initialize`.
    pub unit: Unit,
    pub root: Option<Root>,
}

/// The folder that the editor has open.
pub struct Root {
    /// The path as the editor wrote it, which may go through a symbolic link.
    pub named: PathBuf,
    /// The same path with its symbolic links resolved.
    pub real: PathBuf,
}

/// A file that is open in the editor, with its unsaved edits.
pub struct Document {
    pub uri: Uri,
    /// The editor's number for this state of the text, which is sent back with diagnostics.
    pub version: i32,
    pub text: Arc<str>,
    /// The diagnostics last sent for this text. An edit resets this to `None`, so they are sent
    /// again.
    pub diagnostics: Option<Vec<Diagnostic>>,
}

/// Converts a `file:` URI to a real path, so that URIs which differ only in a symbolic link or in
/// letter case identify the same file.
pub fn path_of(uri: &Uri) -> Option<PathBuf> {
    file_path(&uri.0).map(|it| real(&it))
}

impl Document {
    /// Applies one change from `didChange`, which replaces either a range or the whole text.
    pub fn edit(&mut self, edit: Edit, unit: Unit) {
        self.text = match edit {
            Edit::TextDocumentContentChangeWholeDocument(whole) => whole.text.into(),
            Edit::TextDocumentContentChangePartial(part) => {
                let source = Source::new(Path::new(""), &self.text);
                let [start, end] =
                    [part.range.start, part.range.end].map(|it| offset(&source, it, unit));
                [&self.text[..start], &part.text, &self.text[end.max(start)..]].concat().into()
            }
        };
        self.diagnostics = None;
    }
}

/// Converts a line and a column, counted in `unit`, to a byte offset in `source`.
fn offset(source: &Source, Position { line, character }: Position, unit: Unit) -> usize {
    source.offset(source::Position { line: line as usize, column: character as usize }, unit)
}

impl Documents {
    /// Returns the editor's text of each open stylesheet, which is compiled instead of the file on
    /// disk.
    pub fn unsaved_sheets(&self) -> Unsaved {
        let sheets = self.open.iter().filter(|(path, _)| is_sheet(path));
        Arc::new(sheets.map(|(path, it)| (path.clone(), it.text.clone())).collect())
    }

    /// Converts the editor's range to a byte span. A range that ends before it starts becomes
    /// empty.
    pub fn span(&self, source: &Arc<Source>, Range { start, end }: Range) -> Span {
        let [start, end] = [start, end].map(|it| offset(source, it, self.unit));
        Span::new(source, start..end.max(start))
    }

    /// Converts a byte span to the editor's lines and columns.
    pub fn range(&self, Span { source, range }: &Span) -> Range {
        let [start, end] = [range.start, range.end].map(|offset| {
            let source::Position { line, column } = source.position(offset, self.unit);
            let [line, character] = [line, column].map(|it| u32::try_from(it).unwrap_or(u32::MAX));
            Position { line, character }
        });
        Range { start, end }
    }

    /// Converts spans to locations, in the same order. Keep the spans of a file adjacent, because
    /// the URI is computed once for each run of them.
    pub fn locations<'a>(&self, spans: impl IntoIterator<Item = &'a Span>) -> Vec<Location> {
        let spans: Vec<_> = spans.into_iter().collect();
        let in_file = |spans: &[&Span]| {
            let uri = self.uri(spans[0].file());
            let location = |span: &&Span| Location { uri: uri.clone(), range: self.range(span) };
            spans.iter().map(location).collect::<Vec<_>>()
        };
        spans.chunk_by(|a, b| a.source.id() == b.source.id()).flat_map(in_file).collect()
    }

    /// Returns the URI by which the editor knows `file`. Any other spelling would open a second
    /// tab.
    fn uri(&self, file: &Path) -> Uri {
        let file = real(file);
        if let Some(document) = self.open.get(&file) {
            return document.uri.clone();
        }
        let in_root = |root: &Root| Some(root.named.join(file.strip_prefix(&root.real).ok()?));
        file_url(&self.root.as_ref().and_then(in_root).unwrap_or(file)).into()
    }
}
