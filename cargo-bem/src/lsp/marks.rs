//! Publishes diagnostics, and remembers them with their fixes, so that a code action is a lookup.

use super::capabilities::Capabilities;
use super::event::WorkspaceId;
use super::positions::Positions;
use super::transport::Client;
use crate::report::printable;
use gen_lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, DiagnosticSeverity, Message,
    Position, PublishDiagnosticsParams, Range, TextEdit, Uri, WorkspaceEdit,
};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// A diagnostic to show in the editor, and the quick fix that applies its "did you mean", if it has
/// any.
#[derive(PartialEq)]
pub struct Mark {
    pub diagnostic: Diagnostic,
    pub fix: Option<TextEdit>,
}

impl Mark {
    /// Returns the first and the last line and column of the text in which a diagnostic's quick fix
    /// is offered. That covers the fix too, because in a macro call the name to fix may be apart
    /// from the name that is underlined.
    fn extent(&self) -> [(u32, u32); 2] {
        let [start, end] = ends_of(self.diagnostic.range);
        let [fix_start, fix_end] = self.fix.as_ref().map_or([start, end], |it| ends_of(it.range));
        [start.min(fix_start), end.max(fix_end)]
    }
}

/// Creates a diagnostic from `bem` with this range, severity and message, and no tags or code.
pub fn diagnostic(range: Range, severity: DiagnosticSeverity, message: &str) -> Diagnostic {
    Diagnostic {
        range,
        severity: Some(severity),
        code: None,
        code_description: None,
        source: Some("bem".into()),
        message: Message::String(printable(message)),
        tags: None,
        related_information: None,
        data: None,
    }
}

/// Returns the line and the column of each end of a range, as pairs that can be compared.
fn ends_of(range: Range) -> [(u32, u32); 2] {
    [range.start, range.end].map(|Position { line, character }| (line, character))
}

/// The diagnostics that the editor shows in one file, with their quick fixes.
struct FileMarks {
    workspace: WorkspaceId,
    uri: Uri,
    /// The editor's version of the file when its diagnostics were published, or `None` if the file
    /// is not open.
    version: Option<i32>,
    /// The file's diagnostics with their quick fixes, sorted by where they begin.
    marks: Vec<Mark>,
    /// The most line breaks that any one diagnostic and its fix span in this file. It limits how
    /// far from the cursor the search for quick fixes must go.
    tallest: u32,
}

/// The diagnostics that the editor shows, with their quick fixes, by the canonical path of their
/// file. They are kept so that a request for code actions is only a lookup.
#[derive(Default)]
pub struct Published(BTreeMap<PathBuf, FileMarks>);

impl Published {
    /// Replaces all diagnostics of one workspace with those in `files`. The editor is sent the
    /// diagnostics of each file that was edited, or whose diagnostics have changed.
    pub fn replace(
        &mut self,
        workspace: WorkspaceId,
        files: BTreeMap<PathBuf, Vec<Mark>>,
        positions: &Positions<'_>,
        client: &Client,
        capabilities: Capabilities,
    ) {
        // An editor may open a file under another URI than the one that its marks were sent to.
        let is_respelled = |(path, file): &(&PathBuf, &FileMarks)| {
            file.workspace == workspace && file.uri != positions.uri(path)
        };
        let respelled: Vec<_> =
            self.0.iter().filter(is_respelled).map(|(path, _)| path.clone()).collect();
        self.clear(client, |path, owner| {
            owner == workspace
                && (!files.contains_key(path) || respelled.iter().any(|it| it == path))
        });
        for (path, mut marks) in files {
            marks.sort_by_key(|it| ends_of(it.diagnostic.range)[0]);
            let (uri, version) =
                (positions.uri(&path), positions.documents.get(&path).map(|it| it.version));
            let is_shown = |it: &FileMarks| it.version == version && it.marks == marks;
            if !self.0.get(&path).is_some_and(is_shown) {
                let diagnostics = marks.iter().map(|it| it.diagnostic.clone()).collect();
                send(
                    client,
                    &uri,
                    version.filter(|_| capabilities.has_diagnostic_versions),
                    diagnostics,
                );
            }
            let heights = marks.iter().map(Mark::extent).map(|[start, end]| end.0 - start.0);
            let tallest = heights.max().unwrap_or(0);
            self.0.insert(path, FileMarks { workspace, uri, version, marks, tallest });
        }
    }

    /// Removes from the editor the diagnostics of each file that passes `is_cleared`, which gets
    /// the file's path and workspace.
    pub fn clear(&mut self, client: &Client, is_cleared: impl Fn(&Path, WorkspaceId) -> bool) {
        self.0.retain(|path, file| {
            let is_cleared = is_cleared(path, file.workspace);
            if is_cleared {
                send(client, &file.uri, None, Vec::new());
            }
            !is_cleared
        });
    }

    /// Returns a code action for each diagnostic that has a fix and is in the requested range of
    /// the file at the canonical `path`.
    pub fn quick_fixes(
        &self,
        path: &Path,
        parameters: &CodeActionParams,
        capabilities: Capabilities,
    ) -> Option<Vec<CodeAction>> {
        let kinds = parameters.context.only.as_ref();
        let is_wanted = kinds.is_none_or(|it| it.contains(&CodeActionKind::QuickFix));
        let file = self.0.get(path).filter(|_| is_wanted && capabilities.has_code_actions)?;
        let [start, end] = ends_of(parameters.range);
        let line_of = |mark: &Mark| mark.diagnostic.range.start.line;
        let first =
            file.marks.partition_point(|it| line_of(it) < start.0.saturating_sub(file.tallest));
        let near = file.marks[first..]
            .iter()
            .take_while(|it| line_of(it) <= end.0.saturating_add(file.tallest));
        let action = |mark: &Mark| {
            let [mark_start, mark_end] = mark.extent();
            let fix = mark.fix.as_ref().filter(|_| mark_start <= end && start <= mark_end)?;
            let changes = [(parameters.text_document.uri.clone(), vec![fix.clone()])];
            Some(CodeAction {
                title: printable(&format!("Change to `{}`", fix.new_text)),
                kind: Some(CodeActionKind::QuickFix),
                diagnostics: Some(vec![mark.diagnostic.clone()]),
                is_preferred: capabilities.has_preferred_actions.then_some(true),
                edit: Some(WorkspaceEdit {
                    changes: Some(changes.into()),
                    ..WorkspaceEdit::default()
                }),
                ..CodeAction::default()
            })
        };
        Some(near.filter_map(action).collect::<Vec<_>>()).filter(|it| !it.is_empty())
    }
}

/// Replaces the diagnostics that the editor shows for a file. An empty list clears them.
fn send(client: &Client, uri: &Uri, version: Option<i32>, diagnostics: Vec<Diagnostic>) {
    let parameters = PublishDiagnosticsParams { uri: uri.clone(), version, diagnostics };
    client.notify("textDocument/publishDiagnostics", parameters);
}
