//! `cargo bem check`, beside PurgeCSS on the same files.

use crate::project::{CHECKOUT, Project, cheapest};
use std::fmt::Write;
use std::process::Command;

/// For each component, about 4 kB of Rust and 1.4 kB of CSS. One rule is dead and one class wrong.
fn project(name: &str, components: usize) -> Project {
    let (project, mut css) = (Project::new(name, ""), String::new());
    for number in 0..components {
        let mut rust = String::new();
        for part in 0..16 {
            _ = writeln!(
                css,
                ".card{number}__part{part}:hover > a {{\n  margin: 0 .5em;\n  color: rgb(1, 2, 3);\n  display: flex;\n}}"
            );
            let class = if part == 0 { 99 } else { part };
            _ = writeln!(
                rust,
                r#"#[component]
pub fn Part{part}(label: String, size: Signal<Size>) -> impl IntoView {{
    let title = move || format!("{{label}} ({{}})", size.get().as_str());
    view! {{ <p class="card{number}__part{class}" title=title>{{label.clone()}}</p> }}
}}"#
            );
        }
        project.write(&format!("src/{}/card{number}.rs", number / 50), &rust);
    }
    project.write("site.css", &css);
    project.write(".gitignore", "node_modules");
    project
}

pub fn report() {
    let (small, large) = (project("audit", 1000), project("audit-large", 10_000));
    small.npm_install("purgecss@8.0.0");
    let source = format!("{CHECKOUT}/cargo-bem");
    small.cargo(&["install", "--locked", "--path", &source, "--root", "target/tools"]).unwrap();
    let (ours, theirs) =
        (small.path("target/tools/bin/cargo-bem"), small.path("node_modules/.bin/purgecss"));
    let (check, named) =
        (["check", "-q"].as_slice(), ["check", "-q", "--stylesheet", "site.css"].as_slice());
    let purge = ["--css", "site.css", "--content", "src/**/*.rs", "--rejected"].as_slice();
    let jobs = [
        (&small, &theirs, purge, 0),
        (&small, &ours, named, 1),
        (&small, &ours, check, 1),
        (&large, &ours, check, 1),
    ];
    let [purge, named, small, large] = cheapest(&jobs, |(project, program, arguments, code)| {
        project.run(Command::new(program).args(*arguments), *code).unwrap()
    });
    println!("| 1,000 files and 1.4 MB of CSS | CPU s | MB | time ratio |\n|---|---|---|---|");
    for (name, cost, base) in [
        ("PurgeCSS", purge, purge),
        ("`cargo bem check --stylesheet`", named, purge),
        ("`cargo bem check`", small, purge),
        ("ten times the input", large, small),
    ] {
        let ratio = cost.cpu_seconds / base.cpu_seconds;
        println!("| {name} | {:.2} | {:.0} | {ratio:.2} |", cost.cpu_seconds, cost.peak_megabytes);
    }
}
