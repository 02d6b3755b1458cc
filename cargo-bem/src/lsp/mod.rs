//! `cargo bem lsp`, the language server. It answers an editor from the same index that `check` and
//! `find` use, and decides nothing about classes itself.
//!
//! Start at [`main_loop`]. It answers requests from one index until a change arrives, and then
//! builds the next index. `session` holds the state that outlives an index, and `requests` passes
//! each request to its handler.
//!
//! Work that may block runs on other threads, which send an `Event` to the loop: `transport` reads
//! standard input, `watcher` reads the disk, and `sheets` compiles the stylesheets.

mod completion;
mod context;
mod cursor;
mod diagnostics;
mod documents;
mod event;
mod hover;
mod requests;
mod session;
mod sheets;
#[cfg(test)]
mod tests;
mod transport;
mod watcher;

use crate::evidence::Evidence;
use crate::index::Index;
use crate::outline::Outline;
use event::Change;
use session::{IndexInputs, Session};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

/// Runs the server on standard input and output, until the editor ends it.
pub fn serve() -> ExitCode {
    let session = Session::new(transport::Client::stdout(), requests::dispatch);
    let events = session.events.clone();
    std::thread::spawn(move || transport::listen(&events));
    main_loop(session, index_and_answer)
}

/// Alternates between `answer`, which serves requests until a change arrives, and applying changes.
///
/// If `answer` panics, the server stays up, and requests get `null` until the next change.
fn main_loop(
    mut session: Session,
    answer: impl Fn(&mut Session, &IndexInputs) -> Change,
) -> ExitCode {
    let mut inputs = IndexInputs::default();
    loop {
        let answered = catch_unwind(AssertUnwindSafe(|| answer(&mut session, &inputs)));
        let mut next = Some(answered.unwrap_or_else(|_| session.answer_until_change(None)));
        // All queued changes are applied together, so a burst of typing costs only one new index.
        while let Some(change) = next {
            if let Some(code) = session.apply(change, &mut inputs) {
                return session.end(code);
            }
            next = session.next_queued_change();
        }
        _ = catch_unwind(AssertUnwindSafe(|| session.read_edits(&mut inputs)));
    }
}

/// Builds an index if its inputs are loaded, answers requests until a change, and returns the change.
fn index_and_answer(session: &mut Session, inputs: &IndexInputs) -> Change {
    let Some(project) = &inputs.project else { return session.answer_until_change(None) };
    let outline = Outline::new(project);
    session.load_sheets_if_needed(project, outline.wanted());
    let Some(styles) = &inputs.styles else { return session.answer_until_change(None) };
    let evidence = Evidence::gather(&outline, styles);
    session.answer_until_change(Some(&Index::new(&evidence)))
}
