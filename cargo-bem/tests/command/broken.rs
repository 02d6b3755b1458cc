//! Tests of projects in which a stylesheet does not compile.

use crate::project::Project;

#[test]
fn sure_findings_are_printed_in_every_format_and_nothing_is_written() {
    let settings = "[package.metadata.bem]\nkeep = ['glyph-spare', 'no*']";
    let baseline = "/* Made by `cargo bem baseline`. Each line is a class that has no rule yet. */\n/* unused .glyph-old */";
    let files = [
        ("a.css", ".notice__title, .menu__header, .base, .dead {}"),
        ("b.scss", "@import 'more'; .glyph { top: $none }"),
        ("_more.scss", ".menu { &__heder, &__foot { @extend .base; } }"),
        ("baseline.css", baseline),
        (
            "a.html",
            "<p class='notice__title notice__titel notice__x glyph menu__header menu__heder menu__x'>",
        ),
    ];
    let project = Project::plain("broken", settings, &files);
    for format in ["human", "short", "json", "github"] {
        let run = project.bem(&format!("check --message-format {format}"));
        run.says(
            2,
            &["error: cannot compile `b.scss:1`", "2 with a rule, 3 unchecked, 2 missing\n"],
        );
        assert!(
            ["notice__titel", "notice__x", "dead"].iter().all(|it| run.out.contains(it)),
            "{}",
            run.out
        );
        assert!(
            run.out.contains("2 missing, 1 unused") || run.out.lines().count() == 3,
            "{}",
            run.out
        );
    }
    project.bem("baseline --output baseline.css").says(2, &["b.scss"]);
    assert_eq!(project.read("baseline.css"), baseline);
    project.bem("classes --stylesheet b.scss").says(2, &["b.scss"]);
}

#[test]
fn a_typo_beside_a_broken_library_is_printed_with_the_exit_code_2() {
    let files = [
        ("vendor/kit.scss", ".kit { top: $none }"),
        ("a.css", ".notice {}"),
        ("a.html", "<p class='notice notcie'>"),
    ];
    let run = Project::plain("broken-library", "", &files).bem("check");
    run.says(2, &["vendor/kit.scss"]);
    assert!(run.out.contains("did you mean `notice`?"), "{}", run.out);
}

#[test]
fn one_cause_gives_one_error_that_names_each_stylesheet() {
    let files = [
        ("_base.scss", ".a { top: $none }"),
        ("one.scss", "@import 'base';"),
        ("deep/two.scss", "@import '../base';"),
        ("vendor/three.scss", "@import '../base';"),
    ];
    let project = Project::plain("one-cause", "", &files);
    for command in ["check", "baseline", "find a", "check --stylesheet one.scss deep"] {
        let errors = project.bem(command).errors;
        assert_eq!(errors.matches("Undefined variable").count(), 1, "{errors}");
        assert!(errors.contains("`deep/two.scss`, `one.scss`"), "{errors}");
    }
}

#[test]
fn an_import_that_is_not_found_names_its_stylesheet() {
    let files =
        [("a.css", ".gone {}"), ("b.css", "\n@import 'gone';"), ("a.html", "<p class=gone>")];
    Project::plain("lost-import", "", &files).bem("check").says(0, &["`gone` (b.css:2)"]);
}

#[test]
fn a_fixtures_stylesheet_does_not_loosen_the_check() {
    let files = [
        ("a.css", ""),
        ("a.html", "<p class=flex>"),
        ("fixtures/a.css", "@import 'tailwindcss'; @import 'https://cdn.example.invalid/kit.css';"),
        ("fixtures/b.scss", ".a { top: $none }"),
    ];
    let run = Project::plain("fixture-sheets", "", &files).bem("check");
    run.says(1, &["warning: cannot compile `fixtures/b.scss", "1 missing\n"]);
}
