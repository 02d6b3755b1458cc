//! A file that is open in the editor: its text now, its text on disk, and its latest "whole" text,
//! which is the latest with no unfinished syntax such as an open quote.

use super::alignment::Difference;
use super::folders::{EditorPath, Folders};
use super::half_typed::Flaws;
use crate::source::{self, Source, Unit};
use gen_lsp_types::{Position, TextDocumentContentChangeEvent as Edit, TextDocumentItem, Uri};
use std::cell::LazyCell;
use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

/// The most versions of an open file that wait for [`Document::settle`] to test them for unfinished
/// syntax. Older versions are dropped.
const MOST_UNJUDGED: usize = 32;

/// The files that are open in the editor, by their canonical paths.
pub type Documents = BTreeMap<PathBuf, Document>;

/// A file that is open in the editor, with its unsaved edits.
pub struct Document {
    pub uri: Uri,
    pub path: EditorPath,
    /// The folder of the file's Cargo package. It is `None` for a file that the server does not
    /// check, such as a dependency's.
    pub package: Option<PathBuf>,
    /// The version number that the editor gave to the file's current text.
    pub version: i32,
    /// The file's text as the editor shows it now, even if it is unsaved or unfinished.
    pub current: Draft,
    /// The file's latest text that was saved or had no unfinished syntax, such as an open quote.
    /// Diagnostics are computed from this text, so that typing causes no false errors.
    pub whole: Draft,
    /// The recent versions of the file that [`Document::settle`] has not yet tested for unfinished
    /// syntax, the oldest first.
    unjudged: VecDeque<Draft>,
    /// The file's text on disk, if the file exists.
    saved: Option<Arc<Source>>,
}

/// One version of an open file: its text after some edit, and the bytes that the edit inserted.
#[derive(Clone)]
pub struct Draft {
    pub source: Arc<Source>,
    /// The bytes that the latest edit inserted, so that a class that is still being typed is not
    /// reported. The range is empty after a deletion, and is `None` once the text is saved.
    pub typed: Option<Range<usize>>,
}

impl Document {
    pub fn open(item: TextDocumentItem, path: EditorPath, folders: &Folders) -> Self {
        let current = Draft { source: Source::new(&path.real, &item.text), typed: None };
        let mut document = Self {
            uri: item.uri,
            path,
            package: None,
            version: item.version,
            whole: current.clone(),
            unjudged: [current.clone()].into(),
            current,
            saved: None,
        };
        document.check_disk(folders);
        // An editor may restore unsaved text from its last run, and that text may be half typed.
        if let Some(saved) = document.saved.clone().filter(|_| !document.is_saved()) {
            document.whole.source = saved;
        }
        document
    }

    /// Applies the changes of one `didChange`, each of which replaces a range or the whole text.
    pub fn edit(&mut self, edits: Vec<Edit>, unit: Unit) {
        let apply = |old: Arc<Source>, edit| match edit {
            Edit::TextDocumentContentChangeWholeDocument(it) => Source::new(&old.path, &it.text),
            Edit::TextDocumentContentChangePartial(it) => {
                let [start, end] = [it.range.start, it.range.end].map(|it| offset(&old, it, unit));
                let text = [&old.text[..start], &it.text, &old.text[end.max(start)..]].concat();
                Source::new(&old.path, &text)
            }
        };
        let source = edits.into_iter().fold(self.current.source.clone(), apply);
        if source.text == self.current.source.text {
            return;
        }
        let typed = Difference::between(&self.current.source.text, &source.text).new;
        self.current = Draft { source, typed: Some(typed) };
        self.unjudged.push_back(self.current.clone());
        if self.unjudged.len() > MOST_UNJUDGED {
            self.unjudged.pop_front();
        }
        if self.is_saved() {
            self.mark_saved();
        }
    }

    /// Reads the file from disk, to learn whether the editor's text is saved, and finds its package.
    pub fn check_disk(&mut self, folders: &Folders) {
        self.package = folders.package_of(&self.path);
        self.saved = Source::read(&self.path.real).ok();
        if self.is_saved() {
            self.mark_saved();
        }
    }

    /// Records that the file was saved. Diagnostics then use its current text even if the syntax is
    /// unfinished, because `cargo bem check` reads that text too.
    pub fn mark_saved(&mut self) {
        self.current.typed = None;
        self.whole = self.current.clone();
        self.unjudged.clear();
    }

    pub fn is_saved(&self) -> bool {
        self.saved.as_ref().is_some_and(|it| it.text == self.current.source.text)
    }

    /// Sets `whole`, the text that diagnostics are computed from, to the file's latest version with
    /// no unfinished syntax. `flaws_of` searches a version for such syntax.
    pub fn settle(&mut self, flaws_of: impl Fn(&Arc<Source>) -> Flaws) {
        let earlier = self.whole.source.clone();
        let earlier = LazyCell::new(|| flaws_of(&earlier));
        let is_whole = |draft: &Draft| !flaws_of(&draft.source).is_half_typed(|| *earlier);
        if let Some(draft) = std::mem::take(&mut self.unjudged).into_iter().rfind(is_whole) {
            self.whole = draft;
        }
    }

    /// Returns whether the file's current text has unfinished syntax, such as an open quote, so
    /// that diagnostics use an earlier version. Call [`Document::settle`] first.
    pub fn is_half_typed(&self) -> bool {
        self.whole.source.text != self.current.source.text
    }
}

/// Converts a line and a column, counted in `unit`, to a byte offset in `source`.
pub fn offset(source: &Source, Position { line, character }: Position, unit: Unit) -> usize {
    source.offset(source::Position { line: line as usize, column: character as usize }, unit)
}
