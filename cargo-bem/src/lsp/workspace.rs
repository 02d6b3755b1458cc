//! One Cargo workspace: its files on disk, the same files with the editor's edits, and its
//! stylesheets.

use super::analysis::Inputs;
use super::document::Documents;
use super::event::{Change, Event, Snapshot, WorkspaceId};
use super::guard::{BUG, Job};
use super::sheets::{Order, SheetDraft, SheetLoader};
use super::watcher::{self, WatcherCommand};
use super::{half_typed, problems};
use crate::build::BuildRecords;
use crate::outline::WantedSheets;
use crate::read::{Project, read};
use crate::settings::workspace::folder_of;
use crate::source::Source;
use bem_sheets::is_sheet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::Sender;

pub struct Workspace {
    pub id: WorkspaceId,
    /// The folders of the Cargo packages whose files this workspace answers for.
    pub packages: Vec<PathBuf>,
    /// Whether the workspace's files are still being read from disk for the first time. Requests
    /// about them wait until then.
    pub is_loading: bool,
    /// Whether a file of the workspace has changed, so that its parsed files, stylesheets and
    /// diagnostics have to be brought up to date.
    pub is_changed: bool,
    /// The project as it was last read from disk, without unsaved edits. It stays in use while the
    /// settings are broken.
    on_disk: Option<Project>,
    /// The project with the editor's unsaved edits. An open file with unfinished syntax contributes
    /// its latest text that had none.
    project: Option<Arc<Project>>,
    pub sheets: SheetLoader,
    /// A counter that grows when the settings or the stylesheets change on disk, which makes the
    /// stylesheets load again.
    disk_version: u64,
    settings_problem: Option<String>,
    sheets_problem: Option<String>,
    /// Whether the disk or the stylesheets have changed since `sheets_problem`, the pop-up about
    /// absent stylesheets, was computed.
    is_sheets_problem_stale: bool,
    watcher: Sender<WatcherCommand>,
    events: Sender<Event>,
}

impl Workspace {
    /// Starts to read the workspace that has the package in the folder `package`.
    pub fn start(id: WorkspaceId, package: &Path, events: Sender<Event>) -> Self {
        let sender = events.clone();
        let report = move |snapshot| _ = sender.send(Event::Change(Change::Disk(id, snapshot)));
        Self {
            id,
            packages: vec![package.into()],
            is_loading: true,
            is_changed: false,
            on_disk: None,
            project: None,
            sheets: SheetLoader::default(),
            disk_version: 0,
            settings_problem: None,
            sheets_problem: None,
            is_sheets_problem_stale: false,
            watcher: watcher::start(package.join("Cargo.toml"), Arc::new(report)),
            events,
        }
    }

    /// Returns the workspace's root folder, once its settings have been read.
    pub fn root(&self) -> Option<&Path> {
        self.on_disk.as_ref().map(|it| &*it.settings.root)
    }

    /// Returns whether the file at this canonical path is one of the workspace's source files or
    /// stylesheets, including imported stylesheets.
    pub fn reads(&self, path: &Path) -> bool {
        let Some(project) = &self.on_disk else { return false };
        if !is_sheet(path) {
            return project.number_of(path).is_some();
        }
        let mut styles = self.sheets.loaded.iter().flat_map(|it| [&it.current, &it.usable]);
        project.files.sheets.iter().any(|it| it.real == path)
            || styles.any(|it| it.source(path).is_some())
    }

    /// Returns the pop-up messages about whatever stops the workspace from being checked, such as
    /// broken settings.
    pub fn problems(&self) -> impl Iterator<Item = &String> {
        self.settings_problem.iter().chain(&self.sheets_problem)
    }

    /// Tells the thread that watches the workspace's files to check the disk now.
    pub fn poll(&self) {
        _ = self.watcher.send(WatcherCommand::PollNow);
    }

