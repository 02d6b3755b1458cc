//! The files that the editor has open, and the protocol's way to name files and places.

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

pub struct Documents {
    /// By their real paths.
    pub open: BTreeMap<PathBuf, Document>,
    /// What the editor's columns count.
    pub unit: Unit,
    pub root: Option<Root>,
}

/// The editor's folder.
#[derive(Clone)]
pub struct Root {
    /// As the editor has it, which may be through a link.
    pub named: PathBuf,
    pub real: PathBuf,
}

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub text: Arc<str>,
    /// What the editor was last told of it. `None` since an edit.
    pub diagnostics: Option<Vec<Diagnostic>>,
}

/// A file is one file, whichever link or letter case a URL has.
pub fn path_of(uri: &Uri) -> Option<PathBuf> {
    file_path(&uri.0).map(|it| real(&it))
}

impl Document {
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

fn offset(source: &Source, Position { line, character }: Position, unit: Unit) -> usize {
    source.offset(source::Position { line: line as usize, column: character as usize }, unit)
}

impl Documents {
    pub fn unsaved_sheets(&self) -> Unsaved {
        let sheets = self.open.iter().filter(|(path, _)| is_sheet(path));
        Arc::new(sheets.map(|(path, it)| (path.clone(), it.text.clone())).collect())
    }

    pub fn span(&self, source: &Arc<Source>, Range { start, end }: Range) -> Span {
        let [start, end] = [start, end].map(|it| offset(source, it, self.unit));
        Span::new(source, start..end.max(start))
    }

    pub fn range(&self, Span { source, range }: &Span) -> Range {
        let [start, end] = [range.start, range.end].map(|offset| {
            let source::Position { line, column } = source.position(offset, self.unit);
            let [line, character] = [line, column].map(|it| u32::try_from(it).unwrap_or(u32::MAX));
            Position { line, character }
        });
        Range { start, end }
    }

    /// Places of one file must be side by side.
    pub fn locations<'a>(&self, spans: impl IntoIterator<Item = &'a Span>) -> Vec<Location> {
        let spans: Vec<_> = spans.into_iter().collect();
        let in_file = |spans: &[&Span]| {
            let uri = self.uri(spans[0].file());
            spans
                .iter()
                .map(|it| Location { uri: uri.clone(), range: self.range(it) })
                .collect::<Vec<_>>()
        };
        spans.chunk_by(|a, b| a.source.id() == b.source.id()).flat_map(in_file).collect()
    }

    /// As the editor would name the file, so that it opens no second copy.
    pub fn uri(&self, file: &Path) -> Uri {
        let file = real(file);
        let in_root = || {
            self.root
                .as_ref()
                .and_then(|Root { named, real }| Some(named.join(file.strip_prefix(real).ok()?)))
        };
        self.open.get(&file).map_or_else(
            || file_url(&in_root().unwrap_or(file.clone())).into(),
            |it| it.uri.clone(),
        )
    }
}
