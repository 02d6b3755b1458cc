//! `cargo bem lsp`: the index, as a language server. It has no rule of its own about classes.
//!
//! One loop answers every request from an index, and builds the next when something has changed.
//! What may be slow happens on other threads, which send their results as events: `watcher` reads
//! the disk, and `sheets` compiles the sheets.

mod answers;
mod completion;
mod cursor;
mod diagnostics;
mod documents;
mod hover;
mod session;
mod sheets;
mod transport;
mod watcher;

use crate::evidence::Evidence;
use crate::index::Index;
use crate::outline::Outline;
use crate::read::Project;
use crate::styles::Styles;
use session::{Change, Session};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::Arc;

/// What the loop waits for.
enum Event {
    Message(lsp_server::Message),
    EndOfInput,
    /// The files as they are on the disk now, or why the settings cannot be read.
    Disk(Result<watcher::Snapshot, String>),
    /// `None` if loading them panicked.
    Styles(Option<Arc<Styles>>),
}

/// All that an index is built from.
#[derive(Default)]
struct World {
    project: Option<Project>,
    styles: Option<Arc<Styles>>,
}

pub fn serve() -> ExitCode {
    let (mut session, mut world) = (Session::start(), World::default());
    loop {
        // After a fault of our own, requests get `null` until the next change.
        let served = catch_unwind(AssertUnwindSafe(|| serve_until_a_change(&mut session, &world)));
        let mut change = Some(served.unwrap_or_else(|_| session.answer_until_a_change(None)));
        // Keys that came while the last index was built need only one more.
        while let Some(next) = change {
            if let Change::Exit(code) = next {
                return session.end(code);
            }
            session.apply(next, &mut world);
            change = session.next_change_at_hand();
        }
        _ = catch_unwind(AssertUnwindSafe(|| session.read_edits(&mut world)));
    }
}

fn serve_until_a_change(session: &mut Session, World { project, styles }: &World) -> Change {
    let Some(project) = project else { return session.answer_until_a_change(None) };
    let outline = Outline::new(project);
    session.load_sheets_if_needed(project, outline.wanted());
    let Some(styles) = styles else { return session.answer_until_a_change(None) };
    let evidence = Evidence::gather(&outline, styles);
    session.answer_until_a_change(Some(&Index::new(&evidence)))
}
