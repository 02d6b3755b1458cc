//! Finds CSS classes with no rule, and rules that nothing uses.

/// A faster allocator, because syn spends a third of its time in the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cargo_bem::main()
}
