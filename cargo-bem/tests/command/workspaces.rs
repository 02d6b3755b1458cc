//! Tests which workspaces and files the language server serves.

use crate::editor::{Editor, as_vs_code_spells};
use crate::project::Project;
use serde_json::{Value, json};

const PACKAGE: &str = "[package]\nname = 'a'\nedition = '2024'\n";

/// Writes a package whose stylesheet has the rule `class`, and whose page uses `lamp` and `desk`.
fn write_package(project: &Project, folder: &str, class: &str) {
    project.write(&format!("{folder}/Cargo.toml"), PACKAGE);
    project.write(&format!("{folder}/src/lib.rs"), "");
    project.write(&format!("{folder}/a.css"), format!(".{class} {{}}"));
    project.write(&format!("{folder}/a.html"), "<p class='lamp desk'>");
}

/// Creates an empty folder that has no manifest above it.
fn repository(temporary: &tempfile::TempDir) -> Project {
    let project = Project(temporary.path().join("repository"));
    project.write(".git/HEAD", "");
    project
}

#[test]
fn each_workspace_is_read_when_one_of_its_files_is_opened_and_has_its_own_rules() {
    let temporary = tempfile::tempdir().unwrap();
    let project = repository(&temporary);
    for (folder, class) in
        [("one", "lamp"), ("two", "desk"), ("one/inner", "desk"), ("broken", "a")]
    {
        write_package(&project, folder, class);
    }
    project
        .write("one/Cargo.toml", format!("{PACKAGE}[package.metadata.bem]\nstylesheet = 'a.css'"));
    project.write("broken/Cargo.toml", "[broken");
    let mut editor = Editor::start(&project, "utf-16");
    for (page, class) in
        [("one/a.html", "desk"), ("two/a.html", "lamp"), ("one/inner/a.html", "lamp")]
    {
        assert_eq!(editor.marks(page), [format!("error {page}:1 {class}")]);
    }
    let symbols = editor.ask("workspace/symbol", &json!({ "query": "" }));
    assert_eq!(editor.locations(&symbols["result"]).len(), 3);
    assert!(editor.messages.is_empty(), "{:?}", editor.messages);

    assert_eq!(editor.at("hover", "broken/a.html", "la|mp"), Value::Null);
    assert_eq!(editor.messages.len(), 1);
    project.write("broken/Cargo.toml", PACKAGE);
    editor.expect_marks("broken/a.html", &["broken/a.html:1 lamp", "broken/a.html:1 desk"]);
}

#[test]
fn dependencies_are_ignored_and_so_are_other_folders_until_the_editor_adds_them() {
    let temporary = tempfile::tempdir().unwrap();
    let project = repository(&temporary);
    let folders = ["vendor/a", ".cargo/registry/src/index/a-1.0.0", "node_modules/a", "../other"];
    project.write("vendor/a/.cargo-checksum.json", "{}");
    let mut editor = Editor::start(&project, "utf-16");
    for folder in folders {
        write_package(&project, folder, "lamp");
    }
    // An editor sends no `..` in a URI.
    let other = Project(temporary.path().join("other"));
    let uri = |file: &str| as_vs_code_spells(bem_sheets::url::file_url(&other.0.join(file)));
    let document = json!({ "uri": uri("a.html"), "languageId": "", "version": 0, "text": other.read("a.html") });
    editor.tell("textDocument/didOpen", &json!({ "textDocument": document }));
    for folder in &folders[..3] {
        assert_eq!(
            editor.at("hover", &format!("{folder}/a.html"), "la|mp"),
            Value::Null,
            "{folder}"
        );
    }
    assert!(editor.diagnostics.is_empty() && editor.messages.is_empty());

    let count = |it: &Editor<'_>| {
        Some(it.diagnostics.get(&uri("a.html"))?["diagnostics"].as_array()?.len())
    };
    for (change, expected) in [("added", 1), ("removed", 0)] {
        let event = json!({ change: [{ "uri": uri(""), "name": "other" }] });
        editor.tell("workspace/didChangeWorkspaceFolders", &json!({ "event": event }));
        editor.wait_until(count, &Some(expected));
    }
}

#[test]
fn the_settings_of_a_new_member_count_at_once() {
    let project = Project::plain("new-member", "members = ['crates/*']", &[]);
    write_package(&project, "crates/a", "lamp");
    let mut editor = Editor::start(&project, "utf-16");
    editor.expect_marks("crates/a/a.html", &["crates/a/a.html:1 desk"]);
    // Cargo refuses the member until it has a source file.
    project.write(
        "crates/b/Cargo.toml",
        "[package]\nname = 'b'\n[package.metadata.bem]\nallow = ['desk']",
    );
    editor.wait_until(|it| it.messages.len(), &1);
    project.write("crates/b/src/lib.rs", "");
    editor.expect_marks("crates/a/a.html", &[]);

    // This member's file is opened before the watcher has seen the member.
    project.write("crates/c/src/lib.rs", "");
    project.write("crates/c/Cargo.toml", "[package]\nname = 'c'");
    project.write("crates/c/a.html", "<p class='lamp desk sofa'>");
    editor.expect_marks("crates/c/a.html", &["crates/c/a.html:1 sofa"]);
    editor.retype("crates/a/a.html", "desk", "sofa");
    editor.expect_marks("crates/a/a.html", &["crates/a/a.html:1 sofa"]);
}

#[test]
#[cfg(unix)]
fn a_file_created_under_a_linked_folder_is_the_same_document_once_it_is_saved() {
    let temporary = tempfile::tempdir().unwrap();
    let real = repository(&temporary);
    write_package(&real, ".", "lamp");
    let linked = Project(temporary.path().join("link"));
    std::os::unix::fs::symlink(&real.0, &linked.0).unwrap();
    let mut editor = Editor::start(&linked, "utf-16");
    editor.open_with("new/b.html", "<p class=sofa>");
    editor.catch_up();
    editor.save("new/b.html");
    editor.expect_marks("new/b.html", &["new/b.html:1 sofa"]);
    editor.retype("new/b.html", "sofa", "lamp");
    editor.expect_marks("new/b.html", &[]);
    assert_eq!(editor.at("definition", "new/b.html", "la|mp")[0]["uri"], editor.uri("a.css"));
}

#[test]
#[cfg(unix)]
fn a_file_that_is_opened_through_a_link_leaves_no_mark_under_its_other_name() {
    let project = Project::plain(
        "respelled",
        "",
        &[("style/a.scss", ".a { b: $c }"), ("a.html", "<p class=a>")],
    );
    std::os::unix::fs::symlink("style", project.0.join("link")).unwrap();
    let mut editor = Editor::start(&project, "utf-16");
    editor.marks("a.html");
    assert_eq!(editor.diagnostics("style/a.scss").len(), 1);
    assert_eq!(editor.marks("link/a.scss"), ["error link/a.scss:1 $c"]);
    assert_eq!(editor.diagnostics("style/a.scss").len(), 0);
}
