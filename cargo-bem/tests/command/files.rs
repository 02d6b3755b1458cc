//! Which files are read, and which sheets are found.

use crate::project::{BEM, Project, Run};

#[test]
fn with_no_build_it_reads_any_project() {
    let view = "fn f() {\n    view! { <p class=\"card card__titel js-x inline\" class=format!(\"card--fit-{x}\")> }\n    open(\"fade\", \"card--size-\", format!(\"{b}__body\"));\n}";
    let project = Project::new(
        "plain",
        &[
            (".gitignore", "/dist"),
            ("dist/old.html", "<p class='ignored card__old'>"),
            ("src/card.rs", view),
            ("src/broken.rs", "fn f() { \"open"),
            ("tests/it.rs", "view! { <p class=\"made-up\"> }"),
            ("page.html", "<style>.inline {}</style>\n<p class='{% if x %}wrong{% endif %}'>"),
            ("app.js", "query('p.is-open')"),
            ("style/a.scss", "@use 'card'; @use 'pkg:kit';"),
            (
                "style/_card.scss",
                ".card {\n&__title { a: b }\n&__old { a: b }\n&--size-s, &__body, .is-open, .fade-enter-to { a: b } }",
            ),
            ("node_modules/kit/index.scss", ".theirs { a: b }"),
        ],
    );
    let options = "--stylesheet style --allow js-* --allow never";
    let expected = [
        "missing wrong page.html:2",
        "missing card__titel src/card.rs:2",
        "missing card--fit-* src/card.rs:2",
        "unused card__title style/_card.scss:2",
        "unused card__old style/_card.scss:3",
        "unused never --allow:0",
    ];
    assert_eq!(project.findings(options), expected);
    let run = project.bem(&format!("check {options}"));
    assert!(
        run.code == 1 && run.out.ends_with("3 missing, 3 unused\n") && !run.out.contains('\x1b')
    );
    assert!(
        run.out.contains("src/card.rs:2:28") && run.out.contains("did you mean `card__title`?"),
        "{}",
        run.out
    );
    run.says(1, &["`src/broken.rs`", "checked 7 classes in 2 files against 3 sheets"]);
}

#[test]
fn with_no_arguments_it_finds_the_sheets_from_any_folder_and_writes_nothing() {
    let project = Project::plain(
        "found",
        "members = ['examples/demo']",
        &[
            (".gitignore", "dist"),
            ("dist/old.css", ".tpyo {}"),
            ("style/main.scss", "$ink: red; @import 'card';"),
            ("style/card.scss", ".card { color: $ink }"),
            ("examples/demo/Cargo.toml", "[package]\nname = 'demo'\nedition = '2024'"),
            ("examples/demo/src/lib.rs", r#"fn f() { html! { <p class="card tpyo"/> } }"#),
            ("examples/loose.rs", r#"fn f() { html! { <p class="made-up"/> } }"#),
        ],
    );
    let mut command = project.command(BEM, "bem check --message-format short");
    let run = Run::of(command.current_dir(project.0.join("style")));
    assert_eq!(run.out, "examples/demo/src/lib.rs:1:33: error: missing: no rule for `tpyo`\n");
    assert!(!project.0.join("Cargo.lock").exists());
}

#[test]
fn no_sheet_a_broken_one_and_no_class_are_each_named() {
    let project = Project::plain("sheetless", "", &[]);
    project.bem("check").says(2, &["found no stylesheet in", "sheetless"]);
    project.write("a.scss", ".a { b: $none }");
    project.bem("check").says(2, &["a.scss", "--exclude-path", "sass-command"]);
    project.write("a.scss", ".a { b: c }");
    project.bem("check").says(0, &["warning: no class was checked"]);
}

#[test]
fn only_the_repositorys_own_ignore_rules_count() {
    let outer = Project::new("outer", &[(".gitignore", "*.html"), (".ignore", "*.html")]);
    let files = [("a.css", ""), ("a.html", "<p class=a>"), (".git/info/exclude", "*.html")];
    assert_eq!(Project::plain("outer/inner", "", &files).classes("missing", ""), "a");
    std::fs::remove_dir_all(outer.0.join("inner/.git")).unwrap();
    assert_eq!(Project(outer.0.join("inner")).classes("missing", ""), "a");
}

#[test]
#[cfg(unix)]
fn links_are_followed_once_each() {
    let elsewhere = Project::new("linked-pages", &[("a.html", "<p class=far>")]);
    let project = Project::plain("links", "", &[("a.css", ""), ("own/b.html", "<p class=near>")]);
    for (target, link) in [
        (&*elsewhere.0, "one"),
        (&elsewhere.0, "two"),
        ("own".as_ref(), "again"),
        ("..".as_ref(), "own/up"),
    ] {
        std::os::unix::fs::symlink(target, project.0.join(link)).unwrap();
    }
    assert_eq!(project.findings(""), ["missing far one/a.html:1", "missing near own/b.html:1"]);
}

#[test]
fn what_cargo_made_or_copied_is_not_read() {
    let page = "<p class='dead tpyo'>";
    let files = [
        ("a.css", ".dead {}"),
        ("target/doc/a.html", page),
        ("out/a.html", page),
        ("crates/kit/.cargo-checksum.json", "{}"),
        ("crates/kit/a.html", page),
    ];
    let project = Project::plain("targets", "", &files);
    let mut command = project.command(BEM, "bem check --message-format short");
    assert_eq!(
        Run::of(command.env("CARGO_TARGET_DIR", "out")).out,
        "a.css:1:1: warning: unused: nothing uses `dead`\n"
    );
}

#[test]
fn any_encoding_is_read() {
    let project = Project::plain("encodings", "", &[("a.css", ".live {}")]);
    let page = "<p title='é'>\r\n<p class='live tpyo'>";
    let marked = format!("\u{feff}{page}");
    let mut all =
        vec![marked.clone().into_bytes(), page.chars().map(|c| u8::try_from(c).unwrap()).collect()];
    for text in [page, &marked] {
        all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        all.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    }
    for bytes in all {
        project.write("a.html", &bytes);
        assert_eq!(project.findings(""), ["missing tpyo a.html:2"], "{bytes:?}");
    }
}

#[test]
fn a_file_past_the_limit_is_named() {
    let project = Project::plain("large", "", &[("a.css", "")]);
    std::fs::File::create(project.0.join("huge.js")).unwrap().set_len(17 << 20).unwrap();
    project.bem("check").says(0, &["skipped `huge.js`", "16 MiB"]);
}

#[test]
fn a_librarys_rules_and_uses_count_and_are_not_reported() {
    let project = Project::plain(
        "libraries",
        "",
        &[
            (".gitattributes", "marked/** linguist-vendored"),
            ("a.css", ".own {} .dead {}"),
            ("a.html", "<p class='a b c d tpyo'>"),
            ("vendor/a.css", ".a, .idle {}"),
            ("third_party/a.js", "p.className = 'own theirs'"),
            ("static/b.min.css", ".b, .idle {}"),
            ("marked/c.css", ".c, .idle {}"),
            ("named/d.css", ".d, .idle {}"),
        ],
    );
    assert_eq!(
        project.findings("--vendor named"),
        ["unused dead a.css:1", "missing tpyo a.html:1"]
    );
}
