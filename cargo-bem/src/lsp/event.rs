//! The events that the other threads send to the main loop.

use crate::read::Project;
use lsp_server::{Message, Notification, Request};

/// The notifications that change the server's state. It ignores all others.
const NOTIFICATIONS: [&str; 6] = [
    "textDocument/didOpen",
    "textDocument/didChange",
    "textDocument/didSave",
    "textDocument/didClose",
    "workspace/didChangeWatchedFiles",
    "workspace/didChangeWorkspaceFolders",
];

/// Identifies one of the Cargo workspaces that the server has read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct WorkspaceId(pub usize);

/// One item in the main loop's queue.
pub enum Event {
    /// The editor asks a question, which the current indexes can answer.
    Request(Request),
    Change(Change),
}

/// An event that makes the main loop drop its indexes, either to build new ones or to exit.
pub enum Change {
    /// The editor reports a change to its documents or its folders.
    Editor(Notification),
    /// A workspace's watcher has found a change. The error says why the settings cannot be read.
    Disk(WorkspaceId, Result<Snapshot, String>),
    /// A load of a workspace's stylesheets has ended.
    Sheets(WorkspaceId),
    /// The editor sent the `exit` notification.
    Exit,
    /// The editor closed the server's standard input.
    EndOfInput,
}

/// The project as it is on disk, without the editor's unsaved edits.
pub struct Snapshot {
    pub project: Project,
    /// Whether the stylesheets must be loaded again, because they or the settings changed.
    pub have_sheets_changed: bool,
}

impl Event {
    /// Converts a message from the editor, or returns `None` if the server ignores such messages.
    pub fn from_message(message: Message) -> Option<Self> {
        match message {
            Message::Request(request) => Some(Self::Request(request)),
            Message::Notification(it) if it.method == "exit" => Some(Self::Change(Change::Exit)),
            Message::Notification(it) if NOTIFICATIONS.contains(&&*it.method) => {
                Some(Self::Change(Change::Editor(it)))
            }
            Message::Notification(_) | Message::Response(_) => None,
        }
    }
}
