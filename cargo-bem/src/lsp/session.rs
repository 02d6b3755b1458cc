//! The talk with one editor: its requests, its edits, and what it has been told.

use super::answers::{self, Context};
use super::documents::{Document, Documents, path_of};
use super::sheets::SheetLoader;
use super::watcher::{self, Order, Snapshot};
use super::{Event, World, diagnostics, transport};
use crate::index::Index;
use crate::outline::Wanted;
use crate::project::{Project, read_from_disk};
use crate::read;
use crate::source::{Source, Unit};
use crate::styles::Styles;
use bem_sheets::is_sheet;
use bem_sheets::paths::real;
use bem_sheets::url::file_path;
use gen_lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    MessageType, ShowMessageParams,
};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, from_value, json};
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
        self.documents.root = root.map(|named| [named.clone(), real(&named)]);
        if let Some([_, root]) = self.documents.root.clone() {
            self.watch_project_of(&root);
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

    pub fn apply(&mut self, change: Change, world: &mut World) {
        match change {
            Change::Notification(notification) => _ = self.apply_edit(notification, world),
            Change::Disk(snapshot) => self.apply_disk(snapshot, world),
            Change::Styles(styles) => {
                if let Some(styles) = self.sheets.finish().then_some(styles).flatten() {
                    self.apply_styles(styles, world);
                }
            }
            Change::Exit(_) => {}
        }
    }

    fn apply_disk(&mut self, snapshot: Result<Snapshot, String>, world: &mut World) {
        if self.stage == Stage::Reading {
            self.stage = Stage::Serving;
        }
        let Snapshot { project, have_sheets_changed } = match snapshot {
            Ok(snapshot) => snapshot,
            Err(why) => {
                return self
                    .tell_once(Trouble::Settings, &format!("the settings cannot be read: {why}"));
            }
        };
        if world.project.as_ref().is_none_or(|old| !Arc::ptr_eq(&old.settings, &project.settings)) {
            self.troubles.remove(&Trouble::Settings);
        }
        if have_sheets_changed {
            self.sheets.outdate();
        }
        world.project = Some(project);
    }

    fn apply_styles(&mut self, styles: Arc<Styles>, world: &mut World) {
        self.order(Order::Watch(styles.clone()));
        match styles.faults.all().next() {
            Some(fault) => {
                self.tell_once(Trouble::Sheets, &format!("a stylesheet is broken: {fault}"));
            }
            None => _ = self.troubles.remove(&Trouble::Sheets),
        }
        let is_whole = |it: &Styles| it.faults.all().next().is_none();
        if is_whole(&styles) || !world.styles.as_deref().is_some_and(is_whole) {
            world.styles = Some(styles);
        }
    }

    /// `None` if it makes no sense.
    fn apply_edit(
        &mut self,
        Notification { method, params }: Notification,
        world: &mut World,
    ) -> Option<()> {
        let path = path_of(&params["textDocument"]["uri"].as_str()?.into())?;
        match &*method {
            "textDocument/didOpen" => {
                let item = from_value::<DidOpenTextDocumentParams>(params).ok()?.text_document;
                let document = Document {
                    uri: item.uri,
                    version: item.version,
                    text: item.text.into(),
                    diagnostics: None,
                };
                self.documents.open.insert(path.clone(), document);
                self.watch_project_of(&path);
            }
            "textDocument/didChange" => {
                let DidChangeTextDocumentParams { text_document, content_changes } =
                    from_value(params).ok()?;
                let document = self.documents.open.get_mut(&path)?;
                for edit in content_changes {
                    document.edit(edit, self.documents.unit);
                }
                document.version = text_document.version;
            }
            _ => {
                diagnostics::clear(
                    from_value::<DidCloseTextDocumentParams>(params).ok()?.text_document.uri,
                );
                self.documents.open.remove(&path);
                if let Some((project, at)) =
                    world.project.as_mut().and_then(|it| it.number_of(&path).map(|at| (it, at)))
                {
                    project.readings[at] = read_from_disk(&project.files.sources[at]);
                }
            }
        }
        // Opening a sheet as it is, or closing it once it is saved, compiles nothing.
        if is_sheet(&path) {
            let text = self
                .documents
                .open
                .get(&path)
                .map(|it| Source::new(&path, &it.text))
                .or_else(|| Source::read(&path).ok());
            let loaded = world.styles.as_ref().and_then(|it| it.source(&path));
            let is_as_loaded = text.zip(loaded).is_some_and(|(now, then)| now.text == then.text);
            if !is_as_loaded
                || method == "textDocument/didChange"
                || self.troubles.contains(&Trouble::Sheets)
            {
                self.sheets.outdate();
            }
        }
        Some(())
    }

    /// Reads each open file again whose text is not what the project has.
    pub fn read_edits(&self, world: &mut World) {
        let Some(project) = &mut world.project else { return };
        for (path, Document { text, .. }) in &self.documents.open {
            let Some(at) = project.number_of(path) else { continue };
            if project.readings[at].as_ref().is_ok_and(|notes| notes.source.text != **text) {
                project.readings[at] =
                    Ok(Arc::new(read::read(&Source::new(&project.files.sources[at].path, text))));
            }
        }
    }
}
