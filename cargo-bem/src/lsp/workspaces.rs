//! The Cargo workspaces that the server has read, and which of them serves each file.

use super::event::{Event, Snapshot, WorkspaceId};
use super::workspace::Workspace;
use std::path::Path;
use std::sync::mpsc::Sender;

pub struct Workspaces {
    pub all: Vec<Workspace>,
    /// The number of workspaces that were ever started, which is the next workspace's id.
    started: usize,
    events: Sender<Event>,
}

impl Workspaces {
    pub fn new(events: Sender<Event>) -> Self {
        Self { all: Vec::new(), started: 0, events }
    }

    pub fn get_mut(&mut self, id: WorkspaceId) -> Option<&mut Workspace> {
        self.all.iter_mut().find(|it| it.id == id)
    }

    fn of_package(&self, package: &Path) -> Option<&Workspace> {
        self.all.iter().find(|it| it.packages.iter().any(|it| it == package))
    }

    /// Returns whether any workspace is being read for the first time.
    pub fn is_any_loading(&self) -> bool {
        self.all.iter().any(|it| it.is_loading)
    }

    /// Starts to read the Cargo workspace that contains `package`, unless that has already begun.
    /// Returns whether the workspace has been read.
    ///
    /// Only Cargo knows a workspace's members. So while one workspace is being read, no other is
    /// started, and the caller must ask again after the next change.
    pub fn require(&mut self, package: &Path) -> bool {
        if self.of_package(package).is_none() && !self.is_any_loading() {
            self.all.push(Workspace::start(
                WorkspaceId(self.started),
                package,
                self.events.clone(),
            ));
            self.started += 1;
        }
        self.of_package(package).is_some_and(|it| !it.is_loading)
    }

    /// Returns the workspace that serves the file at the real path `path`: the workspace of its
    /// `package`, or else the first workspace that reads the file, such as a shared stylesheet.
    pub fn owner(&self, path: &Path, package: Option<&Path>) -> Option<&Workspace> {
        let own = package.and_then(|it| self.of_package(it));
        let own = own.filter(|it| it.is_loading || it.root().is_some());
        own.or_else(|| self.all.iter().find(|it| it.reads(path)))
    }

    /// Passes a project that was just read from disk to its workspace, and drops any other
    /// workspace that it turns out to include. That happens when a package becomes a member, or a
    /// broken manifest is fixed.
    pub fn take_snapshot(&mut self, id: WorkspaceId, snapshot: Result<Snapshot, String>) {
        let Some(workspace) = self.get_mut(id) else { return };
        workspace.take_snapshot(snapshot);
        let packages = workspace.packages.clone();
        let is_included = |other: &mut Workspace| {
            let root = other.root().or(other.packages.first().map(|it| &**it));
            other.id != id && packages.iter().any(|it| Some(&**it) == root)
        };
        let included: Vec<_> = self.all.extract_if(.., is_included).collect();
        if let Some(workspace) = self.get_mut(id) {
            workspace.packages.extend(included.into_iter().flat_map(|it| it.packages));
        }
    }
}
