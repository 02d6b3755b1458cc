//! Confines a panic to the job in which it happens, so that a bug never stops the server.

use std::io::{Write, stderr};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A unit of the server's work inside which a panic is caught, so that a bug does not stop the
/// server. The log names the job that panicked.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Job {
    /// The job of parsing one message from the editor. A panic loses only that message.
    Receive,
    /// The job of applying one change, such as an edit, to the server's state. A panic abandons
    /// only that change.
    Apply,
    /// The job of answering one request from the editor. A panic becomes an error response.
    Answer,
    /// The job of computing the diagnostics of one workspace. A panic clears those diagnostics.
    Diagnose,
    /// The job of resolving one workspace's settings and listing its files. A panic is shown to the
    /// user as a problem with the settings.
    ListFiles,
    /// The job of parsing one source file. A panic affects only that file.
    ReadFile,
    /// The job of loading one workspace's stylesheets. After a panic, the previous stylesheets stay
    /// in use.
    LoadSheets,
}

/// The message that the editor gets when the server has caught a panic. The panic itself is printed
/// on standard error.
pub const BUG: &str = "cargo bem hit a bug; the server's log has the details";

/// The job that a test has asked to panic. No known input causes a panic, so tests inject one.
#[cfg(test)]
pub static FAILING: std::sync::Mutex<Option<Job>> = std::sync::Mutex::new(None);

impl Job {
    /// Runs `work` and catches any panic, so that the server keeps running. After a panic, it logs
    /// the job's name and returns `None`.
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
