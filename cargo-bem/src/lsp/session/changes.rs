//! Updates the project and its stylesheets after an edit in the editor or a change on disk.

use super::{IndexInputs, Session, Stage, Warning};
use crate::lsp::diagnostics;
use crate::lsp::documents::{Document, path_of};
use crate::lsp::event::{Change, Snapshot};
use crate::lsp::watcher::WatcherCommand;
use crate::read::{read, read_from_disk};
use crate::source::Source;
use crate::styles::Styles;
use bem_sheets::is_sheet;
use gen_lsp_types::{DidChangeTextDocumentParams, DidOpenTextDocumentParams, Uri};
use lsp_server::Notification;
use serde_json::from_value;
use std::process::ExitCode;
use std::sync::Arc;

impl Session {
    /// Applies a change to `inputs`. Returns an exit code if the change ends the server.
    pub fn apply(&mut self, change: Change, inputs: &mut IndexInputs) -> Option<ExitCode> {
        match change {
            Change::Document(notification) => _ = self.apply_document(notification, inputs),
            Change::Disk(snapshot) => self.apply_disk(snapshot, inputs),
            Change::Styles(styles) => {
                if let Some(styles) = self.sheets.finish().then_some(styles).flatten() {
                    self.apply_styles(styles, inputs);
                }
            }
            // The protocol requires a failure if `exit` arrives without `shutdown`.
            Change::Exit if self.stage != Stage::ShutDown => return Some(ExitCode::FAILURE),
            Change::Exit | Change::EndOfInput => return Some(ExitCode::SUCCESS),
        }
        None
    }

    /// Replaces the project with the watcher's snapshot. If the settings are broken, the old
    /// project stays.
    fn apply_disk(&mut self, snapshot: Result<Snapshot, String>, inputs: &mut IndexInputs) {
        if self.stage == Stage::Loading {
            self.stage = Stage::Serving;
        }
        let Snapshot { project, have_sheets_changed } = match snapshot {
            Ok(snapshot) => snapshot,
            Err(why) => {
                return self.warn_once(
                    Warning::Settings,
                    "the settings cannot be read",
                    Some(&why),
                );
            }
        };
        // A snapshot may still carry the last good settings. Only new settings end the warning.
        if inputs.project.as_ref().is_none_or(|it| !Arc::ptr_eq(&it.settings, &project.settings)) {
            self.warnings.remove(&Warning::Settings);
        }
        if have_sheets_changed {
            self.sheets.invalidate();
        }
        inputs.project = Some(project);
    }

    /// Takes newly loaded stylesheets. A load with errors never replaces a load without errors, so
    /// a half-typed rule does not make every class look missing.
    fn apply_styles(&mut self, styles: Arc<Styles>, inputs: &mut IndexInputs) {
        self.tell_watcher(WatcherCommand::Watch(styles.clone()));
        match styles.errors.all().next() {
            Some(why) => self.warn_once(Warning::Sheets, "a stylesheet is broken", Some(why)),
            None => _ = self.warnings.remove(&Warning::Sheets),
        }
        let is_valid = |it: &Styles| it.errors.all().next().is_none();
        if is_valid(&styles) || !inputs.styles.as_deref().is_some_and(is_valid) {
            inputs.styles = Some(styles);
        }
    }

    /// Applies `didOpen`, `didChange` or `didClose`. Returns `None`, and changes nothing, if the
    /// notification is malformed, names no file, or edits a document that is not open.
    fn apply_document(&mut self, message: Notification, inputs: &mut IndexInputs) -> Option<()> {
        let Notification { method, params } = message;
        let uri: Uri = params["textDocument"]["uri"].as_str()?.into();
        let path = path_of(&uri)?;
        match &*method {
            "textDocument/didOpen" => {
                let item = from_value::<DidOpenTextDocumentParams>(params).ok()?.text_document;
                let (version, text) = (item.version, item.text.into());
                let document = Document { uri, version, text, diagnostics: None };
                self.documents.open.insert(path.clone(), document);
                self.watch_project_of(&path);
            }
            "textDocument/didChange" => {
                let change: DidChangeTextDocumentParams = from_value(params).ok()?;
                let document = self.documents.open.get_mut(&path)?;
                for edit in change.content_changes {
                    document.edit(edit, self.documents.unit);
                }
                document.version = change.text_document.version;
            }
            // Closing a document discards its unsaved edits, so the file is read from disk again.
            _ => {
                diagnostics::send(&self.client, uri, None, Vec::new());
                self.documents.open.remove(&path);
                if let Some(project) = &mut inputs.project
                    && let Some(at) = project.number_of(&path)
                {
                    project.readings[at] = read_from_disk(&project.files.sources[at]);
                }
            }
        }
        // Opening an unchanged stylesheet, or closing a saved stylesheet, needs no new compilation.
        if is_sheet(&path) {
            let open = self.documents.open.get(&path).map(|it| Source::new(&path, &it.text));
            let current = open.or_else(|| Source::read(&path).ok());
            let loaded = inputs.styles.as_ref().and_then(|it| it.source(&path));
            let is_as_loaded = current.zip(loaded).is_some_and(|(now, then)| now.text == then.text);
            let is_edit = method == "textDocument/didChange";
            if !is_as_loaded || is_edit || self.warnings.contains(&Warning::Sheets) {
                self.sheets.invalidate();
            }
        }
        Some(())
    }

    /// Parses each open source file again whose text in the editor differs from the project's copy.
    pub fn read_edits(&self, inputs: &mut IndexInputs) {
        let Some(project) = &mut inputs.project else { return };
        for (path, Document { text, .. }) in &self.documents.open {
            let Some(at) = project.number_of(path) else { continue };
            if project.readings[at].as_ref().is_ok_and(|facts| facts.source.text != **text) {
                let source = Source::new(&project.files.sources[at].path, text);
                project.readings[at] =
                    Ok(Arc::new(read(&source, &project.files.sources[at].syntaxes)));
            }
        }
    }
}
