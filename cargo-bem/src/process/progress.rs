//! Says on a terminal what the command is doing, once it has taken a second.

use std::io::{IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
/// Characters. A line that wraps could not be written over.
const WIDTH: usize = 70;

struct Line {
    wanted: String,
    shown: String,
}

static LINE: Mutex<Line> = Mutex::new(Line { wanted: String::new(), shown: String::new() });

fn line() -> MutexGuard<'static, Line> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Without this call, nothing is ever shown.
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

pub fn doing(work: &str) {
    line().wanted = bem_sheets::text::shorten(&work.replace(char::is_control, " "), WIDTH);
}

/// Leaves the terminal as it was.
pub fn end() {
    let mut line = line();
    line.wanted.clear();
    line.show();
}

impl Line {
    fn show(&mut self) {
        if self.wanted != self.shown {
            _ = write!(std::io::stderr(), "\r{:WIDTH$}\r", self.wanted);
            self.shown.clone_from(&self.wanted);
        }
    }
}
