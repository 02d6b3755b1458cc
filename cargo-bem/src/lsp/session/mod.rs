//! The talk with one editor: its requests, and what it has been told.

mod changes;

use super::answers::{self, Context};
use super::documents::{Documents, Root};
use super::sheets::SheetLoader;
use super::watcher::{self, Order, Snapshot};
use super::{Event, diagnostics, transport};
use crate::index::Index;
use crate::outline::Wanted;
use crate::read::Project;
use crate::source::Unit;
use crate::styles::Styles;
use bem_sheets::is_sheet;
use bem_sheets::paths::real;
use bem_sheets::url::file_path;
use gen_lsp_types::{MessageType, ShowMessageParams};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Instant;

/// What ends the life of an index.
pub enum Change {
    Notification(Notification),
    Disk(Result<Snapshot, String>),
    Styles(Option<Arc<Styles>>),
    Exit(ExitCode),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    New,
    /// The project's files are being read for the first time.
    Reading,
    Serving,
    ShutDown,
}

/// What the user hears of once, until it is mended.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trouble {
    Settings,
    Sheets,
}

pub struct Session {
    stage: Stage,
    events: Sender<Event>,
    inbox: Receiver<Event>,
    /// An event that was taken from the inbox too soon.
    held: Option<Event>,
    documents: Documents,
    shows_markdown: bool,
    watcher: Option<Sender<Order>>,
    sheets: SheetLoader,
    /// The requests that wait for the project or its sheets.
    waiting: Vec<Request>,
    troubles: BTreeSet<Trouble>,
}

impl Session {
    pub fn start() -> Self {
        let (events, inbox) = channel();
        let of_editor = events.clone();
        std::thread::spawn(move || transport::listen(&of_editor));
        Self {
            stage: Stage::New,
            events,
            inbox,
            held: None,
            documents: Documents { open: BTreeMap::new(), unit: Unit::Utf16, root: None },
            shows_markdown: false,
            watcher: None,
            sheets: SheetLoader::default(),
            waiting: Vec::new(),
            troubles: BTreeSet::new(),
        }
    }

    pub fn end(mut self, code: ExitCode) -> ExitCode {
        self.sheets.outdate();
        self.sheets.finish();
        for request in self.waiting {
            transport::send(Response::new_ok(request.id, Value::Null));
        }
        code
    }

    pub fn load_sheets_if_needed(&mut self, project: &Project, wanted: Wanted) {
        self.sheets.load_if_needed(project, wanted, self.documents.unsaved_sheets(), &self.events);
    }

    pub fn answer_until_a_change(&mut self, index: Option<&Index<'_>>) -> Change {
        if let Some(index) = index {
            diagnostics::publish(index, &mut self.documents);
        }
        loop {
            for request in std::mem::take(&mut self.waiting) {
                self.answer(request, index);
            }
            let event = match (self.held.take(), self.sheets.deadline()) {
                (Some(event), _) => Some(event),
                (None, Some(deadline)) => {
                    self.inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()
                }
                (None, None) => self.inbox.recv().ok(),
            };
            match event {
                Some(Event::Message(Message::Request(request))) => self.answer(request, index),
                Some(other) => {
                    if let Some(change) = self.change_of(other) {
                        return change;
                    }
                }
                None => {
                    self.sheets.stop_waiting();
                    self.tell_once(Trouble::Sheets, "the stylesheets are slow to compile");
                }
            }
        }
    }

    /// One that needs no waiting, and that no request comes before.
    pub fn next_change_at_hand(&mut self) -> Option<Change> {
        loop {
            match self.inbox.try_recv().ok()? {
                request @ Event::Message(Message::Request(_)) => {
                    self.held = Some(request);
                    return None;
                }
                other => match self.change_of(other) {
                    None => {}
                    change => return change,
                },
            }
        }
    }

