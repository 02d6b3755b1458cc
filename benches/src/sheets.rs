//! Measures the compile time that checking calls against stylesheets adds.

use crate::builds::{DYNAMIC, LITERAL, plain, program};
use crate::project::Project;
use std::fmt::Write;

/// Generates a stylesheet of about `bytes` bytes, which has rules for the classes of the literal
/// calls.
fn sheet(bytes: usize) -> String {
    let (mut css, mut number) = (String::new(), 0);
    while css.len() < bytes {
        _ = writeln!(
            css,
            ".card{number}__title--size-large:not(.is-hidden) > a, .card{number}:hover {{ margin: 0 .5em; color: rgb(1, 2, 3) }}"
        );
        number += 1;
    }
    css
}

pub fn css() {
    let project = Project::with_bem("sheets", &["css"]);
    project.write("small.css", &sheet(1_400_000));
    project.write("large.css", &sheet(14_000_000));
    let checked = |file: &str, count| {
        program(&format!("bem::define!(bem, stylesheet = {file:?});"), count, LITERAL)
    };
    let programs = [
        plain(2000, LITERAL),
        checked("small.css", 2000),
        plain(1, LITERAL),
        checked("small.css", 1),
        checked("large.css", 1),
    ];
    let [unchecked, checked, empty, small, large] =
        project.check(programs).map(|cost| cost.cpu_seconds);
    println!("| `cargo check` | CPU s | ratio |\n|---|---|---|");
    println!("| 2,000 calls, unchecked | {unchecked:.2} | |");
    println!("| the same, against a 1.4 MB sheet | {checked:.2} | {:.2} |", checked / unchecked);
    println!("| reading a 1.4 MB sheet | {:.2} | |", small - empty);
    println!(
        "| reading a 14 MB sheet | {:.2} | {:.1} |",
        large - empty,
        (large - empty) / (small - empty)
    );
    many_sheets(&project, empty);
}

fn many_sheets(project: &Project, empty: f64) {
    for (folder, count) in [("hundred", 100), ("thousand", 1000)] {
        for number in 0..count {
            let css = sheet(2000).replace("card", &format!("card{number}x"));
            project.write(
                &format!("{folder}/{}/{number}.css", number / 20),
                &(css + ".card0__title--size-large {}"),
            );
        }
    }
    let programs = ["hundred", "thousand"]
        .map(|it| program(&format!("bem::define!(bem, stylesheet = {it:?});"), 1, LITERAL));
    let [hundred, thousand] = project.check(programs).map(|cost| cost.cpu_seconds - empty);
    println!("| reading 100 sheets of 2 kB | {hundred:.2} | |");
    println!("| reading 1,000 of them | {thousand:.2} | {:.1} |", thousand / hundred);
}

pub fn sass() {
    let project = Project::with_bem("sass", &["scss"]);
    project.npm_install("@uswds/uswds@3.14.0");
    project.write("main.scss", "@forward 'uswds';");
    let programs = [
        r#""main.scss", load_paths = ["node_modules/@uswds/uswds/packages"]"#,
        r#""node_modules/@uswds/uswds/dist/css/uswds.css""#,
    ]
    .map(|sheet| {
        program(&format!("bem::define!(bem, stylesheet = {sheet});"), 1, &["bem!(usa_button)"])
    });
    let [sass, css] = project.check(programs).map(|cost| cost.cpu_seconds);
    println!("| `cargo check` against USWDS | CPU s | ratio |\n|---|---|---|");
    println!(
        "| its compiled CSS | {css:.2} | |\n| its Sass, unchanged | {sass:.2} | {:.2} |",
        sass / css
    );
}

pub fn strict() {
    const SPREAD: &[&str] = &["bem!(card#[..Look { size: p.size, on: p.on }])"];
    const THREE: &[&str] = &["bem!(card#[size={p.size}, tone={p.size}, {p.on}])"];
    const LOOK: &str = "#[derive(bem::Modifiers)] struct Look { size: Size, on: bool }";
    let project = Project::with_bem("strict", &["css"]);
    let endings = [
        "--on",
        "--size-small",
        "--size-medium",
        "--size-large",
        "--wide",
        "__cell--span-1",
        "__cell--span-2",
    ];
    let tones = ["--tone-small", "--tone-medium", "--tone-large"];
    let colours: Vec<_> = (0..16).map(|number| format!("--colour-{number}")).collect();
    let variants = (0..16).map(|it| format!("#[bem(rename = \"colour-{it}\")] Colour{it},"));
    let types =
        format!("{LOOK} #[derive(bem::Value)] enum Colour {{ {} }}", variants.collect::<String>());
    let eight = [&endings[..], &tones].concat();
    let twenty_four = eight.iter().copied().chain(colours.iter().map(String::as_str)).collect();
    for (file, endings) in [("5.css", endings.to_vec()), ("8.css", eight), ("24.css", twenty_four)]
    {
        let block = |number| endings.iter().map(move |it| format!(".card{number}{it} {{}}\n"));
        project.write(file, &(0..500).flat_map(block).collect::<String>());
    }
    println!("| `cargo check` | without, CPU s | with, CPU s | ratio |\n|---|---|---|---|");
    let row = |name: &str, [without, with]: [f64; 2]| {
        println!("| {name} | {without:.2} | {with:.2} | {:.2} |", with / without)
    };
    for (name, modifiers, calls) in [
        ("500 dynamic calls, `strict`", 5, DYNAMIC),
        ("500 with a keyed enum", 24, &["bem!(card#[size={p.size}])"]),
        ("with two, and an `if`", 24, &["bem!(card#[size={p.size}, tone={p.size}, on if p.on])"]),
        ("with one, and a bare `{flag}`", 5, &DYNAMIC[1..2]),
        ("with two, and a bare `{flag}`", 8, THREE),
        ("with two, and a bare `{flag}`", 24, THREE),
        ("with a spread", 5, SPREAD),
        ("with a spread", 24, SPREAD),
        ("with a bare enum of 16 variants", 24, &["bem!(card#[{black_box(Colour::Colour0)}])"]),
    ] {
        let (name, sheet) = (format!("{name}, {modifiers} modifiers"), format!("{modifiers}.css"));
        let programs = [false, true].map(|is_strict| {
            program(
                &format!(
                    "bem::define!(bem, stylesheet = {sheet:?}, strict = {is_strict}); {types}"
                ),
                500,
                calls,
            )
        });
        row(&name, project.check(programs).map(|cost| cost.cpu_seconds));
    }
    let derives = (0..100).map(|number| format!(
        "#[derive(bem::Value)] enum E{number} {{ Small, Medium, Large, ExtraLarge }}
        #[derive(bem::Modifiers)] struct S{number} {{ size: E{number}, is_open: bool, busy: bool }}\n"
    ));
    let derives = program(&derives.collect::<String>(), 0, LITERAL);
    let costs = [Project::with_bem("check", &[]), project]
        .map(|it| it.check([derives.clone()])[0].cpu_seconds);
    row("200 derives, the `css` feature", costs);
}
