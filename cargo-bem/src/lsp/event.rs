//! The events that the other threads send to the main loop.

use crate::read::Project;
use lsp_server::{Message, Notification, Request};

/// The editor's notifications that the server handles, because they change its state. It ignores
/// all others.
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

/// One item in the queue of the server's main loop: a request to answer, or a change to apply.
pub enum Event {
    /// The editor asks a question, such as a hover, which is answered without changing any file's
    /// state.
    Request(Request),
    Change(Change),
}

/// An event that makes the main loop drop its indexes of classes, either to build new indexes from
/// the changed files or to exit.
pub enum Change {
    /// The editor reports a change to its documents or its folders.
    Editor(Notification),
    /// The thread that watches a workspace's files has read them anew. The error says why the
    /// workspace's settings cannot be read.
    Disk(WorkspaceId, Result<Snapshot, String>),
    /// The thread that loads a workspace's stylesheets has ended, so the main loop can take its
    /// result.
    Sheets(WorkspaceId),
    /// The editor sent the `exit` notification, which ends the server.
    Exit,
    /// The editor closed the server's standard input, which ends the server.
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