    /// Stores the project that the file watcher has just read from disk, or the reason why its
    /// settings cannot be read.
    pub fn take_snapshot(&mut self, snapshot: Result<Snapshot, String>) {
        self.is_loading = false;
        let Snapshot { project, have_sheets_changed } = match snapshot {
            Ok(snapshot) => snapshot,
            Err(why) => return self.settings_problem = Some(problems::of_settings(&why)),
        };
        // A snapshot may still carry the last good settings. Only new settings end the problem.
        let old = self.on_disk.as_ref();
        if old.is_none_or(|it| !Arc::ptr_eq(&it.settings, &project.settings)) {
            self.settings_problem = None;
            let former = old.map(packages_of).unwrap_or_default();
            self.packages.retain(|it| !former.contains(it));
            self.packages.extend(packages_of(&project));
        }
        self.disk_version += u64::from(have_sheets_changed);
        self.on_disk = Some(project);
        (self.is_changed, self.is_sheets_problem_stale) = (true, true);
    }

    /// Stores the stylesheets that a background thread has finished loading, and has their source
    /// files watched for changes.
    pub fn take_sheets(&mut self) {
        self.sheets.finish();
        if let Some(loaded) = &self.sheets.loaded {
            let styles = [&loaded.current, &loaded.checked].map(Arc::clone);
            _ = self.watcher.send(WatcherCommand::Watch(styles.into()));
        }
        (self.is_changed, self.is_sheets_problem_stale) = (true, true);
    }

    /// Rebuilds the project from the files on disk and the editor's open files. An open file is
    /// parsed again only if its latest text without unfinished syntax is new.
    pub fn read_edits(&mut self, documents: &mut Documents) {
        let Some(Project { settings, files, readings, .. }) = &self.on_disk else { return };
        let mut project = Project {
            settings: settings.clone(),
            built: BuildRecords::default(),
            files: files.clone(),
            readings: readings.clone(),
        };
        for (path, document) in documents {
            let Some(at) = project.number_of(path).filter(|&at| readings[at].is_ok()) else {
                continue;
            };
            let file = &files.sources[at];
            Job::ReadFile.run(|| document.settle(|it| half_typed::of_source(it, &file.syntaxes)));
            let text = &document.whole.source.text;
            let earlier = self.project.as_ref().and_then(|it| it.readings.get(it.number_of(path)?));
            let mut known = [&readings[at]].into_iter().chain(earlier).flatten();
            let known = known.find(|it| it.source.text == *text && it.syntaxes == file.syntaxes);
            let parse = || Arc::new(read(&Source::new(&file.path, text), &file.syntaxes));
            project.readings[at] =
                known.cloned().or_else(|| Job::ReadFile.run(parse)).ok_or_else(|| BUG.into());
        }
        self.project = Some(Arc::new(project));
    }

    /// Returns the parsed files and stylesheets to build the index of classes from, or `None` until
    /// the project has been read.
    pub fn inputs(&self) -> Option<Inputs> {
        let styles = self.sheets.loaded.as_ref().map(|it| it.usable.clone());
        Some(Inputs { project: self.project.clone()?, styles })
    }

    /// Starts to load the `wanted` stylesheets with their unsaved edits, unless they are up to date.
    pub fn load_sheets(&mut self, wanted: WantedSheets, documents: &Documents) {
        let Some(project) = &self.on_disk else { return };
        let unsaved = documents
            .iter()
            .filter(|(path, it)| is_sheet(path) && !it.is_saved() && self.reads(path));
        let drafts = unsaved.map(|(path, it)| {
            let [current, whole] = [&it.current, &it.whole].map(|it| (*it.source.text).into());
            (path.clone(), SheetDraft { current, whole })
        });
        let order = Order { wanted, drafts: drafts.collect(), disk_version: self.disk_version };
        let (id, events) = (self.id, self.events.clone());
        self.sheets
            .order(order, project, move || _ = events.send(Event::Change(Change::Sheets(id))));

        if let Some(loaded) = self.sheets.loaded.as_ref().filter(|_| !self.sheets.is_running())
            && std::mem::take(&mut self.is_sheets_problem_stale)
        {
            self.sheets_problem = problems::of_sheets(loaded, project, self.sheets_problem.take());
        }
    }
}

/// Returns the root folder of a project's workspace, and the folder of each member.
fn packages_of(Project { settings, .. }: &Project) -> Vec<PathBuf> {
    let members = settings.workspace.iter().flat_map(|it| &it.members);
    members.map(folder_of).chain([settings.root.clone()]).collect()
}
