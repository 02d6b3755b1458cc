//! Tests that correct calls raise no warnings, whichever lints the user turns on.

use crate::project::Project;
use std::process::Command;

const EVERY_FORM: &str = include_str!("lints/every_form.rs");

/// The lints that the test crate does not deny, each with the reason.
const LEFT_OUT: [(&str, &str); 4] = [
    ("warnings", "it is no lint, and the others cover it"),
    ("unknown_lints", "the list has lints that only a nightly compiler takes"),
    ("linker_messages", "some compilers call it unused in a library, which is not linked"),
    ("tail_expr_drop_order", "`k={temporary} if on` needs edition 2021's order, which it reports"),
];

fn project_with(name: &str, lints: &str) -> Project {
    let project = Project::new(name);
    project.add_crate(".", name, "bem-classes = { path = OURS, features = ['scss'] }");
    project.write("a.css", include_str!("lints/every_form.css"));
    project.write("src/lib.rs", &format!("{lints}\n{EVERY_FORM}"));
    project
}

/// Returns the name of every lint that the current compiler lists.
fn rustc_lints() -> Vec<String> {
    let help = Command::new("rustc").args(["-W", "help"]).output().unwrap().stdout;
    let name = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [name, "allow" | "warn" | "deny", ..] => Some(name.replace('-', "_")),
        _ => None,
    };
    let help = String::from_utf8(help).unwrap();
    let is_kept = |name: &String| !LEFT_OUT.iter().any(|(left_out, _)| left_out == name);
    help.lines().filter_map(name).filter(is_kept).collect()
}

#[test]
fn every_form_is_quiet_with_every_lint_denied() {
    let lints = rustc_lints();
    assert!(lints.len() > 150, "{lints:?}");
    let denied = format!(
        "#![allow(unknown_lints)] #![deny({}, clippy::all, clippy::pedantic, clippy::nursery)]",
        lints.join(", ")
    );
    let project = project_with("lints_denied", &denied);
    let has_clippy = Command::new(env!("CARGO")).args(["clippy", "-V"]).output().unwrap().status;
    let command = if has_clippy.success() { "clippy" } else { "check" };
    project.cargo(command).unwrap_or_else(|said| panic!("{said}"));
}

#[test]
fn every_form_is_quiet_under_the_lints_that_projects_forbid() {
    let forbidden = "#![forbid(deprecated, unreachable_patterns, unsafe_code, missing_docs, \
        dead_code, unused_imports, unused_qualifications, unused_results, unreachable_pub, \
        single_use_lifetimes, trivial_casts, missing_debug_implementations, rust_2018_idioms, \
        nonstandard_style, future_incompatible, unused, clippy::all)]";
    project_with("lints_forbidden", forbidden).cargo("check").unwrap_or_else(|it| panic!("{it}"));
}

#[test]
fn forbidden_warnings_leave_derives_and_strict_calls_quiet() {
    let project = project_with("warnings_forbidden", "");
    let program = r#"#![forbid(warnings, long_running_const_eval)]
        bem::define!(ui, stylesheet = "a.css", strict = true);
        #[derive(bem::Value)] pub enum Size { Small }
        #[derive(bem::Modifiers)] pub struct Look { pub size: Size }
        pub fn class(look: Look) -> String { ui!(card[..look]).into() }"#;
    project.write("src/lib.rs", program);
    project.cargo("check").unwrap();
}

#[test]
fn a_wrong_variant_warns_with_its_class_and_fails_where_warnings_are_denied() {
    let project = project_with("wrong_variant", "");
    let program = r#"#![forbid(unreachable_patterns)]
        bem::define!(ui, stylesheet = "a.css", strict = true, missing = warn);
        #[derive(bem::Value)] pub enum Size { Small, Huge }
        pub fn class(size: Size) -> String { ui!(card[size={size}]).into() }"#;
    project.write("src/lib.rs", program);
    let said = project.cargo("check").unwrap_err();
    assert!(said.contains("lib.rs:4:60: warning") && !said.contains("error"), "{said}");
    project.write("src/lib.rs", &format!("#![deny(warnings)] {program}"));
    assert!(project.only_error().contains("lib.rs:4:60"));
}
