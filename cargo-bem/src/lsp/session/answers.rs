//! Answers requests, and makes them wait while the files that they need are being read.

use super::state::{Analyses, Session, Stage};
use crate::lsp::capabilities::Capabilities;
use crate::lsp::event::{Change, Event, WorkspaceId};
use crate::lsp::folders::{EditorPath, Folders};
use crate::lsp::guard::{BUG, Job};
use crate::lsp::positions::Positions;
use crate::lsp::requests::{self, RequestResult, Scope};
use crate::lsp::workspace::Workspace;
use bem_sheets::is_sheet;
use gen_lsp_types::{LogMessageParams, MessageType};
use lsp_server::{ErrorCode, Request, Response};
use serde_json::Value;
use std::time::Instant;

impl Session {
    /// Answers the editor's requests until an event arrives that changes the server's state, such
    /// as an edit, and returns that change.
    pub fn answer_until_change<'a>(&mut self, analyses: &'a Analyses<'a>) -> Change {
        loop {
            for request in std::mem::take(&mut self.pending) {
                self.answer(request, analyses);
            }
            let deadline = self.workspaces.all.iter().filter_map(|it| it.sheets.deadline()).min();
            let event = match deadline {
                Some(at) => {
                    self.inbox.recv_timeout(at.saturating_duration_since(Instant::now())).ok()
                }
                None => self.inbox.recv().ok(),
            };
            match event {
                Some(Event::Request(request)) => self.pending.push(request),
                Some(Event::Change(change)) => return change,
                None => self.stop_waiting_for_slow_sheets(),
            }
        }
    }

    /// Stops requests from waiting for stylesheets that are slow to compile, so that the previous
    /// stylesheets answer them. Unsaved text may be the cause, so this is only logged.
    fn stop_waiting_for_slow_sheets(&mut self) {
        for workspace in &mut self.workspaces.all {
            if workspace.sheets.expire() {
                let message = "the stylesheets are slow to compile, so results may be out of date";
                let parameters =
                    LogMessageParams { kind: MessageType::Info, message: message.into() };
                self.client.notify("window/logMessage", parameters);
            }
        }
    }

    /// Responds to an editor's request, or queues it in `pending` if the files that it needs are
    /// still being read.
    fn answer<'a>(&mut self, request: Request, analyses: &'a Analyses<'a>) {
        let error = |code, why: &str| Some(Err((code, why.to_owned())));
        let result = match (&*request.method, self.stage) {
            ("initialize", Stage::Uninitialized) => Some(Ok(self.initialize(&request.params))),
            (_, Stage::Uninitialized) => {
                error(ErrorCode::ServerNotInitialized, "send `initialize` first")
            }
            (_, Stage::ShutDown) => error(ErrorCode::InvalidRequest, "the server has shut down"),
            ("shutdown", _) => {
                self.stage = Stage::ShutDown;
                Some(Ok(Value::Null))
            }
            _ => (Job::Answer.run(|| self.result_if_ready(&request, analyses)))
                .unwrap_or_else(|| error(ErrorCode::InternalError, BUG)),
        };
        match result {
            Some(Ok(result)) => self.client.send(Response::new_ok(request.id, result)),
            Some(Err((code, why))) => {
                self.client.send(Response::new_err(request.id, code as i32, why));
            }
            None => self.pending.push(request),
        }
    }

    /// Handles `initialize`. Nothing is read until a file is opened or asked about.
    fn initialize(&mut self, parameters: &Value) -> Value {
        self.stage = Stage::Serving;
        self.capabilities = Capabilities::new(&parameters["capabilities"]);
        self.folders = Folders::new(parameters);
        self.capabilities.response()
    }

    /// Returns the result of an editor's request, or `None` if it has to wait for its workspace or
    /// stylesheets to load.
    fn result_if_ready<'a>(
        &mut self,
        request: &Request,
        analyses: &'a Analyses<'a>,
    ) -> Option<RequestResult> {
        let path = self.path_of(&request.params);
        let ids = match &path {
            Some(path) => self.ready_owner(path)?,
            None if request.method == "workspace/symbol" => self.ready_workspaces()?,
            None => Vec::new(),
        };
        let indexes = || ids.iter().filter_map(|it| analyses.get(it)?.index()).collect();
        let scope = Scope {
            path: path.as_ref().map(|it| &*it.real),
            indexes: &indexes,
            positions: &Positions::new(&self.documents, &self.folders, self.capabilities.unit),
            published: &self.published,
            capabilities: self.capabilities,
        };
        Some(requests::dispatch(&request.method, request.params.clone(), &scope))
    }

    /// Returns the workspace that answers requests about the file at `path`, as a list that is
    /// empty if there is none. Returns `None` if the request must wait for files to load.
    fn ready_owner(&mut self, path: &EditorPath) -> Option<Vec<WorkspaceId>> {
        let package = match self.documents.get(&path.real) {
            Some(document) => document.package.clone(),
            None => self.folders.package_of(path),
        };
        package.as_ref().is_none_or(|it| self.workspaces.require(it)).then_some(())?;
        let Some(owner) = self.workspaces.owner(&path.real, package.as_deref()) else {
            // A workspace that is being read may turn out to read the file.
            return (!self.workspaces.all.iter().any(is_first_load)).then(Vec::new);
        };
        // The rules in an edited stylesheet are unknown until it is compiled again. A request about
        // any other file can use the previous stylesheets.
        let must_wait =
            is_first_load(owner) || (is_sheet(&path.real) && owner.sheets.deadline().is_some());
        (!must_wait).then(|| vec![owner.id])
    }

    /// Returns the workspaces that a symbol search covers: those already read, and those of the
    /// editor's open folders. Returns `None` while any is still loading.
    fn ready_workspaces(&mut self) -> Option<Vec<WorkspaceId>> {
        self.folders.packages().iter().all(|it| self.workspaces.require(it)).then_some(())?;
        let all = self.workspaces.all.iter();
        all.map(|it| (!it.is_loading && it.sheets.deadline().is_none()).then_some(it.id)).collect()
    }
}

/// Returns whether a workspace's files or stylesheets are being loaded for the first time, so that
/// requests about it must wait.
fn is_first_load(workspace: &Workspace) -> bool {
    workspace.is_loading
        || (workspace.sheets.loaded.is_none() && workspace.sheets.deadline().is_some())
}
