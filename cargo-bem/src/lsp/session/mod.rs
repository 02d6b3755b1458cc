//! The state of the connection to one editor, which outlives each index.
//!
//! Start at [`Session::answer_until_change`], which takes events from the queue and answers
//! requests. When it returns a change, [`Session::apply`] in `changes` updates the [`IndexInputs`].

mod changes;

use super::documents::{Documents, Root};
use super::event::{Change, Event};
use super::requests::{self, RequestResult};
use super::watcher::{self, WatcherCommand};
use super::{context::Context, diagnostics, sheets::SheetLoader, transport::Client};
use crate::index::Index;
use crate::outline::WantedSheets;
use crate::read::Project;
use crate::source::Unit;
use crate::styles::Styles;
use bem_sheets::{is_sheet, paths::real, url::file_path};
use gen_lsp_types::{MessageType, ShowMessageParams};
use lsp_server::{ErrorCode, Request, Response};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Instant;

/// The values that an index borrows. Each is `None` until it has been loaded for the first time.
#[derive(Default)]
pub struct IndexInputs {
    pub project: Option<Project>,
    pub styles: Option<Arc<Styles>>,
}

/// The function that computes a request's result. It is [`requests::dispatch`], except in tests.
type Dispatch = fn(&str, Value, Option<Context<'_>>) -> RequestResult;

/// How far the server is in its life cycle, which decides how it treats a request.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// The editor has not sent `initialize`, so any other request is refused.
    Uninitialized,
    /// The project's files are being read for the first time, so requests wait.
    Loading,
    Serving,
    /// The editor has sent `shutdown`, so every request is refused.
    ShutDown,
}

/// A kind of warning. The user sees each kind once, and not again until its cause has been fixed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Warning {
    /// The settings cannot be read.
    Settings,
    /// A stylesheet is broken, or is slow to compile.
    Sheets,
}

/// The server's side of the connection to one editor.
pub struct Session {
    stage: Stage,
    client: Client,
    dispatch: Dispatch,
    /// The sending end of `inbox`, which is cloned for each background thread.
    pub events: Sender<Event>,
    inbox: Receiver<Event>,
    /// A request that `next_queued_change` took from `inbox`. It is the next event to be handled.
    peeked: Option<Event>,
    documents: Documents,
    /// Whether the editor can render Markdown in a hover.
    shows_markdown: bool,
    /// The channel to the watcher's thread, which starts once a project has been found.
    watcher: Option<Sender<WatcherCommand>>,
    sheets: SheetLoader,
    /// The requests that wait for the project or its stylesheets to load.
    pending: Vec<Request>,
    /// The warnings that the user has seen, and whose causes remain.
    warnings: BTreeSet<Warning>,
}

impl Session {
    pub fn new(client: Client, dispatch: Dispatch) -> Self {
        let (events, inbox) = channel();
        Self {
            stage: Stage::Uninitialized,
            client,
            dispatch,
            events,
            inbox,
            peeked: None,
            documents: Documents { open: BTreeMap::new(), unit: Unit::Utf16, root: None },
            shows_markdown: false,
            watcher: None,
            sheets: SheetLoader::default(),
            pending: Vec::new(),
            warnings: BTreeSet::new(),
        }
    }

    /// Stops any running Sass compiler, answers the pending requests with `null`, and returns `code`.
    pub fn end(mut self, code: ExitCode) -> ExitCode {
        self.sheets.invalidate();
        self.sheets.finish();
        for request in self.pending {
            self.client.send(Response::new_ok(request.id, Value::Null));
        }
        code
    }

    /// Starts to load the `wanted` stylesheets, with their unsaved edits, unless they are up to date.
    pub fn load_sheets_if_needed(&mut self, project: &Project, wanted: WantedSheets) {
        self.sheets.load_if_needed(project, wanted, self.documents.unsaved_sheets(), &self.events);
    }

    /// Publishes diagnostics, answers requests from `index` until a change arrives, and returns the
    /// change.
    pub fn answer_until_change(&mut self, index: Option<&Index<'_>>) -> Change {
        if let Some(index) = index {
            diagnostics::publish(index, &mut self.documents, &self.client);
        }
        loop {
            for request in std::mem::take(&mut self.pending) {
                self.answer(request, index);
            }
            let event = self.peeked.take().or_else(|| match self.sheets.deadline() {
                Some(at) => {
                    self.inbox.recv_timeout(at.saturating_duration_since(Instant::now())).ok()
                }
                None => self.inbox.recv().ok(),
            });
            match event {
                Some(Event::Request(request)) => self.answer(request, index),
                Some(Event::FilesSaved) => self.tell_watcher(WatcherCommand::PollNow),
                Some(Event::Change(change)) => return change,
                // The load passed its deadline, so pending requests get the previous stylesheets.
                None => {
                    self.sheets.stop_waiting();
                    self.warn_once(Warning::Sheets, "the stylesheets are slow to compile", None);
                }
            }
        }
    }

