//! Confines a panic to the job in which it happens, so that a bug never stops the server.

use std::io::{Write, stderr};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A unit of work that may fail without harming any other.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Job {
    /// Parsing one message from the editor.
    Receive,
    /// Applying one change to the server's state.
    Apply,
    /// Answering one request.
    Answer,
    /// Computing the diagnostics of one workspace.
    Diagnose,
    /// Resolving the settings of one workspace, and listing its files.
    ListFiles,
    /// Parsing one source file.
    ReadFile,
    /// Loading the stylesheets of one workspace.
    LoadSheets,
}

/// The message for a job that panicked. The panic itself is printed on standard error.
pub const BUG: &str = "cargo bem hit a bug; the server's log has the details";

/// The job that a test has asked to panic. No known input causes a panic, so tests inject one.
#[cfg(test)]
pub static FAILING: std::sync::Mutex<Option<Job>> = std::sync::Mutex::new(None);

impl Job {
    /// Runs `work`, and returns `None` if it panics.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> Option<T> {
        let work = || {
            #[cfg(test)]
            assert_ne!({ *FAILING.lock().unwrap() }, Some(self), "this job panics on purpose");
            work()
        };
        let result = catch_unwind(AssertUnwindSafe(work));
        result.inspect_err(|_| _ = writeln!(stderr(), "cargo bem gave up the job {self:?}")).ok()
    }
}
