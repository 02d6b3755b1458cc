//! Tests what the language server says about text that is unfinished or does not compile.

use crate::editor::Editor;
use crate::project::Project;
use serde_json::Value;

const NONE: [&str; 0] = [];

#[test]
fn a_word_that_may_become_a_class_is_marked_only_once_it_is_left() {
    let files = [("a.css", ".lamp, .lamp__bulb {}"), ("a.html", "<p class='lamp'>")];
    let project = Project::plain("just-typed", "", &files);
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("a.html", "lamp'", "lamp lamp__b'");
    assert_eq!(editor.marks("a.html"), NONE);
    editor.retype("a.html", "__b", "__bx");
    assert_eq!(editor.marks("a.html"), ["error a.html:1 lamp__bx"]);
    editor.retype("a.html", "__bx", "__b");
    assert_eq!(editor.marks("a.html"), NONE);
    editor.retype("a.html", "<p", "<b");
    assert_eq!(editor.marks("a.html"), ["error a.html:1 lamp__b"]);
    editor.retype("a.html", "__b", "__bu");
    assert_eq!(editor.marks("a.html"), NONE);
    editor.save("a.html");
    assert_eq!(editor.marks("a.html"), ["error a.html:1 lamp__bu"]);
}

#[test]
fn an_unfinished_name_in_a_call_leaves_its_modifiers_unmarked() {
    let files = [
        ("a.css", ".lamp__bulb--lit {}"),
        ("src/lib.rs", "fn f() { bem::bem!(lamp::bulb[lit]); }"),
    ];
    let project = Project::plain("typed-call", "[dependencies]\nbem-classes = '0'", &files);
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("src/lib.rs", "bulb", "bu");
    assert_eq!(editor.marks("src/lib.rs"), NONE);
    editor.retype("src/lib.rs", "bu", "bux");
    assert_eq!(editor.marks("src/lib.rs"), ["error src/lib.rs:1 bux", "error src/lib.rs:1 lit"]);
}

#[test]
fn a_half_typed_file_keeps_its_errors_and_does_not_hold_up_other_files() {
    let files = [
        ("a.scss", ".lamp { a: b }"),
        ("b.css", ""),
        ("a.html", "<p>\n<b class='lamp ghost'>"),
        ("b.html", "<p class='lamp'>"),
    ];
    let project = Project::plain("independent", "", &files);
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("a.html", "ghost", "ghost spook");
    editor.retype("a.html", "<p>", "\n<p class='words");
    editor.retype("a.scss", "b }", "url(");
    assert_eq!(editor.marks("a.html"), ["error a.html:3 ghost", "error a.html:3 spook"]);
    editor.retype("b.html", "lamp", "lamp desk");
    assert_eq!(editor.marks("b.html"), ["error b.html:1 desk"]);
    editor.retype("b.css", "", ".desk {}");
    assert_eq!(editor.marks("b.html"), NONE);
}

#[test]
fn marks_and_answers_follow_the_rules_of_a_stylesheet_that_does_not_compile() {
    let files = [("a.scss", ".lamp { a: b }\n.dead { a: b }"), ("a.html", "<p class=lamp>")];
    let project = Project::plain("moved", "", &files);
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("a.scss", ".lamp", ".new {\n.lamp");
    assert_eq!(editor.marks("a.scss"), ["warning a.scss:1 .new {", "hint a.scss:3 dead"]);
    assert!(editor.at("hover", "a.scss", "la|mp").to_string().contains(r"/* a.scss:2 */\n.lamp {"));
    assert_eq!(editor.at("hover", "a.scss", "ne|w"), Value::Null);
    for is_saved in [false, true] {
        if is_saved {
            editor.save("a.scss");
            editor.catch_up();
        }
        let answer = editor.at("definition", "a.html", "la|mp");
        assert_eq!(editor.locations(&answer), ["a.scss:2 lamp"]);
    }
    editor.retype("a.scss", ".lamp", ".lamps");
    assert_eq!(editor.at("definition", "a.html", "la|mp"), Value::Null);
    assert_eq!(editor.messages, NONE);
}