    /// Returns the next change that is already queued, without blocking. It stops at a request, which
    /// must not see the edits that were made after it.
    pub fn next_queued_change(&mut self) -> Option<Change> {
        while self.peeked.is_none() {
            match self.inbox.try_recv().ok()? {
                request @ Event::Request(_) => self.peeked = Some(request),
                Event::FilesSaved => self.tell_watcher(WatcherCommand::PollNow),
                Event::Change(change) => return Some(change),
            }
        }
        None
    }

    /// Responds to a request, or adds it to `pending` if the files that it needs are still loading. A
    /// handler that panics fails only its own request.
    fn answer(&mut self, request: Request, index: Option<&Index<'_>>) {
        // Positions in an edited stylesheet are unknown until it is compiled again. A request about any
        // other file can use the previous stylesheets.
        let document = request.params["textDocument"]["uri"].as_str();
        let needs_new_sheets = index.is_none() || document.is_none_or(|uri| is_sheet(uri.as_ref()));
        let must_wait =
            self.stage == Stage::Loading || (needs_new_sheets && self.sheets.deadline().is_some());
        let error = |code, why: &str| Err((code, why.to_owned()));
        let result = match (&*request.method, self.stage) {
            ("initialize", Stage::Uninitialized) => Ok(self.initialize(&request.params)),
            (_, Stage::Uninitialized) => {
                error(ErrorCode::ServerNotInitialized, "send `initialize` first")
            }
            (_, Stage::ShutDown) => error(ErrorCode::InvalidRequest, "the server has shut down"),
            ("shutdown", _) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            _ if must_wait => return self.pending.push(request),
            (method, _) => {
                let (documents, shows_markdown) = (&self.documents, self.shows_markdown);
                let context = index.map(|index| Context { index, documents, shows_markdown });
                catch_unwind(AssertUnwindSafe(|| (self.dispatch)(method, request.params, context)))
                    .unwrap_or_else(|_| error(ErrorCode::InternalError, "cargo bem hit a bug"))
            }
        };
        self.client.send(match result {
            Ok(result) => Response::new_ok(request.id, result),
            Err((code, why)) => Response::new_err(request.id, code as i32, why),
        });
    }

    /// Handles `initialize`: records what the editor supports, starts to read the project in its
    /// folder, and returns the server's capabilities.
    fn initialize(&mut self, parameters: &Value) -> Value {
        let offers =
            |list: &Value, word: &str| list.as_array().is_some_and(|it| it.contains(&word.into()));
        let editor = &parameters["capabilities"];
        let (encoding, unit) = [("utf-8", Unit::Bytes), ("utf-32", Unit::Characters)]
            .into_iter()
            .find(|(name, _)| offers(&editor["general"]["positionEncodings"], name))
            .unwrap_or(("utf-16", Unit::Utf16));
        self.shows_markdown = offers(&editor["textDocument"]["hover"]["contentFormat"], "markdown");
        (self.stage, self.documents.unit) = (Stage::Serving, unit);
        let uris = [&parameters["workspaceFolders"][0]["uri"], &parameters["rootUri"]];
        let root = uris.into_iter().find_map(|it| file_path(it.as_str()?));
        if let Some(named) = root.or_else(|| parameters["rootPath"].as_str().map(Into::into)) {
            let real = real(&named);
            self.watch_project_of(&real);
            self.documents.root = Some(Root { named, real });
        }
        let server = json!({ "name": "cargo-bem", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": requests::capabilities(encoding), "serverInfo": server })
    }

    /// Starts the watcher on the nearest `Cargo.toml` at or above `path`, unless it already runs.
    ///
    /// The server has one project: that of the editor's folder, or else that of the first opened file
    /// that belongs to a project.
    fn watch_project_of(&mut self, path: &Path) {
        let manifest = || path.ancestors().map(|it| it.join("Cargo.toml")).find(|it| it.is_file());
        if let Some(manifest) = self.watcher.is_none().then(manifest).flatten() {
            self.watcher = Some(watcher::start(manifest, self.events.clone()));
            self.stage = Stage::Loading;
        }
    }

    /// Sends a command to the watcher. Does nothing if no project has been found.
    fn tell_watcher(&self, command: WatcherCommand) {
        _ = self.watcher.as_ref().map(|watcher| watcher.send(command));
    }

    /// Shows the user `problem` and the first line of its `error`, unless a warning of this kind is
    /// already active.
    fn warn_once(&mut self, warning: Warning, problem: &str, error: Option<&str>) {
        if self.warnings.insert(warning) {
            let error = error.and_then(|it| it.lines().next()).map(|it| format!(": {it}"));
            let error = error.unwrap_or_default();
            let message = format!("cargo bem's results may be out of date, as {problem}{error}");
            let parameters = ShowMessageParams { kind: MessageType::Warning, message };
            self.client.notify("window/showMessage", parameters);
        }
    }
}
