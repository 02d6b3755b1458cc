//! `cargo bem lsp`, the language server. It answers an editor from the same index that `check` and
//! `find` use, and decides nothing about classes itself.
//!
//! Start at [`main_loop`]. It answers requests until a change arrives, and then builds new indexes.
//! `session` holds the state that outlives an index, with one `workspace` for each Cargo workspace,
//! and `requests` passes each request to its handler.
//!
//! Most text in an editor is unfinished. While `half_typed` finds an open quote or the like in a
//! `document`, the index keeps that file's latest "whole" text, which had none. `positions` then
//! finds each span again in the current text.
//!
//! Work that may block runs on other threads, which send an `Event` to the loop: `transport` reads
//! standard input, `watcher` reads the disk, and `sheets` compiles the stylesheets.

mod alignment;
mod analysis;
mod capabilities;
mod completion;
mod context;
mod css;
mod cursor;
mod document;
mod event;
mod findings;
mod folders;
mod guard;
mod half_typed;
mod hover;
mod marks;
mod positions;
mod problems;
mod requests;
mod session;
mod sheet_errors;
mod sheets;
mod spelling;
#[cfg(test)]
mod tests;
mod transport;
mod watcher;
mod workspace;
mod workspaces;

use analysis::Analysis;
use session::{Analyses, Session};
use std::ops::ControlFlow;
use std::process::ExitCode;

/// Runs the server on standard input and output, until the editor ends it.
pub fn serve() -> ExitCode {
    let (session, events) = Session::new(transport::Client::stdout());
    std::thread::spawn(move || transport::listen(&events));
    main_loop(session)
}

/// Runs the server until it is told to exit, alternating between answering the editor's requests
/// and applying changes to files.
fn main_loop(mut session: Session) -> ExitCode {
    loop {
        let inputs = session.inputs();
        let analyses: Analyses<'_> =
            inputs.iter().map(|(id, it)| (*id, Analysis::new(it))).collect();
        session.publish(&analyses);
        let change = session.answer_until_change(&analyses);
        if let ControlFlow::Break(code) = session.apply_changes(change) {
            session.end();
            return code;
        }
    }
}
