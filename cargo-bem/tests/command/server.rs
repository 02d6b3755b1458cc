//! Tests `cargo bem lsp` through its protocol, as an editor would use it.

use crate::editor::Editor;
use crate::find::modification_times;
use crate::project::Project;
use serde_json::{Value, json};

/// Creates a project that uses one class in Rust, HTML and JavaScript. Non-ASCII text comes before
/// the class on several lines, so that its column differs between encodings.
fn app(name: &str) -> Project {
    let rust = "bem::define!(ui, stylesheet = \"main.scss\");\nconst TITLE: &str = ui!(card::title_bar[size={size}]);
fn view() { view! { <p title=\"😀é card\" class=\"card card__title-bar\"/> } }";
    let files = [
        ("main.scss", "@use 'card';"),
        (
            "_card.scss",
            ".card {\n  $face: '😀'; &__title-bar { content: '```<b>'; &--size-s { a: b } }\n}",
        ),
        ("src/lib.rs", rust),
        ("a.html", "<b title=😀 class=\"card__title-bar\">"),
        ("a.js", "p.closest('.card__title-bar')"),
    ];
    Project::of_ours(name, "", &files)
}

#[test]
fn a_class_leads_to_its_rule_and_back_in_each_encoding() {
    let project = app("server");
    let before = modification_times(&project);
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let mut editor = Editor::start(&project, encoding);
        for (file, cursor) in [
            ("src/lib.rs", "::ti|tle"),
            ("src/lib.rs", "(c|ard::"),
            ("src/lib.rs", "card__title-bar|"),
            ("a.html", "|card__"),
            ("a.js", "ca|rd"),
        ] {
            let answer = editor.at("definition", file, cursor);
            assert_eq!(editor.locations(&answer), ["_card.scss:2 &__title-bar"], "{cursor}");
        }
        let answer = editor.at("definition", "src/lib.rs", "[si|ze");
        assert_eq!(editor.locations(&answer), ["_card.scss:2 &--size-s"]);
        let answer = editor.at("references", "_card.scss", "&|__title");
        let uses = [
            "a.html:1 card__title-bar",
            "src/lib.rs:2 title_bar",
            "src/lib.rs:3 card__title-bar",
            "a.js:1 card__title-bar",
        ];
        let mut found = editor.locations(&answer);
        found.sort_by_key(|it| it.starts_with("a.js"));
        assert_eq!(found, uses);
        let answer = editor.ask("workspace/symbol", &json!({ "query": "bar--size" }));
        assert_eq!(answer["result"][0]["name"], "card__title-bar--size-s");
        for cursor in ["TIT|LE", "fn vi|ew", "{si|ze}", "é ca|rd"] {
            assert_eq!(
                [
                    editor.at("hover", "src/lib.rs", cursor),
                    editor.at("definition", "src/lib.rs", cursor)
                ],
                [Value::Null, Value::Null],
                "{cursor}"
            );
        }
    }
    assert_eq!(modification_times(&project), before, "the server must build and write nothing");
}

#[test]
fn a_hover_has_the_whole_name_and_the_rule_as_text() {
    let project = app("hover");
    let mut editor = Editor::start(&project, "utf-16");
    let hover = editor.at("hover", "src/lib.rs", "::ti|tle")["contents"]["value"].to_string();
    assert!(hover.contains("card__title-bar has 1 rule and 3 uses"), "{hover}");
    assert!(
        hover.contains(r"````css\n/* _card.scss:2 */\n.card__title-bar {\n  content:")
            && hover.ends_with(r#"}\n````""#),
        "{hover}"
    );
    assert!(
        editor
            .at("hover", "src/lib.rs", "\"ca|rd ")
            .to_string()
            .contains("`card__title-bar` extends it")
    );
}

#[test]
fn classes_complete_where_a_class_is_written() {
    let project = app("completion");
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("a.html", "<b", "<i class=\"\"><b");
    editor.retype("a.html", "bar\">", "bar card__title-bar--s");
    let labels = |answer: Value| {
        answer["items"]
            .as_array()
            .into_iter()
            .flatten()
            .map(|it| it["label"].as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(labels(editor.at("completion", "a.html", "bar--s|")), ["card__title-bar--size-s"]);
    assert_eq!(labels(editor.at("completion", "a.html", "class=\"|\"")).len(), 2);
    assert_eq!(labels(editor.at("completion", "src/lib.rs", "class=\"card|")).len(), 2);
    for cursor in ["é card|", "card::ti|"] {
        assert_eq!(editor.at("completion", "src/lib.rs", cursor), Value::Null);
    }
}

#[test]
fn a_quick_fix_spells_the_class_as_its_source_does() {
    let project = app("actions");
    let mut editor = Editor::start(&project, "utf-16");
    editor.retype("src/lib.rs", "card::title_bar[size={size}]", "card::titel_bar");
    editor.retype("a.html", "title-bar", "title-bar crad__title-bar");
    editor.retype("_card.scss", "&--size-s { a: b } }", "} &__tilte-bar { a: b }");
    editor.expect_marks("_card.scss", &["_card.scss:2 &__tilte-bar"]);
    for (file, cursor, old, new) in [
        ("src/lib.rs", "ti|tel", "src/lib.rs:2 titel_bar", "title_bar"),
        ("a.html", "cr|ad", "a.html:1 crad__title-bar", "card__title-bar"),
        ("_card.scss", "til|te", "_card.scss:2 &__tilte-bar", "&__title-bar"),
    ] {
        let actions = editor.at("codeAction", file, cursor);
        let edit = &actions[0]["edit"]["changes"][editor.uri(file)][0];
        assert_eq!(
            (&*editor.shown(file, &edit["range"]), edit["newText"].as_str()),
            (old, Some(new))
        );
    }
}

#[test]
fn a_change_on_disk_is_noticed_without_a_notification() {
    let project = Project::plain(
        "watched",
        "",
        &[("a.css", ".lamp, .dead {}"), ("a.html", "<p class='lamp desk hook'>")],
    );
    let mut editor = Editor::start(&project, "utf-16");
    editor.expect_marks("a.html", &["a.html:1 desk", "a.html:1 hook"]);
    editor.expect_marks("a.css", &["a.css:1 dead"]);
    assert_eq!(
        (&editor.diagnostics("a.css")[0]["severity"], &editor.diagnostics("a.css")[0]["tags"]),
        (&json!(4), &json!([1]))
    );
    project.write("new/b.css", ".desk {}");
    project.write("b.html", "<p class=dead>");
    editor.expect_marks("a.html", &["a.html:1 hook"]);
    editor.expect_marks("a.css", &[]);
    project.write(
        "Cargo.toml",
        project.read("Cargo.toml") + "[package.metadata.bem]\nallow = ['hook']",
    );
    editor.expect_marks("a.html", &[]);
}

#[test]
fn closing_a_file_clears_its_diagnostics_and_discards_its_unsaved_edits() {
    let files = [("a.css", ".lamp { a: b }"), ("a.html", "<p class=lamp>")];
    let project = Project::plain("closed", "", &files);
    let mut editor = Editor::start(&project, "utf-16");
    for (edited, other) in [("a.html", "a.css"), ("a.css", "a.html")] {
        editor.retype(edited, "lamp", "desk");
        editor.expect_marks(edited, &[&format!("{edited}:1 desk")]);
        editor.expect_marks(other, &[&format!("{other}:1 lamp")]);
        editor.close(edited);
        editor.wait_until(|it| it.diagnostics(edited), &Vec::new());
        editor.expect_marks(other, &[]);
    }
}

#[test]
fn after_shutdown_requests_are_refused_and_exit_succeeds() {
    const INVALID_REQUEST: i32 = -32600;
    let project = Project::plain("shutdown", "", &[("a.css", ".lamp {}")]);
    let mut editor = Editor::start(&project, "utf-16");
    assert_eq!(editor.ask("shutdown", &Value::Null).get("result"), Some(&Value::Null));
    let refusal = editor.ask("workspace/symbol", &json!({ "query": "lamp" }));
    assert_eq!(refusal["error"]["code"], INVALID_REQUEST);
    assert_eq!(editor.exit(), Some(0));
}

#[test]
fn exit_without_shutdown_fails() {
    let project = Project::plain("exit", "", &[("a.css", ".lamp {}")]);
    assert_eq!(Editor::start(&project, "utf-16").exit(), Some(1));
}

/// Sass that takes hours to compile, but needs little memory.
const RUNAWAY: &str = "@for $i from 1 through 99999 { @for $j from 1 through 99999 { $a: $j; } }";

#[test]
fn broken_files_and_messages_leave_it_answering_from_its_last_good_state() {
    let project =
        Project::plain("broken", "", &[("a.scss", ".lamp { a: b }"), ("a.html", "<p class=lamp>")]);
    let mut editor = Editor::start(&project, "utf-16");
    editor.expect_marks("a.html", &[]);
    editor.retype("a.scss", "b }", "b");
    project.write("Cargo.toml", "[broken");
    editor.wait_until(|it| it.messages.len(), &1);
    editor.retype("a.scss", "a: b", &format!("a: b }} {RUNAWAY}"));
    editor.write(b"Content-Length: 5\r\n\r\n{nonenot a header\r\n");
    editor.write(b"Content-Length: 99999999999\r\n\r\n{}");
    editor.tell("textDocument/didChange", &json!({ "textDocument": 3 }));
    assert!(editor.ask("textDocument/hover", &json!([]))["error"].is_object());
    assert!(editor.ask("textDocument/rename", &json!({}))["error"].is_object());
    let outside = json!({ "textDocument": { "uri": "untitled:1" }, "position": { "line": 9, "character": 9 } });
    assert_eq!(editor.ask("textDocument/hover", &outside).get("result"), Some(&Value::Null));
    assert_eq!(editor.at("definition", "a.html", "la|mp").as_array().map(Vec::len), Some(1));
    assert_eq!((editor.messages.len(), editor.diagnostics("a.html").len()), (1, 0));
    drop(editor.server.stdin.take());
    assert!(editor.server.wait().unwrap().success());
}

#[test]
#[cfg(target_os = "linux")]
fn runaway_sass_ends_with_the_server_even_if_that_is_killed() {
    use std::time::Duration;
    let project = Project::plain("runaway", "", &[("a.scss", RUNAWAY)]);
    let is_compiling = || {
        std::fs::read_dir("/proc").unwrap().flatten().map(|it| it.path()).any(|process| {
            let words = std::fs::read_to_string(process.join("cmdline")).unwrap_or_default();
            words.contains(bem_sheets::WORKER_FLAG)
                && process.join("cwd").read_link().is_ok_and(|it| it.ends_with("cargo-bem/runaway"))
        })
    };
    let comes_to_be = |wanted: bool| {
        (0..300).any(|_| {
            std::thread::sleep(Duration::from_millis(100));
            is_compiling() == wanted
        })
    };
    for is_killed in [false, true] {
        let mut editor = Editor::start(&project, "utf-16");
        editor.open("a.scss");
        assert!(comes_to_be(true));
        if is_killed {
            editor.server.kill().unwrap();
        }
        drop(editor);
        assert!(comes_to_be(false), "killed: {is_killed}");
    }
}

#[test]
fn a_folder_with_no_project_gets_null() {
    let folder = tempfile::tempdir().unwrap();
    let project = Project(folder.path().join("plain"));
    project.write("a.html", "<p class=lamp>");
    assert_eq!(Editor::start(&project, "utf-16").at("hover", "a.html", "la|mp"), Value::Null);
}

#[test]
fn diagnostics_match_what_check_reports_once_random_edits_are_saved() {
    const PIECES: [&str; 14] = [
        "lamp",
        "lamp__bulb",
        "lamp__blub",
        "desk",
        "js-x",
        " ",
        "\"",
        "-",
        "\n",
        "{",
        "}",
        "é",
        "<p class=\"",
        "{{ x }}",
    ];
    let files = [
        ("a.css", ".lamp { a: b }\n.lamp__bulb { a: b }\n.desk { a: b }\n.dead { a: b }\n"),
        ("a.html", "<p class=\"lamp desk\">\n<p class=\"lamp__bulb other\">\n"),
        (
            "src/lib.rs",
            "fn f() {\n    view! { <p class=\"lamp lamp--lit\"/> };\n    bem::bem!(desk::leg);\n}\n",
        ),
    ];
    let settings = "[dependencies]\nbem-classes = '0'\n[package.metadata.bem]\nallow = ['js-*']";
    let project = Project::plain("edited", settings, &files);
    let (mut editor, mut random) = (Editor::start(&project, "utf-32"), fastrand::Rng::with_seed(3));
    for _ in 0..40 {
        let (file, first_text) = random.choice(files).unwrap();
        let text = editor.open(file);
        let start =
            random.choice(text.char_indices().map(|(at, _)| at).collect::<Vec<_>>()).unwrap();
        let end = text[start..]
            .char_indices()
            .nth(random.usize(..3))
            .map_or(text.len(), |(at, _)| start + at);
        match random.u8(..6) {
            0 => editor.replace(file, 0..text.len(), first_text),
            _ => editor.replace(file, start..end, random.choice(PIECES).unwrap()),
        }
        editor.catch_up();
        editor.save(file);
        editor.expect_findings_of_check(&files.map(|(file, _)| file), "--stylesheet a.css");
    }
}

#[test]
fn a_completion_replaces_the_whole_word_and_comes_where_no_class_is_yet() {
    let project =
        Project::plain("words", "", &[("a.css", ".card__title {}"), ("a.html", ""), ("a.js", "")]);
    let mut editor = Editor::start(&project, "utf-16");
    for (file, text, replaced) in [
        ("a.html", "<p class='a card__ti|tle b'>", Some("card__title")),
        ("a.html", "<p class='ca|rd/2'>", Some("card/2")),
        ("a.html", "<p class=\"card|__t>Text<b class=\"b\">", Some("card__t")),
        ("a.html", "<p class='a {% if b %}|{% endif %}'>", Some("")),
        ("a.html", "<p class='{% if b %}c{% else %}|{% endif %}'>", Some("")),
        ("a.html", "<p class='{% if b| %}{% endif %}'>", None),
        ("a.html", "<p>{% if b %}|{% endif %}", None),
        ("a.html", "<p title=\"ca|", None),
        ("a.js", "p.classList.add('ca|)", Some("ca")),
        ("src/lib.rs", "fn f() { view! { <p class=\"a ca| /> } }", Some("ca")),
        ("src/lib.rs", "fn f() { html! { div.| { \"x\" } } }", Some("")),
        ("src/lib.rs", "fn f() { html! { div.a.| } }", Some("")),
        ("src/lib.rs", "fn f() { html! { div.card__|ti-x {} } }", Some("card__ti-x")),
        ("src/lib.rs", "fn f() { html! { p { (user.|) } } }", None),
        ("src/lib.rs", "fn f() { user.| }", None),
    ] {
        let len = editor.open(file).len();
        editor.replace(file, 0..len, &text.replace('|', ""));
        let edit = editor.at("completion", file, text)["items"][0]["textEdit"].clone();
        let found = edit.get("range").map(|range| editor.shown(file, range));
        assert_eq!(found, replaced.map(|it| format!("{file}:1 {it}")), "{text}");
    }
}

#[test]
fn a_hover_shows_the_conditions_of_each_rule_and_says_each_thing_once() {
    let sass = ".rack { a: b; @media print { @supports (c: d) { e: f } } }\n@container (width > 1px) { .rack { g: h } }";
    let html = "<p class='rack rack__bar'><style>@MEDIA /* } */ screen { .x {} .rack { i: j } } .rack { k: l }</style>";
    let project = Project::plain("conditions", "", &[("a.scss", sass), ("a.html", html)]);
    let mut editor = Editor::start(&project, "utf-16");
    let hover = editor.at("hover", "a.html", "ra|ck ")["contents"]["value"].clone();
    let hover = hover.as_str().unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
    for rule in [
        "*/ .rack { a: b; }",
        "*/ @media print { @supports (c: d) { .rack { e: f; } } }",
        "*/ @container (width > 1px) { .rack { g: h; } }",
        "*/ @MEDIA screen { .rack { i: j } }",
        "*/ .rack { k: l }",
    ] {
        assert!(hover.contains(rule), "{rule} in {hover}");
    }
    assert_eq!(editor.at("hover", "a.html", "__b|ar").to_string().matches("missing").count(), 1);
}

#[test]
fn the_space_of_a_hex_escape_is_part_of_the_name() {
    let files = [
        ("a.css", r".\32 xl-wide .a {}"),
        ("b.scss", r".\33 xl-wide { a: b }"),
        ("a.html", "<p class='2xl-wide 3xl-wide'>"),
    ];
    let project = Project::plain("escape", "", &files);
    let mut editor = Editor::start(&project, "utf-16");
    for (file, class) in [("a.css", "a.html:1 2xl-wide"), ("b.scss", "a.html:1 3xl-wide")] {
        let answer = editor.at("references", file, "xl-wi|de");
        assert_eq!(editor.locations(&answer), [class]);
    }
}

#[test]
fn an_editor_that_declares_nothing_gets_nothing_optional() {
    let files =
        [("a.css", ".lamp-shade, .dead {}"), ("a.html", "<p class='lamp-shade lamp-shdae'>")];
    let project = Project::plain("capabilities", "", &files);
    let mut editor = Editor::with_capabilities(&project, "utf-16", &json!({}));
    editor.expect_marks("a.css", &["a.css:1 dead"]);
    let published = &editor.diagnostics[&editor.uri("a.css")];
    assert_eq!((published.get("version"), published["diagnostics"][0].get("tags")), (None, None));
    assert_eq!(editor.at("hover", "a.html", "la|mp")["contents"]["kind"], "plaintext");
    assert_eq!(editor.at("codeAction", "a.html", "shd|ae"), Value::Null);

    let literals = json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": {} } } });
    let actions = Editor::with_capabilities(&project, "utf-16", &literals).at(
        "codeAction",
        "a.html",
        "shd|ae",
    );
    assert_eq!((&actions[0]["kind"], actions[0].get("isPreferred")), (&json!("quickfix"), None));
}

#[test]
fn a_code_action_has_the_fixes_in_its_range_and_no_others() {
    let html = "<p class=lamp-shdae>\n".repeat(5);
    let project = Project::plain("range", "", &[("a.css", ".lamp-shade {}"), ("a.html", &html)]);
    let mut editor = Editor::start(&project, "utf-16");
    editor.open("a.html");
    let range =
        json!({ "start": { "line": 1, "character": 12 }, "end": { "line": 3, "character": 2 } });
    let document = json!({ "uri": editor.uri("a.html") });
    for (kind, lines) in [("quickfix", &[1, 2][..]), ("refactor", &[])] {
        let context = json!({ "diagnostics": [], "only": [kind] });
        let parameters = json!({ "textDocument": document, "range": range, "context": context });
        let response = editor.ask("textDocument/codeAction", &parameters);
        let actions = response["result"].as_array().into_iter().flatten();
        let found: Vec<_> =
            actions.map(|it| it["diagnostics"][0]["range"]["start"]["line"].clone()).collect();
        assert_eq!(found, lines);
    }
}