    fn change_of(&self, event: Event) -> Option<Change> {
        let notification = match event {
            Event::Message(Message::Notification(notification)) => notification,
            Event::Message(_) => return None,
            Event::EndOfInput => return Some(Change::Exit(ExitCode::SUCCESS)),
            Event::Disk(snapshot) => return Some(Change::Disk(snapshot)),
            Event::Styles(styles) => return Some(Change::Styles(styles)),
        };
        match &*notification.method {
            "exit" => Some(Change::Exit(if self.stage == Stage::ShutDown {
                ExitCode::SUCCESS
            } else {
                ExitCode::FAILURE
            })),
            "textDocument/didOpen" | "textDocument/didChange" | "textDocument/didClose" => {
                Some(Change::Notification(notification))
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.order(Order::LookNow);
                None
            }
            _ => None,
        }
    }

    fn answer(&mut self, request: Request, index: Option<&Index<'_>>) {
        let refusal = |code: ErrorCode, why: &str| {
            Response::new_err(request.id.clone(), code as i32, why.into())
        };
        // A place in a sheet that has just been edited is not yet known.
        let document = request.params["textDocument"]["uri"].as_str();
        let needs_new_sheets = index.is_none() || document.is_none_or(|uri| is_sheet(uri.as_ref()));
        let response = match (&*request.method, self.stage) {
            ("initialize", Stage::New) => {
                Response::new_ok(request.id, self.initialize(&request.params))
            }
            (_, Stage::New) => refusal(ErrorCode::ServerNotInitialized, "`initialize` comes first"),
            (_, Stage::ShutDown) => {
                refusal(ErrorCode::InvalidRequest, "the server has been shut down")
            }
            ("shutdown", _) => {
                self.stage = Stage::ShutDown;
                Response::new_ok(request.id, Value::Null)
            }
            (_, stage)
                if stage == Stage::Reading
                    || (needs_new_sheets && self.sheets.deadline().is_some()) =>
            {
                return self.waiting.push(request);
            }
            _ => answers::respond(
                request,
                index.map(|index| Context {
                    index,
                    documents: &self.documents,
                    shows_markdown: self.shows_markdown,
                }),
            ),
        };
        transport::send(response);
    }

    fn initialize(&mut self, parameters: &Value) -> Value {
        let offers = |list: &Value, word: &str| {
            list.as_array().is_some_and(|list| list.iter().any(|it| it == word))
        };
        let client = &parameters["capabilities"];
        let units = [("utf-8", Unit::Bytes), ("utf-32", Unit::Characters)];
        let chosen = units
            .into_iter()
            .find(|(name, _)| offers(&client["general"]["positionEncodings"], name));
        let (encoding, unit) = chosen.unwrap_or(("utf-16", Unit::Utf16));
        self.shows_markdown = offers(&client["textDocument"]["hover"]["contentFormat"], "markdown");
        let uris = [&parameters["workspaceFolders"][0]["uri"], &parameters["rootUri"]];
        let root = uris
            .into_iter()
            .find_map(|it| file_path(it.as_str()?))
            .or_else(|| parameters["rootPath"].as_str().map(Into::into));
        (self.stage, self.documents.unit) = (Stage::Serving, unit);
        self.documents.root = root.map(|named| Root { real: real(&named), named });
        if let Some(root) = self.documents.root.clone() {
            self.watch_project_of(&root.real);
        }
        json!({ "capabilities": answers::capabilities(encoding), "serverInfo": { "name": "cargo-bem", "version": env!("CARGO_PKG_VERSION") } })
    }

    /// The project is that of the editor's folder, or else of the first file that is in any.
    fn watch_project_of(&mut self, path: &Path) {
        let manifest = || path.ancestors().map(|it| it.join("Cargo.toml")).find(|it| it.is_file());
        if let Some(manifest) = self.watcher.is_none().then(manifest).flatten() {
            (self.watcher, self.stage) =
                (Some(watcher::start(manifest, self.events.clone())), Stage::Reading);
        }
    }

    fn order(&self, order: Order) {
        _ = self.watcher.as_ref().map(|watcher| watcher.send(order));
    }

    fn tell_once(&mut self, trouble: Trouble, what: &str) {
        if self.troubles.insert(trouble) {
            let message = format!(
                "cargo bem keeps what it last knew, as {}",
                what.lines().next().unwrap_or_default()
            );
            transport::notify(
                "window/showMessage",
                ShowMessageParams { kind: MessageType::Warning, message },
            );
        }
    }
}
