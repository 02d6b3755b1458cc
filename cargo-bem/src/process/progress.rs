//! Shows on a terminal what the command is doing, once the command has run for a second.

use std::io::{IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The time before progress is first shown, so that a quick run prints none.
const PATIENCE: Duration = Duration::from_secs(1);
/// The time between two updates of the progress line.
const TICK: Duration = Duration::from_millis(100);
/// The most characters in the progress line. A line that wraps could not be overwritten.
const WIDTH: usize = 70;

/// The text that the progress line should show, and the text that it shows now.
struct ProgressLine {
    wanted: String,
    shown: String,
}

static LINE: Mutex<ProgressLine> =
    Mutex::new(ProgressLine { wanted: String::new(), shown: String::new() });

fn line() -> MutexGuard<'static, ProgressLine> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the thread that draws the progress line, if standard error is a terminal. Without this
/// call, no progress is shown.
pub fn start() {
    if std::io::stderr().is_terminal() {
        _ = std::thread::Builder::new().spawn(|| {
            std::thread::sleep(PATIENCE);
            loop {
                line().show();
                std::thread::sleep(TICK);
            }
        });
    }
}

/// Sets the text of the progress line.
pub fn doing(work: &str) {
    line().wanted = bem_sheets::text::shorten(&work.replace(char::is_control, " "), WIDTH);
}

/// Erases the progress line.
pub fn end() {
    let mut line = line();
    line.wanted.clear();
    line.show();
}

impl ProgressLine {
    fn show(&mut self) {
        if self.wanted != self.shown {
            _ = write!(std::io::stderr(), "\r{:WIDTH$}\r", self.wanted);
            self.shown.clone_from(&self.wanted);
        }
    }
}
