//! Times `cargo bem check` against PurgeCSS on the same files, against Dart Sass, and on ten times
//! the input.

use crate::builds::{DYNAMIC, LITERAL, plain};
use crate::project::{CHECKOUT, Cost, Project, cheapest};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Generates a project with about 4 kB of Rust and 1.4 kB of CSS per component. One rule is unused,
/// and one class has no rule.
pub fn project(name: &str, components: usize) -> Project {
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

/// Returns the path of a `cargo-bem` executable that is built as `cargo install` builds it.
pub fn installed() -> PathBuf {
    let (project, source) = (Project::new("tools", ""), format!("{CHECKOUT}/cargo-bem"));
    project.cargo(&["install", "--locked", "--path", &source, "--root", "."]).unwrap();
    project.path("bin/cargo-bem")
}

/// A command to time: its project, its program, its arguments and its expected exit code.
pub struct Job<'a>(pub &'a Project, pub &'a Path, pub &'a str, pub i32);

pub fn costs<const N: usize>(jobs: &[Job<'_>; N]) -> [Cost; N] {
    cheapest(jobs, |Job(project, program, arguments, code)| {
        project
            .run(Command::new(program).args(arguments.split(' ')).stderr(Stdio::null()), *code)
            .unwrap()
    })
}

pub fn report() {
    let ours = installed();
    beside_purgecss(&ours);
    beside_dart_sass(&ours);
    growth(&ours);
    own_build(&ours);
}

/// Times the command's own build, in which the compiler also reports the types in braces, against
/// an ordinary `cargo check`.
fn own_build(ours: &Path) {
    let project = Project::with_bem("own-build", &[]);
    println!(
        "\n| After an edit | `cargo check`, CPU s | `cargo bem classes`, CPU s | ratio |\n|---|---|---|---|"
    );
    for (name, calls) in [("2,000 literal calls", LITERAL), ("2,000 dynamic calls", DYNAMIC)] {
        let jobs = [(Path::new(env!("CARGO")), "check"), (ours, "classes")];
        let [ordinary, own] = cheapest(&jobs, |(program, subcommand)| {
            project.write("src/main.rs", &plain(2000, calls));
            let mut command = Command::new(program);
            project
                .run(command.args([subcommand, "--quiet"]).env("CARGO_INCREMENTAL", "0"), 0)
                .unwrap()
        })
        .map(|cost| cost.cpu_seconds);
        println!("| {name} | {ordinary:.2} | {own:.2} | {:.2} |", own / ordinary);
    }
}

fn beside_purgecss(ours: &Path) {
    let (small, large) = (project("audit", 1000), project("audit-large", 10_000));
    small.npm_install("purgecss@8.0.0");
    let theirs = small.path("node_modules/.bin/purgecss");
    let [purge, check, find, tenfold] = costs(&[
        Job(&small, &theirs, "--css site.css --content src/**/*.rs --rejected", 0),
        Job(&small, ours, "check", 1),
        Job(&small, ours, "find card7__part7", 0),
        Job(&large, ours, "check", 1),
    ]);
    println!(
        "| 1,000 files and 1.4 MB of CSS | wall s | CPU s | MB | wall ratio |\n|---|---|---|---|---|"
    );
    for (name, cost, base) in [
        ("PurgeCSS", purge, purge),
        ("`cargo bem check`", check, purge),
        ("`cargo bem find`", find, purge),
        ("`check` on ten times the input", tenfold, check),
    ] {
        let Cost { wall_seconds, cpu_seconds, peak_megabytes } = cost;
        let ratio = wall_seconds / base.wall_seconds;
        println!(
            "| {name} | {wall_seconds:.2} | {cpu_seconds:.2} | {peak_megabytes:.0} | {ratio:.2} |"
        );
    }
}

fn beside_dart_sass(ours: &Path) {
    let project = Project::new("bulma", "");
    project.npm_install("bulma@1.0.2 sass@1.77.8");
    let copy = "rm -rf style && mkdir style && cp -r node_modules/bulma/bulma.scss node_modules/bulma/sass style";
    project.run(Command::new("sh").args(["-c", copy]), 0).unwrap();
    project.write(".gitignore", "node_modules");
    project.write("a.html", "<p class=button>");
    let [dart, named, found] = costs(&[
        Job(&project, &project.path("node_modules/.bin/sass"), "--quiet style/bulma.scss", 0),
        Job(&project, ours, "check --stylesheet style/bulma.scss", 0),
        Job(&project, ours, "check", 0),
    ]);
    println!("\n| A copy of Bulma | CPU s | ratio |\n|---|---|---|");
    for (name, cost) in [("Dart Sass", dart), ("`check --stylesheet`", named), ("`check`", found)] {
        println!(
            "| {name} | {:.2} | {:.2} |",
            cost.cpu_seconds,
            cost.cpu_seconds / dart.cpu_seconds
        );
    }
}

/// Times the checker on awkward inputs at two sizes, the second ten times the first.
fn growth(ours: &Path) {
    const COUNT: usize = 4000;
    fn each(count: usize, line: &str) -> String {
        (0..count).map(|number| line.replace('#', &number.to_string())).collect()
    }
    type Input = fn(usize) -> (&'static str, String);
    let inputs: [(&str, Input); 4] = [
        ("`[class*=]` patterns", |count| {
            ("a.css", each(count, "[class*=\"part#-\"] { top: 0 }\n"))
        }),
        ("`allow` entries", |count| {
            let package =
                "[package]\nname = 'app'\nedition = '2024'\n[workspace]\n[package.metadata.bem]";
            ("Cargo.toml", format!("{package}\nallow = [{}]", each(count, "'part#-*',\n")))
        }),
        ("nested template literals", |count| {
            ("a.js", format!("p.className = {}1{}", each(count, "`a ${\n"), "}`".repeat(count)))
        }),
        ("`@apply` on one line", |count| {
            ("a.css", format!("p {{ {} }}", each(count, "@apply part#-x ")))
        }),
    ];
    println!("\n| Input | CPU s for {COUNT} | ratio for ten times as many |\n|---|---|---|");
    for (kind, (name, input)) in inputs.into_iter().enumerate() {
        let [few, many] = [COUNT, 10 * COUNT].map(|count| {
            let (project, (file, text)) =
                (Project::new(&format!("growth-{kind}-{count}"), ""), input(count));
            project.write("a.css", "");
            project.write("a.html", &each(count, "<p class='part#-x hook#'>\n"));
            project.write(file, &text);
            project
        });
        let [few, many] = costs(&[Job(&few, ours, "check", 1), Job(&many, ours, "check", 1)]);
        println!("| {name} | {:.2} | {:.1} |", few.cpu_seconds, many.cpu_seconds / few.cpu_seconds);
    }
}
