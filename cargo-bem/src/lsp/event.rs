//! The events that the other threads send to the main loop.

use crate::read::Project;
use crate::styles::Styles;
use lsp_server::{Message, Notification, Request};
use std::sync::Arc;

/// One item in the main loop's queue.
pub enum Event {
    /// The editor asks a question, which the current index can answer.
    Request(Request),
    /// The editor reports that files changed on disk, so the watcher should poll at once.
    FilesSaved,
    Change(Change),
}

/// An event that makes the main loop drop its index, either to build a new index or to exit.
pub enum Change {
    /// The editor opened, edited or closed a document.
    Document(Notification),
    /// The watcher read the project again. The error says why the settings cannot be read.
    Disk(Result<Snapshot, String>),
    /// A load of the stylesheets finished. The value is `None` if the load panicked.
    Styles(Option<Arc<Styles>>),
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
            Message::Response(_) => None,
            Message::Notification(notification) => match &*notification.method {
                "exit" => Some(Self::Change(Change::Exit)),
                "textDocument/didOpen" | "textDocument/didChange" | "textDocument/didClose" => {
                    Some(Self::Change(Change::Document(notification)))
                }
                "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                    Some(Self::FilesSaved)
                }
                _ => None,
            },
        }
    }
}
