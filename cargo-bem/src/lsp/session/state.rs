//! The state of the connection to one editor, which outlives each index.

use crate::lsp::analysis::Analysis;
use crate::lsp::capabilities::Capabilities;
use crate::lsp::document::{Document, Documents};
use crate::lsp::event::{Event, WorkspaceId};
use crate::lsp::folders::Folders;
use crate::lsp::marks::Published;
use crate::lsp::transport::Client;
use crate::lsp::workspaces::Workspaces;
use lsp_server::Request;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::mpsc::{Receiver, Sender, channel};

/// The lazily built index of classes for each workspace whose files have been read.
pub type Analyses<'a> = BTreeMap<WorkspaceId, Analysis<'a>>;

/// How far the server is in its life cycle, which decides how it treats a request.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// The editor has not sent `initialize`, so any other request is refused.
    Uninitialized,
    Serving,
    /// The editor has sent `shutdown`, so every request is refused.
    ShutDown,
}

/// The server's side of the connection to one editor.
pub struct Session {
    pub(super) stage: Stage,
    pub(super) client: Client,
    pub(super) capabilities: Capabilities,
    pub(super) folders: Folders,
    pub(super) documents: Documents,
    pub(super) workspaces: Workspaces,
    pub(super) published: Published,
    /// The pop-up messages that the user has seen, and whose causes remain. They are kept so that
    /// they are not shown again.
    pub(super) problems: BTreeSet<String>,
    pub(super) inbox: Receiver<Event>,
    /// The requests that wait for a workspace or its stylesheets to load, or for a new index.
    pub(super) pending: Vec<Request>,
}

impl Session {
    /// Creates a session, and the sender through which the editor's messages reach it.
    pub fn new(client: Client) -> (Self, Sender<Event>) {
        let (events, inbox) = channel();
        let session = Self {
            stage: Stage::Uninitialized,
            client,
            capabilities: Capabilities::new(&Value::Null),
            folders: Folders::default(),
            documents: Documents::new(),
            workspaces: Workspaces::new(events.clone()),
            published: Published::default(),
            problems: BTreeSet::new(),
            inbox,
            pending: Vec::new(),
        };
        (session, events)
    }

    /// Returns the workspace that answers requests about an open file, and publishes its
    /// diagnostics.
    pub(super) fn owner_of(&self, document: &Document) -> Option<WorkspaceId> {
        self.workspaces.owner(&document.path.real, document.package.as_deref()).map(|it| it.id)
    }
}
