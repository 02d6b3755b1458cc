//! Finds CSS classes with no rule, and rules that nothing uses.

fn main() -> std::process::ExitCode {
    cargo_bem::main()
}
