//! Applies the edits in the editor and the changes on disk.

use super::state::{Session, Stage};
use crate::lsp::analysis::Inputs;
use crate::lsp::document::Document;
use crate::lsp::event::{Change, Event, WorkspaceId};
use crate::lsp::folders::EditorPath;
use crate::lsp::guard::Job;
use crate::lsp::half_typed;
use crate::lsp::workspace::Workspace;
use bem_sheets::is_sheet;
use gen_lsp_types::{DidChangeTextDocumentParams, DidOpenTextDocumentParams};
use lsp_server::{Notification, Response};
use serde_json::{Value, from_value};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::ExitCode;

impl Session {
    /// Applies `first` and every change that is queued after it, so that a burst of typing costs
    /// only one new index. It stops at a request, which must not see the edits made after it.
    ///
    /// It breaks with an exit code if a change ends the server.
    pub fn apply_changes(&mut self, first: Change) -> ControlFlow<ExitCode> {
        let mut next = Some(Event::Change(first));
        while let Some(event) = next {
            match event {
                Event::Request(request) => {
                    self.pending.push(request);
                    break;
                }
                // The protocol requires a failure if `exit` arrives without `shutdown`.
                Event::Change(Change::Exit) if self.stage != Stage::ShutDown => {
                    return ControlFlow::Break(ExitCode::FAILURE);
                }
                Event::Change(Change::Exit | Change::EndOfInput) => {
                    return ControlFlow::Break(ExitCode::SUCCESS);
                }
                Event::Change(Change::Editor(it)) => _ = Job::Apply.run(|| self.apply(it)),
                Event::Change(Change::Disk(id, snapshot)) => {
                    self.workspaces.take_snapshot(id, snapshot);
                    Job::Apply.run(|| self.check_documents());
                }
                Event::Change(Change::Sheets(id)) => {
                    self.workspaces.get_mut(id).into_iter().for_each(Workspace::take_sheets);
                }
            }
            next = self.inbox.try_recv().ok();
        }
        ControlFlow::Continue(())
    }

    /// Shuts the server down: answers the waiting requests with `null`, and stops any running Sass
    /// compiler.
    pub fn end(self) {
        for request in self.pending {
            self.client.send(Response::new_ok(request.id, Value::Null));
        }
    }

    /// Parses the unsaved edits of each changed workspace, and returns every workspace's parsed
    /// files and stylesheets, from which the next indexes of classes are built.
    pub fn inputs(&mut self) -> Vec<(WorkspaceId, Inputs)> {
        for (path, document) in &mut self.documents {
            if let Some(package) = &document.package {
                Job::Apply.run(|| self.workspaces.require(package));
            }
            if is_sheet(path) {
                Job::ReadFile.run(|| document.settle(|it| half_typed::of_stylesheet(it)));
            }
        }
        for workspace in self.workspaces.all.iter_mut().filter(|it| it.is_changed) {
            Job::Apply.run(|| workspace.read_edits(&mut self.documents));
        }
        self.workspaces.all.iter().filter_map(|it| Some((it.id, it.inputs()?))).collect()
    }

    fn apply(&mut self, Notification { method, params }: Notification) {
        match &*method {
            _ if self.stage != Stage::Serving => {}
            "workspace/didChangeWatchedFiles" => self.poll(),
            "workspace/didChangeWorkspaceFolders" => self.change_folders(&params["event"]),
            _ => _ = self.change_document(&method, params),
        }
    }

    fn poll(&self) {
        self.workspaces.all.iter().for_each(Workspace::poll);
    }

    /// Compares each open file with the disk. A change on disk may have made it saved or unsaved,
    /// or moved it to another Cargo package.
    fn check_documents(&mut self) {
        let mut changed = Vec::new();
        for (path, document) in &mut self.documents {
            let before = (document.is_saved(), document.package.clone());
            document.check_disk(&self.folders);
            if before != (document.is_saved(), document.package.clone()) {
                changed.push(path.clone());
            }
        }
        for path in changed {
            self.mark_changed(&path);
        }
    }

    /// Adds and removes the editor's open folders, and drops the workspaces that are in none of the
    /// folders any more.
    fn change_folders(&mut self, event: &Value) {
        self.folders.change(event);
        self.check_documents();
        let of_folders = self.folders.packages();
        let is_served = |package: &_| {
            of_folders.contains(package)
                || self.folders.package_of(&EditorPath::new(package.clone())).is_some()
        };
        self.workspaces.all.retain(|it| it.packages.iter().any(is_served));
    }

    /// Applies `didOpen`, `didChange`, `didSave` or `didClose`. Returns `None`, and changes nothing,
    /// if the notification is malformed, names no file, or is about a document that is not open.
    fn change_document(&mut self, method: &str, parameters: Value) -> Option<()> {
        let path = self.path_of(&parameters)?;
        let real = path.real.clone();
        match method {
            "textDocument/didOpen" => {
                let item = from_value::<DidOpenTextDocumentParams>(parameters).ok()?.text_document;
                self.documents.insert(real.clone(), Document::open(item, path, &self.folders));
            }
            "textDocument/didChange" => {
                let change: DidChangeTextDocumentParams = from_value(parameters).ok()?;
                let document = self.documents.get_mut(&real)?;
                document.edit(change.content_changes, self.capabilities.unit);
                document.version = change.text_document.version;
            }
            "textDocument/didSave" => {
                self.poll();
                let document = self.documents.get_mut(&real)?;
                document.check_disk(&self.folders);
                document.mark_saved();
            }
            _ => {
                self.documents.remove(&real)?;
                self.published.clear(&self.client, |path, _| path == real);
                // The watcher may not yet have seen a save just before the file was closed.
                self.poll();
            }
        }
        self.mark_changed(&real);
        Some(())
    }

    /// Returns the path of the file that a message is about. An open document keeps the path that
    /// it was opened with, whatever has happened on disk since.
    pub(super) fn path_of(&self, parameters: &Value) -> Option<EditorPath> {
        let uri = parameters["textDocument"]["uri"].as_str()?;
        let open = self.documents.values().find(|it| it.uri.0 == uri);
        open.map(|it| it.path.clone()).or_else(|| EditorPath::of_uri(uri))
    }

    /// Flags each workspace that contains or reads the file at the canonical `path`, so that its
    /// diagnostics are computed again.
    fn mark_changed(&mut self, path: &Path) {
        let owner = self.documents.get(path).and_then(|it| self.owner_of(it));
        for workspace in &mut self.workspaces.all {
            workspace.is_changed |= Some(workspace.id) == owner || workspace.reads(path);
        }
    }
}
