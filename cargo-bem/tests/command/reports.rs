//! Tests of the output formats and the exit codes.

use crate::project::{BEM, Project};
use std::process::Stdio;

#[test]
fn exit_codes() {
    let project = Project::new("codes", &[("a.css", ".dead {}")]);
    let codes = [
        "check --stylesheet a.css",
        "check --stylesheet a.css --deny-unused",
        "check --stylesheet b.css",
        "chekc",
    ];
    assert_eq!(codes.map(|arguments| project.bem(arguments).code), [0, 1, 2, 2]);
    assert!(project.bem("--help").out.contains("Examples:"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let rules: Vec<_> = (0..3000).map(|number| format!(".dead{number} {{}}")).collect();
    let project =
        Project::new("pipe", &[("a.css", &rules.join("\n")), ("a.html", "<p class=dead0>")]);
    let mut command = project.command(BEM, "check -q --stylesheet a.css");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn people_get_each_class_once_with_likely_typos_first_and_a_flood_summed_up() {
    let flood: Vec<_> = (0..200).map(|number| format!(".kit{number} {{}}")).collect();
    let page = "<p class='unlocked'>\n<p class='card__titel'>\n<p class='card__titel locked'>";
    let files =
        [("a.css", ".card__title, .locked {}"), ("kit.css", &flood.join("\n")), ("a.html", page)];
    let report = Project::plain("human", "", &files).bem("check").out;
    let headlines: Vec<_> = report.lines().filter(|it| it.starts_with(['e', 'w'])).collect();
    let expected = [
        "error: missing: no rule for `card__titel`",
        "error: missing: no rule for `unlocked`",
        "warning: unused: nothing uses `card__title`",
        "warning: unused: nothing uses 200 rules of `kit.css`",
    ];
    assert_eq!(headlines, expected);
    assert!(report.contains("also at a.html:3") && report.contains("`vendor`"), "{report}");
    assert_eq!(report.matches("did you mean").count(), 1, "{report}");
}

#[test]
#[cfg(unix)]
fn users_text_stays_text_in_each_format() {
    let files = [("a.css", ""), ("a,b:\n::error.html", "<p class='w-50%\x1b[2J'>")];
    let project = Project::plain("formats", "", &files);
    let out = |format| project.bem(&format!("check --message-format {format}")).out;
    assert!(out("github").starts_with(
        "::error file=a%2Cb%3A%0A%3A%3Aerror.html,line=1,col=11::missing: no rule for `w-50%25"
    ));
    for format in ["github", "short", "json"] {
        assert_eq!(out(format).lines().count(), 1);
    }
    assert!(!["human", "github", "short", "json"].map(out).concat().contains('\x1b'));
}

#[test]
fn a_typo_comes_first_then_what_changes_a_look_then_the_rest() {
    let view = r#"fn f() { view! { <p class="hook gauge--safe side-panel" class:working=on class=("lit", on)
        class=format!("size-{x}") class="side-pannel"/> } }"#;
    let project =
        Project::plain("ranks", "", &[("a.css", ".dead, .side-panel {}"), ("src/lib.rs", view)]);
    let report = project.bem("check").out;
    let classes: Vec<_> = report
        .lines()
        .filter(|it| it.starts_with(['e', 'w']))
        .filter_map(|it| it.split('`').nth(1))
        .collect();
    assert_eq!(classes, ["side-pannel", "gauge--safe", "working", "lit", "size-*", "hook", "dead"]);
    assert!(report.lines().last().unwrap().contains("cargo bem baseline --output"));
}

#[test]
fn ten_findings_have_their_source_and_each_of_the_rest_a_line() {
    let rules: Vec<_> = (0..130).map(|number| format!(".part{number} {{}}\n")).collect();
    let uses: Vec<_> = (0..70).map(|number| format!("<p class=part{number}>")).collect();
    let report =
        Project::plain("long", "", &[("a.css", &rules.concat()), ("a.html", &uses.concat())])
            .bem("check")
            .out;
    assert_eq!(report.matches(" --> ").count(), 10);
    assert_eq!(report.lines().filter(|it| it.starts_with("a.css:")).count(), 50);
}

#[test]
fn githubs_first_marks_go_to_different_classes() {
    let page = "<p class=aaa>\n".repeat(12) + "<p class=zzz>";
    let out = Project::plain("marks", "", &[("a.css", ""), ("a.html", &page)])
        .bem("check --message-format github")
        .out;
    assert!(out.lines().nth(1).unwrap().contains("zzz") && out.lines().count() == 13, "{out}");
}

#[test]
fn json_has_the_column_and_the_suggestion() {
    let files = [("a.css", ".title {}"), ("a.html", "<p title=é class='title titel'>")];
    let out = Project::plain("json", "", &files).bem("check --message-format json").out;
    assert_eq!(
        out.trim(),
        r#"{"kind":"missing","class":"titel","file":"a.html","line":1,"column":25,"suggestion":"title"}"#
    );
}
