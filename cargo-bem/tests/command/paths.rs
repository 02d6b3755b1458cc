//! Tests that different paths to one file count as one file, and that messages name it in one way.

use crate::project::{BEM, Project, Run};

const FILES: [(&str, &str); 3] = [
    ("static/css/kit.css", ".kit {}"),
    ("style/a.scss", ".own { a: b }"),
    ("a.html", "<p class=own>"),
];

#[test]
fn a_pattern_may_begin_with_a_dot_or_a_root_and_takes_the_systems_separators() {
    let project = Project::plain("separators", "", &FILES);
    assert_eq!(project.findings(""), ["unused kit static/css/kit.css:1"]);
    let root = project.0.display().to_string();
    let patterns = [
        "./static/*/*.css".into(),
        "static/../static/css".into(),
        format!("{root}/static/**/*.css"),
    ];
    let native = patterns.clone().map(|it| it.replace('/', std::path::MAIN_SEPARATOR_STR));
    let other_case = cfg!(windows).then(|| r"STATIC\Css\*.CSS".to_owned());
    for pattern in patterns.iter().chain(&native).chain(&other_case) {
        for flag in ["--vendor", "--exclude-path"] {
            Run::of(project.command(BEM, "check --deny-unused").args([flag, pattern])).says(0, &[]);
        }
    }
}

#[test]
fn a_message_shows_slashes() {
    let project = Project::plain(
        "slashes",
        "",
        &[("style/a.scss", "@use 'parts/b';"), ("style/parts/_b.scss", "a { b: $none }")],
    );
    let run = project.bem("check");
    run.says(2, &["style/parts/_b.scss:1", "--exclude-path style/a.scss"]);
    assert!(!run.errors.contains('\\'), "{}", run.errors);
}

#[test]
fn a_build_takes_a_path_with_the_systems_separator() {
    let metadata = format!(
        "[package.metadata.bem]\nbuilds = ['--manifest-path .{0}src{0}..{0}Cargo.toml']",
        std::path::MAIN_SEPARATOR
    );
    let files = [("src/lib.rs", "pub const A: &str = bem::bem!(card);"), ("a.css", ".card {}")];
    Project::of_ours("build_path", &metadata, &files).bem("check").says(0, &["1 with a rule"]);
}

#[test]
fn a_calls_finding_comes_once_through_a_link_or_another_letter_case() {
    let program = "pub const A: &str = bem::bem!(card::typo, \"plain\");";
    let project = Project::of_ours("other_name", "", &[("src/lib.rs", program), ("a.css", "")]);
    let other = project.0.with_file_name("OTHER_NAME");
    #[cfg(unix)]
    if !other.exists() {
        std::os::unix::fs::symlink(&project.0, &other).unwrap();
    }
    let mut command = project.command(BEM, "check --message-format short --manifest-path");
    let run = Run::of(command.arg(other.join("Cargo.toml")).current_dir(&other));
    assert_eq!(
        run.out.lines().filter(|it| it.starts_with("src/lib.rs:1:")).count(),
        2,
        "{}",
        run.out
    );
    assert_eq!(run.out.lines().count(), 2, "{}", run.out);
}

#[test]
fn sass_loads_a_module_once_in_whatever_letter_case_the_disk_takes() {
    let files = [
        ("a.scss", "@use 'Vars' with ($name: own); @use 'b';"),
        ("_b.scss", "@use 'vars'; .#{vars.$name} { a: b }"),
        ("_vars.scss", "$name: plain !default;"),
        ("a.html", "<p class=own>"),
    ];
    let project = Project::plain("sass-case", "", &files);
    let ignores_case = project.0.join("_VARS.scss").exists();
    assert_eq!(project.bem("check --deny-unused").code, if ignores_case { 0 } else { 2 });
}
