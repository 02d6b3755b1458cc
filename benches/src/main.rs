//! Measures `bem!` against similar tools, and prints the tables of `docs/performance.md`.
//!
//! With no argument it runs every benchmark listed in `main`. Name some to run only those. `timing`
//! measures calls at run time, and `project` measures builds and commands.

mod audit;
mod builds;
mod calls;
mod forms;
mod project;
mod props;
mod scaling;
mod server;
mod sheets;
mod timing;
mod wrapping;

fn main() {
    let parts: [(&str, fn()); 12] = [
        ("calls", calls::report),
        ("forms", forms::report),
        ("scaling", scaling::report),
        ("check", builds::check_times),
        ("sheets", sheets::css),
        ("sass", sheets::sass),
        ("strict", sheets::strict),
        ("wrapping", wrapping::report),
        ("audit", audit::report),
        ("server", server::report),
        ("cold", builds::cold_builds),
        ("size", builds::binary_sizes),
    ];
    let wanted: Vec<_> = std::env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|name| parts.iter().all(|part| part.0 != *name)) {
        eprintln!("unknown part `{unknown}`; the parts are {:?}", parts.map(|part| part.0));
        std::process::exit(2);
    }
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|part| part == name) {
            println!("\n## {name}\n");
            run();
        }
    }
}
