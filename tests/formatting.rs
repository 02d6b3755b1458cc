//! Checks that every call in the tests means the same after rustfmt.

use proc_macro2::{TokenStream, TokenTree};
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

fn collect_calls(stream: TokenStream, calls: &mut Vec<String>) {
    let trees: Vec<_> = stream.into_iter().collect();
    for (at, tree) in trees.iter().enumerate() {
        let TokenTree::Group(group) = tree else { continue };
        match &trees[..at] {
            [.., TokenTree::Ident(name), TokenTree::Punct(bang)]
                if name == "bem" && bang.as_char() == '!' =>
            {
                // Printed from tokens, a call has odd spacing for rustfmt to change.
                calls.push(group.stream().to_string());
            }
            _ => collect_calls(group.stream(), calls),
        }
    }
}

fn calls_in(text: &str) -> Vec<String> {
    let mut calls = Vec::new();
    collect_calls(engine::lex(text), &mut calls);
    calls
}

fn rustfmt(text: &str) -> String {
    let mut rustfmt = Command::new("rustfmt");
    let mut child =
        rustfmt.arg("--edition=2024").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

/// Returns the string literals in a call's expansion, or else its number of errors. The rest is
/// not compared, because rustfmt may change the layout of the user's expressions.
fn meaning(call: &str) -> Result<Vec<String>, usize> {
    match engine::messages(engine::bem(call)).len() {
        0 => Ok(engine::strings(engine::bem(call))),
        errors => Err(errors),
    }
}

#[test]
#[ignore = "needs rustfmt"]
fn calls_mean_the_same_after_rustfmt() {
    let mut calls = Vec::new();
    for folder in ["tests", "ui-tests/pass", "ui-tests/fail"] {
        for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|ending| ending == "rs") {
                calls.extend(calls_in(&std::fs::read_to_string(path).unwrap()));
            }
        }
    }
    let statements: Vec<_> = calls.iter().map(|call| format!("bem!({call});\n")).collect();
    let formatted = calls_in(&rustfmt(&format!("fn calls() {{\n{}}}", statements.concat())));
    assert!(calls.len() > 200 && formatted.len() == calls.len());
    for (before, after) in calls.iter().zip(&formatted) {
        assert_eq!(meaning(before), meaning(after), "`{before}` became `{after}`");
    }
}
