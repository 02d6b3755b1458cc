//! A compiler's process, which has a deadline and does not outlive its owner.

use crate::request::{Interrupt, Request};
use std::io::{self, Read};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

/// Bytes of its standard error that are kept.
const MOST_WORDS: u64 = 64 << 10;

/// How long an interrupt may go unnoticed.
const LONGEST_WAIT: Duration = Duration::from_millis(50);

/// Why nothing more came.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Silence {
    Ended,
    TimedOut,
}

pub struct Child<T> {
    pub input: Option<ChildStdin>,
    pub patience: Duration,
    process: std::process::Child,
    deadline: Instant,
    interrupt: Interrupt,
    messages: Receiver<T>,
    words: Receiver<Vec<u8>>,
}

impl<T: Send + 'static> Child<T> {
    /// `read` makes messages of its standard output, on another thread.
    pub fn start<I: Iterator<Item = T> + 'static>(
        command: &mut Command,
        request: &Request,
        read: fn(ChildStdout) -> I,
    ) -> io::Result<Self> {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut process = piped.spawn()?;
        let (input, output, errors) =
            (process.stdin.take(), process.stdout.take(), process.stderr.take());
        let ((to_messages, messages), (to_words, words)) = (channel(), channel());
        let (patience, interrupt) = (request.patience, request.interrupt.clone());
        let deadline = Instant::now() + patience;
        let child = Self { input, patience, process, deadline, interrupt, messages, words };
        std::thread::Builder::new().spawn(move || {
            output.into_iter().flat_map(read).try_for_each(|it| to_messages.send(it))
        })?;
        std::thread::Builder::new().spawn(move || {
            let (mut errors, mut text) = (errors?, Vec::new());
            _ = errors.by_ref().take(MOST_WORDS).read_to_end(&mut text);
            _ = to_words.send(text);
            io::copy(&mut errors, &mut io::sink()).ok()
        })?;
        Ok(child)
    }
}

impl<T> Child<T> {
    fn has_time(&self) -> bool {
        Instant::now() < self.deadline && !self.interrupt.is_raised()
    }

    pub fn next(&mut self) -> Result<T, Silence> {
        while self.has_time() {
            match self.messages.recv_timeout(LONGEST_WAIT) {
                Err(RecvTimeoutError::Timeout) => {}
                other => return other.map_err(|_| Silence::Ended),
            }
        }
        Err(Silence::TimedOut)
    }

    /// Waits for its end.
    pub fn succeeds(&mut self) -> Result<bool, Silence> {
        while self.has_time() {
            match self.process.try_wait() {
                Ok(None) => std::thread::sleep(Duration::from_millis(1)),
                ended => return Ok(ended.ok().flatten().is_some_and(|status| status.success())),
            }
        }
        Err(Silence::TimedOut)
    }

    /// Ends it and what it started, and gives what it wrote to standard error.
    pub fn stop(&mut self) -> String {
        if matches!(self.process.try_wait(), Ok(None)) {
            kill_descendants(self.process.id());
        }
        _ = self.process.kill();
        let words = self.words.recv_timeout(Duration::from_secs(1)).unwrap_or_default();
        String::from_utf8_lossy(&words).into_owned()
    }
}

impl<T> Drop for Child<T> {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// `npx` runs the compiler as a grandchild. A process group would do, but Ctrl-C would miss it.
fn kill_descendants(id: u32) {
    let (mut family, mut searched) = (vec![id.to_string()], 0);
    if cfg!(windows) {
        _ = Command::new("taskkill").args(["/T", "/F", "/PID", &family[0]]).output();
        return;
    }
    while let Some(parent) = family.get(searched) {
        let listed = std::fs::read_to_string(format!("/proc/{parent}/task/{parent}/children"));
        let asked = || Command::new("pgrep").args(["-P", parent]).output().ok();
        let children = listed.ok().or_else(|| String::from_utf8(asked()?.stdout).ok());
        family.extend(children.unwrap_or_default().split_whitespace().map(String::from));
        searched += 1;
    }
    _ = Command::new("sh").args(["-c", "kill -9 \"$@\"", "sh"]).args(family).output();
}