#[test]
fn a_compile_error_is_marked_in_its_own_file_even_if_that_is_not_open() {
    let files = [
        ("a.scss", "@use 'part';"),
        ("_part.scss", ".lamp {\n  a: $b;\n}"),
        ("a.html", "<p class=lamp>"),
    ];
    let project = Project::plain("compile-error", "", &files);
    let mut editor = Editor::start(&project, "utf-16");
    assert_eq!([editor.marks("a.html"), editor.marks("a.scss")], [NONE, NONE]);
    let message = editor.diagnostics("_part.scss")[0]["message"].to_string();
    assert!(
        message.contains("Undefined variable") && message.contains("`sass-command`"),
        "{message}"
    );
    assert_eq!(editor.marks("_part.scss"), ["error _part.scss:2 $b"]);
    editor.retype("_part.scss", "$b", "b");
    assert_eq!(editor.marks("_part.scss"), NONE);
    assert_eq!(editor.messages, NONE);
}

#[test]
#[cfg(unix)]
fn a_compiler_that_is_slow_and_then_fails_is_reported_as_failed() {
    let settings = "[package.metadata.bem]\nsass-command = './slow'";
    let project = Project::plain("slow-failure", settings, &[("a.scss", ".lamp { a: b }")]);
    project
        .script("slow", "until [ -e go ]; do sleep 0.1; done; echo 'Error: no luck' >&2; exit 1");
    let mut editor = Editor::start(&project, "utf-16");
    // The server answers once it has stopped waiting for the compiler.
    assert_eq!(editor.marks("a.scss"), NONE);
    project.write("go", "");
    let has_failed = |it: &Editor<'_>| {
        it.diagnostics("a.scss").iter().any(|it| it.to_string().contains("no luck"))
    };
    editor.wait_until(has_failed, &true);
    assert_eq!(editor.messages, NONE);
}

#[test]
#[cfg(unix)]
fn the_rules_of_a_sass_command_follow_edits_that_it_cannot_see() {
    let settings = "[package.metadata.bem]\nsass-command = './copy'";
    let project = Project::plain("unseen", settings, &[("a.scss", ".dead { a: b }")]);
    project.script("copy", "cat a.scss");
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("a.scss", "", "// not dead yet\n");
    assert_eq!(editor.marks("a.scss"), ["hint a.scss:2 dead"]);
}

#[test]
fn only_saved_text_that_stops_the_whole_check_brings_a_pop_up() {
    let rust = "bem::define!(ui, stylesheet = \"a.css\");";
    let files = [("a.css", ".lamp {}"), ("src/lib.rs", rust)];
    let project = Project::plain("pop-up", "[dependencies]\nbem-classes = '0'", &files);
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("src/lib.rs", "a.css", "b.css");
    editor.catch_up();
    assert_eq!(editor.messages, NONE);
    editor.save("src/lib.rs");
    editor.wait_until(|it| it.messages.len(), &1);
    assert!(editor.messages[0].contains("b.css"), "{:?}", editor.messages);

    project.write("Cargo.toml", project.read("Cargo.toml") + "\n[package.metadata.bem]\nalow = []");
    editor.wait_until(|it| it.messages.len(), &2);
    assert!(editor.messages[1].contains("did you mean `allow`"), "{:?}", editor.messages);
}

#[test]
fn having_no_stylesheet_is_told_once_the_project_has_a_class() {
    let project = Project::plain("no-stylesheet", "", &[("a.html", "<p>")]);
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("a.html", "<p>", "<p class=lamp>");
    assert_eq!(editor.marks("a.html"), NONE);
    assert_eq!(editor.messages, NONE);
    editor.save("a.html");
    editor.wait_until(|it| it.messages.len(), &1);
    assert!(editor.messages[0].contains("found no stylesheet"), "{:?}", editor.messages);
}

#[test]
fn a_hover_names_the_line_that_a_rule_is_on_now() {
    let files = [("a.scss", ".lamp__bulb { a: b }"), ("a.html", "<p class=lamp>")];
    let project = Project::plain("hover-line", "", &files);
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("a.scss", "", "/* note\n");
    let hover = editor.at("hover", "a.html", "la|mp").to_string();
    assert!(hover.contains("extends it (a.scss:2)"), "{hover}");
}
