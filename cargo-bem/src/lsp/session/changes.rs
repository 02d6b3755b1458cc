//! Brings the project and its sheets up to date, after an edit or a change on the disk.

use super::{Change, Session, Stage, Trouble};
use crate::lsp::documents::{Document, path_of};
use crate::lsp::watcher::{Order, Snapshot};
use crate::lsp::{World, diagnostics};
use crate::read;
use crate::read::read_from_disk;
use crate::source::Source;
use crate::styles::Styles;
use bem_sheets::is_sheet;
use gen_lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
};
use lsp_server::Notification;
use serde_json::from_value;
use std::sync::Arc;

impl Session {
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
            if project.readings[at].as_ref().is_ok_and(|facts| facts.source.text != **text) {
                project.readings[at] =
                    Ok(Arc::new(read::read(&Source::new(&project.files.sources[at].path, text))));
            }
        }
    }
}
