//! Lets the command run under a low `ulimit -v`, as some sandboxes set.

/// The address space, in bytes, in which everything that the command reserves fits easily. Under a
/// lower `ulimit -v`, the command reserves less.
const PLENTY: usize = 4 << 30;

/// Returns the limit on address space in bytes, if it is below `PLENTY`. Only Linux reports it.
pub fn low_limit() -> Option<usize> {
    let limits = std::fs::read_to_string("/proc/self/limits").ok()?;
    let limit = limits.lines().find_map(|line| line.strip_prefix("Max address space"))?;
    limit.split_whitespace().next()?.parse().ok().filter(|&bytes| bytes < PLENTY)
}

/// Restarts the program with smaller allocator reserves if the address space is limited.
///
/// The allocators reserve up to a gigabyte before `main` begins, which may leave no room for a
/// thread. Only environment variables can prevent that, so a restart is needed.
pub fn restart_if_short() {
    #[cfg(unix)]
    if std::env::var_os("MIMALLOC_ARENA_RESERVE").is_none()
        && low_limit().is_some()
        && let Ok(program) = std::env::current_exe()
    {
        let mut again = std::process::Command::new(program);
        again
            .args(std::env::args_os().skip(1))
            .env("MIMALLOC_ARENA_RESERVE", "32MiB")
            .env("MALLOC_ARENA_MAX", "1");
        _ = std::os::unix::process::CommandExt::exec(&mut again);
    }
}
