//! This program as the embedded Sass compiler. The macro has to use a build script for that, which
//! Cargo does not optimise, and which takes five times as long.

use bem_sheets::{WORKER_FLAG, worker};
use std::process::ExitCode;
use std::time::Duration;

/// Between two looks at the memory. An allocator that counted would slow every other command.
const PAUSE: Duration = Duration::from_millis(20);

pub fn is_asked_for() -> bool {
    std::env::args_os().nth(1).is_some_and(|it| it == WORKER_FLAG)
}

pub fn serve() -> ExitCode {
    std::thread::spawn(|| {
        while memory_stats::memory_stats().is_none_or(|it| it.physical_mem <= worker::MOST_MEMORY) {
            std::thread::sleep(PAUSE);
        }
        // As Rust's own allocator says it, which is how the parent knows the cause.
        eprintln!("memory allocation failed");
        std::process::exit(1);
    });
    worker::serve();
    ExitCode::SUCCESS
}
