//! Runs a Sass compiler as a child process, which has a deadline and is killed when it is dropped.

use crate::request::{Interrupt, Request};
use std::io::{self, Read};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

/// The most bytes of the compiler's standard error that are kept.
const MOST_STDERR: u64 = 64 << 10;

/// The longest time that is spent waiting for a Sass compiler's output before checking whether the
/// compilation was cancelled.
const LONGEST_WAIT: Duration = Duration::from_millis(50);

/// The reason that no further output came from the compiler.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NoOutput {
    /// The compiler closed its standard output.
    Ended,
    /// The Sass compiler ran past its time limit, or the compilation was cancelled.
    TimedOut,
}

/// A running compiler, whose standard output arrives as messages of type `T`.
pub struct Child<T> {
    pub input: Option<ChildStdin>,
    /// How long the Sass compiler may run, kept so that a timeout error can state it.
    pub timeout: Duration,
    process: std::process::Child,
    deadline: Instant,
    interrupt: Interrupt,
    messages: Receiver<T>,
    /// Delivers the compiler's standard error, once it is closed or reaches the size limit.
    stderr: Receiver<Vec<u8>>,
}

impl<T: Send + 'static> Child<T> {
    /// Starts `command`. On another thread, `read` splits its standard output into messages.
    pub fn start<I: Iterator<Item = T> + 'static>(
        command: &mut Command,
        request: &Request,
        read: fn(ChildStdout) -> I,
    ) -> io::Result<Self> {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut process = piped.spawn()?;
        let (input, output, errors) =
            (process.stdin.take(), process.stdout.take(), process.stderr.take());
        let ((to_messages, messages), (to_stderr, stderr)) = (channel(), channel());
        let (timeout, interrupt) = (request.timeout, request.interrupt.clone());
        let deadline = Instant::now() + timeout;
        let child = Self { input, timeout, process, deadline, interrupt, messages, stderr };
        std::thread::Builder::new().spawn(move || {
            output.into_iter().flat_map(read).try_for_each(|it| to_messages.send(it))
        })?;
        std::thread::Builder::new().spawn(move || {
            let (mut errors, mut text) = (errors?, Vec::new());
            _ = errors.by_ref().take(MOST_STDERR).read_to_end(&mut text);
            _ = to_stderr.send(text);
            io::copy(&mut errors, &mut io::sink()).ok()
        })?;
        Ok(child)
    }
}

impl<T> Child<T> {
    fn has_time(&self) -> bool {
        Instant::now() < self.deadline && !self.interrupt.is_raised()
    }

    /// Waits for the next piece of the Sass compiler's standard output. It fails if the output
    /// ends, the time limit passes or the compilation is cancelled.
    pub fn next(&mut self) -> Result<T, NoOutput> {
        while self.has_time() {
            match self.messages.recv_timeout(LONGEST_WAIT) {
                Err(RecvTimeoutError::Timeout) => {}
                other => return other.map_err(|_| NoOutput::Ended),
            }
        }
        Err(NoOutput::TimedOut)
    }

    /// Waits for the process to exit, and returns whether it succeeded.
    pub fn succeeds(&mut self) -> Result<bool, NoOutput> {
        while self.has_time() {
            match self.process.try_wait() {
                Ok(None) => std::thread::sleep(Duration::from_millis(1)),
                ended => return Ok(ended.ok().flatten().is_some_and(|status| status.success())),
            }
        }
        Err(NoOutput::TimedOut)
    }

    /// Kills the process and its descendants, and returns what it wrote to standard error.
    pub fn stop(&mut self) -> String {
        if matches!(self.process.try_wait(), Ok(None)) {
            kill_descendants(self.process.id());
        }
        _ = self.process.kill();
        let stderr = self.stderr.recv_timeout(Duration::from_secs(1)).unwrap_or_default();
        String::from_utf8_lossy(&stderr).into_owned()
    }
}

impl<T> Drop for Child<T> {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// Kills a process and all its descendants, because `npx` runs the compiler as a grandchild. A
/// separate process group would be simpler, but would not receive the user's Ctrl-C.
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
