//! Sends what the editor has not asked for: diagnostics and pop-ups.

use super::state::{Analyses, Session};
use crate::lsp::analysis::Analysis;
use crate::lsp::event::WorkspaceId;
use crate::lsp::guard::Job;
use crate::lsp::positions::Positions;
use crate::lsp::{findings, sheet_errors};
use gen_lsp_types::{MessageType, ShowMessageParams};
use std::collections::{BTreeMap, BTreeSet};

impl Session {
    /// Brings the stylesheets and the diagnostics of each changed workspace up to date. It also
    /// shows a pop-up for each new problem that stops a workspace from being checked.
    pub fn publish<'a>(&mut self, analyses: &'a Analyses<'a>) {
        let all = &self.workspaces.all;
        self.published.clear(&self.client, |_, id| all.iter().all(|it| it.id != id));
        for (&id, analysis) in analyses {
            if let Some(workspace) = self.workspaces.get_mut(id)
                && std::mem::take(&mut workspace.is_changed)
            {
                Job::Apply
                    .run(|| workspace.load_sheets(analysis.outline().wanted(), &self.documents));
                self.publish_diagnostics(id, analysis);
            }
        }
        let problems = self.workspaces.all.iter().flat_map(|it| it.problems().cloned());
        let problems: BTreeSet<_> = problems.collect();
        for message in problems.difference(&self.problems).cloned() {
            let parameters = ShowMessageParams { kind: MessageType::Warning, message };
            self.client.notify("window/showMessage", parameters);
        }
        self.problems = problems;
    }

    fn publish_diagnostics<'a>(&mut self, id: WorkspaceId, analysis: &'a Analysis<'a>) {
        let Some(loaded) = self.workspaces.get_mut(id).and_then(|it| it.sheets.loaded.clone())
        else {
            return;
        };
        let positions = Positions::new(&self.documents, &self.folders, self.capabilities.unit);
        let open: Vec<_> =
            self.documents.values().filter(|it| self.owner_of(it) == Some(id)).collect();
        // If this job panics, the marks are cleared, as they may be about older text.
        let marks = Job::Diagnose.run(|| {
            let mut marks = analysis.with_index(&loaded.checked, |index| {
                findings::marks(index, &open, &positions, self.capabilities)
            });
            for (path, mark) in sheet_errors::marks(&loaded, &positions) {
                if self.documents.get(&path).is_none_or(|it| self.owner_of(it) == Some(id)) {
                    marks.entry(path).or_default().push(mark);
                }
            }
            marks
        });
        let mut files: BTreeMap<_, _> =
            open.iter().map(|it| (it.path.real.clone(), Vec::new())).collect();
        files.extend(marks.into_iter().flatten());
        self.published.replace(id, files, &positions, &self.client, self.capabilities);
    }
}
