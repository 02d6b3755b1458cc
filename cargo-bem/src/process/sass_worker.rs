//! Runs this program as a child process that compiles Sass with the embedded compiler.
//!
//! The macro uses a build script for the same job, but Cargo does not optimise build scripts, so
//! that takes five times as long.

use bem_sheets::{WORKER_FLAG, worker};
#[cfg(unix)]
use std::os::unix::process::parent_id;
use std::process::ExitCode;
use std::time::Duration;

/// The time between two checks of the memory in use. Memory is polled because an allocator that
/// counted bytes would slow every other subcommand.
const PAUSE: Duration = Duration::from_millis(20);

/// Returns whether this process was started by the command itself, as the child that compiles Sass.
pub fn is_asked_for() -> bool {
    std::env::args_os().nth(1).is_some_and(|it| it == WORKER_FLAG)
}

/// Compiles Sass for the parent process. Exits early if the parent dies or memory runs over the
/// limit.
pub fn serve() -> ExitCode {
    let parent = parent_id();
    std::thread::spawn(move || {
        // An editor may kill the language server, and this process then gets another parent.
        while parent_id() == parent {
            if memory_stats::memory_stats().is_some_and(|it| it.physical_mem > worker::MOST_MEMORY)
            {
                // The parent recognises the cause by this text, which Rust's allocator also prints.
                eprintln!("memory allocation failed");
                break;
            }
            std::thread::sleep(PAUSE);
        }
        std::process::exit(1);
    });
    worker::serve();
    ExitCode::SUCCESS
}

/// Returns a constant in place of the parent process's id, which only Unix reports. On other
/// systems, a Sass compiler whose parent has died ends at its own deadline.
#[cfg(not(unix))]
fn parent_id() -> u32 {
    0
}
