//! Tests of the flags that choose what is read and where the output goes.

use crate::project::{BEM, Project, Run};

fn two_apps(name: &str) -> Project {
    let package = |name: &str| format!("[package]\nname = '{name}'\nedition = '2024'");
    Project::new(
        name,
        &[
            (
                "Cargo.toml",
                "[workspace]\nmembers = ['shop', 'desk']\nresolver = '3'\n[workspace.metadata.bem]\nallow = ['js-*']\nkeep = ['spare']",
            ),
            ("shop/Cargo.toml", &package("shop")),
            (
                "shop/src/lib.rs",
                r#"fn f() { html! { <p class="knob knob--loud js-open typo"/> } }"#,
            ),
            ("shop/a.css", ".knob, .knob--loud, .spare, .dead {}"),
            ("desk/Cargo.toml", &package("desk")),
            ("desk/src/lib.rs", r#"fn f() { html! { <p class="knob knob--loud"/> } }"#),
            ("desk/a.css", ".knob {}"),
        ],
    )
}

#[test]
fn one_package_is_checked_alone_and_the_others_entries_stay_needed() {
    let project = two_apps("packages");
    assert_eq!(
        project.findings("--workspace"),
        ["unused dead shop/a.css:1", "missing typo shop/src/lib.rs:1"]
    );
    for flags in ["-p desk", "--workspace --exclude shop"] {
        assert!(project.findings(flags).is_empty(), "{flags}");
    }
    assert_eq!(
        project.findings("-p desk --stylesheet desk/a.css"),
        ["missing knob--loud desk/src/lib.rs:1"]
    );
    project.bem("check -p nothing").says(2, &["no package `nothing`"]);
}

#[test]
fn a_manifest_path_is_where_the_other_paths_start() {
    let project = two_apps("manifest/app");
    let mut command = project.command(
        BEM,
        "check --manifest-path app/Cargo.toml --exclude-path shop --message-format short",
    );
    let run = Run::of(command.current_dir(project.0.parent().unwrap()));
    assert!(
        run.out.starts_with("desk/src/lib.rs:1:33: error")
            || run.out.contains("\ndesk/src/lib.rs:1:33: error"),
        "{}",
        run.out
    );
    project.bem("check --manifest-path shop").says(2, &["takes the path of a Cargo.toml"]);
}

#[test]
fn a_load_path_is_searched_for_imports() {
    let files = [
        ("a.scss", "@use 'kit';"),
        ("lib/_kit.scss", ".kit { a: b }"),
        ("a.html", "<p class=kit>"),
    ];
    let project = Project::plain("load-path", "", &files);
    project.bem("check").says(2, &["kit"]);
    project.bem("check --load-path lib --deny-unused").says(0, &["1 with a rule"]);
}

#[test]
fn the_target_folder_is_not_read_wherever_a_flag_puts_it() {
    let project = Project::plain("target-dir", "", &[("a.css", ""), ("out/a.html", "<p class=a>")]);
    assert_eq!(project.classes("missing", ""), "a");
    assert_eq!(project.classes("missing", "--target-dir out"), "");
}

#[test]
fn output_replaces_its_file_only_once_all_is_known() {
    let project = Project::plain("output", "", &[("a.css", ".dead {}"), ("a.html", "<p class=é>")]);
    let printed = project.bem("baseline").out;
    for _ in 0..2 {
        assert_eq!(project.bem("baseline --output baseline.css").out, "");
        assert_eq!(project.read("baseline.css"), printed);
    }
    project.bem("classes --keep é --output list.txt").says(0, &[]);
    assert_eq!(project.read("list.txt"), "é\n");

    let run = project.bem("baseline -q --output no/folder.css");
    run.says(2, &["cannot write `no/folder.css`"]);
    assert_eq!(run.errors.lines().count(), 1);
    project.bem("baseline --output src").says(2, &["cannot write `src`"]);
    project.write("broken.scss", "a {");
    project.bem("baseline --output baseline.css").says(2, &["broken.scss"]);
    assert_eq!(project.read("baseline.css"), printed);
    assert!(
        project.0.read_dir().unwrap().all(|it| !it
            .unwrap()
            .file_name()
            .to_string_lossy()
            .contains("bem-output"))
    );
}

#[test]
fn a_sass_command_is_run_and_one_that_prints_nothing_is_named() {
    let project =
        Project::plain("sass-command", "", &[("a.scss", ""), ("a.html", "<p class=made>")]);
    let (good, silent) = (project.script("good", "echo .made {}"), project.script("silent", ""));
    project.bem(&format!("check --sass-command {good}")).says(0, &["1 with a rule"]);
    project
        .bem(&format!("check --sass-command {silent}"))
        .says(2, &["printed nothing for `a.scss`"]);
}

#[test]
fn a_flag_before_the_class_does_not_swallow_it() {
    let project = Project::plain("swallow", "", &[("a.css", ".x {}"), ("y/b.css", ".y {}")]);
    for (arguments, rules) in [
        ("--stylesheet a.css x", 1),
        ("--stylesheet a.css y/*.css x .y", 2),
        ("--stylesheet a.css y x .y", 2),
        ("--stylesheet y y", 1),
        ("x y --stylesheet a.css y/b.css", 2),
    ] {
        assert_eq!(project.places(arguments).len(), rules, "{arguments}");
    }
    assert_eq!(project.classes("unused", "--stylesheet a.css y/b.css"), "x y");
    project.bem("find --stylesheet a.css y/b.css").says(2, &["needs a class"]);
}
