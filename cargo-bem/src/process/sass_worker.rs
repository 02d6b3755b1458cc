//! This program as the embedded Sass compiler. The macro has to use a build script for that, which
//! Cargo does not optimise, and which takes five times as long.

use bem_sheets::{WORKER_FLAG, worker};
#[cfg(unix)]
use std::os::unix::process::parent_id;
use std::process::ExitCode;
use std::time::Duration;

/// Between two looks at the memory. An allocator that counted would slow every other command.
const PAUSE: Duration = Duration::from_millis(20);

pub fn is_asked_for() -> bool {
    std::env::args_os().nth(1).is_some_and(|it| it == WORKER_FLAG)
}

pub fn serve() -> ExitCode {
    let parent = parent_id();
    std::thread::spawn(move || {
        // An editor may kill the language server, and this process then gets another parent.
        while parent_id() == parent {
            if memory_stats::memory_stats().is_some_and(|it| it.physical_mem > worker::MOST_MEMORY)
            {
                // As Rust's own allocator says it, which is how the parent knows the cause.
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

/// Elsewhere, only the worker's own deadline ends an orphan.
#[cfg(not(unix))]
fn parent_id() -> u32 {
    0
}
