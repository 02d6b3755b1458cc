//! Measures the compile time and binary size that calls add.

use crate::project::{Project, cheapest};
use std::fmt::Write;

// In each call, `#` is replaced by a number, so that no two calls are the same.
pub const LITERAL: &[&str] = &["bem!(card#::title[size=large])"];
pub const DYNAMIC: &[&str] = &[
    "bem!(card#[size={p.text}, on if p.on])",
    "bem!(card#[size={p.size}, {p.on}])",
    "bem!(card#[on if p.on], {p.text})",
    "bem!(card#::cell[span={p.count}])",
];
/// Calls of `format!` that produce the same classes as `DYNAMIC`.
const FORMAT: &[&str] = &[
    r#"format!("card# card#--size-{}{}", p.text, if p.on { " card#--on" } else { "" })"#,
    r#"format!("card# card#--size-{}{}", p.size.name(), if p.on { " card#--on" } else { "" })"#,
    r#"format!("card#{} {}", if p.on { " card#--on" } else { "" }, p.text)"#,
    r#"format!("card#__cell card#__cell--span-{}", p.count)"#,
];
const TABLE: &[&str] = &[
    "bem!(card#[a if p.on, b if p.count > 1, c if p.count & 1 > 0, d if p.text.is_empty(), e if p.count & 4 > 0, f if p.count & 8 > 0])",
];

const PRELUDE: &str = r#"#![allow(unused)]
use std::hint::black_box;
#[derive(Clone, Copy, bem::Value)]
enum Size { Small, Large }
impl Size { fn name(self) -> &'static str { match self { Self::Small => "small", Self::Large => "large" } } }
struct Props { text: String, on: bool, size: Size, count: usize }
#[inline(never)]
fn show(classes: impl AsRef<str>) { black_box(classes.as_ref()); }
"#;

/// Generates a program with `count` calls, ten per function. `import` must bring a macro named
/// `bem` into scope.
pub fn program(import: &str, count: usize, calls: &[&str]) -> String {
    let (mut text, functions) = (format!("{PRELUDE}{import}\n"), count.div_ceil(10));
    for function in 0..functions {
        _ = writeln!(text, "#[inline(never)] fn view{function}(p: &Props) {{");
        for number in 10 * function..count.min(10 * function + 10) {
            _ = writeln!(
                text,
                "show({});",
                calls[number % calls.len()].replace('#', &number.to_string())
            );
        }
        text.push_str("}\n");
    }
    text.push_str("fn main() { let p = black_box(Props { text: \"a\".into(), on: true, size: Size::Small, count: 1 });\n");
    (0..functions).for_each(|function| _ = writeln!(text, "view{function}(&p);"));
    text + "}"
}

pub fn plain(count: usize, calls: &[&str]) -> String {
    program("use bem::bem;", count, calls)
}

pub fn check_times() {
    let project = Project::with_bem("check", &[]);
    println!(
        "| `cargo check` | `bem!`, CPU s | `format!`, CPU s | ratio | 20,000 calls: time | memory |\n|---|---|---|---|---|---|"
    );
    for (name, calls) in [("2,000 literal calls", LITERAL), ("2,000 dynamic calls", DYNAMIC)] {
        let [ours, theirs] = project.check([plain(2000, calls), plain(2000, FORMAT)]);
        let [many] = project.check([plain(20_000, calls)]);
        let (time, memory) =
            (many.cpu_seconds / ours.cpu_seconds, many.peak_megabytes / ours.peak_megabytes);
        let (ours, theirs) = (ours.cpu_seconds, theirs.cpu_seconds);
        println!(
            "| {name} | {ours:.2} | {theirs:.2} | {:.2} | {time:.1}× | {memory:.1}× |",
            ours / theirs
        );
    }
}

pub fn cold_builds() {
    let projects = [
        Project::new("cold-stylance", "stylance = '0.8'"),
        Project::with_bem("cold", &[]),
        Project::with_bem("cold-css", &["css"]),
        Project::with_bem("cold-scss", &["scss"]),
    ];
    let [stylance, default, css, scss] =
        cheapest(&projects, Project::cold_build).map(|cost| cost.cpu_seconds);
    println!(
        "| cold `cargo build` | CPU s | of stylance |\n|---|---|---|\n| stylance | {stylance:.1} | |"
    );
    for (name, ours) in [("default features", default), ("`css`", css), ("`scss`", scss)] {
        println!("| {name} | {ours:.1} | {:.2} |", ours / stylance);
    }
}

pub fn binary_sizes() {
    let project = Project::with_bem("size", &[]);
    println!(
        "| bytes added | 500 dynamic `bem!` | 500 `format!` | ratio | one six-`if` table |\n|---|---|---|---|---|"
    );
    for (name, is_wasm) in [("native", false), ("wasm32", true)] {
        let programs = [
            plain(0, FORMAT),
            plain(500, DYNAMIC),
            plain(500, FORMAT),
            plain(110, TABLE),
            plain(10, TABLE),
        ];
        let sizes: Option<Vec<_>> =
            programs.iter().map(|program| project.binary_size(program, is_wasm)).collect();
        match sizes.as_deref() {
            Some(&[empty, ours, theirs, more_tables, tables]) => {
                let (ours, theirs) = (ours - empty, theirs - empty);
                println!(
                    "| {name} | {ours} | {theirs} | {:.2} | {} |",
                    ours as f64 / theirs as f64,
                    (more_tables - tables) / 100
                );
            }
            _ => println!("| {name} | not built: is the target installed? | | | |"),
        }
    }
}
