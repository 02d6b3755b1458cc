//! Tests of which source files are read and which stylesheets are found.

use crate::editor::Editor;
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
        run.code == 1 && run.out.contains("\n3 missing, 3 unused\n") && !run.out.contains('\x1b')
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
fn a_missing_stylesheet_a_broken_stylesheet_and_no_classes_each_get_a_message() {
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
        "a.css:1:2: warning: unused: nothing uses `dead`\n"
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
            ("marked/.gitattributes", "* linguist-vendored"),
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

#[test]
fn git_ignores_no_file_that_it_tracks() {
    let files = [
        (".gitignore", "*.css\nmade"),
        ("made/a.css", ".a {}"),
        ("b.css", ".b {}"),
        ("a.html", "<p class='a b'>"),
    ];
    let project = Project::plain("tracked", "", &files);
    std::fs::remove_dir_all(project.0.join(".git")).unwrap();
    // If git is not installed, no file can be both tracked and ignored.
    if project.command("git", "init -q").status().is_ok() {
        Run::of(&mut project.command("git", "add -f made/a.css")).says(0, &[]);
        assert_eq!(project.classes("missing", ""), "b");
    }
}

#[test]
fn attribute_patterns_mean_what_they_do_to_git() {
    for (line, is_vendored) in [
        ("kit/** linguist-vendored", true),
        ("kit/*.html linguist-vendored=true", true),
        ("[attr]theirs linguist-vendored\npage.html theirs", true),
        ("kit linguist-vendored", false),
        ("kit/ linguist-vendored", false),
        ("*.html linguist-vendored", false),
        ("* linguist-vendored\n*.rs linguist-vendored=false", false),
        ("{page,other}.html linguist-vendored", false),
        ("kit/** linguist-vendored\npage.html -linguist-vendored", false),
        ("kit/** linguist-vendored\npage.html !linguist-vendored", false),
    ] {
        let files = [(".gitattributes", line), ("a.css", ""), ("kit/page.html", "<p class=a>")];
        assert_eq!(
            Project::plain("attributes", "", &files).findings("").is_empty(),
            is_vendored,
            "{line}"
        );
    }
}

#[test]
fn a_linked_sheet_is_read_wherever_it_lies_and_trunks_output_is_not() {
    let page = "<link data-trunk rel=css href=node_modules/kit/kit.css><link data-trunk rel=scss href=../common/a.scss>
        <link rel=stylesheet href='/made/site.css?v=2'><p class='kit shared made gone'>";
    for (configuration, output) in [
        (("Trunk.toml", "[build]\ndist = 'docs'"), "docs"),
        (("Trunk.yaml", "dist: out"), "out"),
        (("none", ""), "dist"),
    ] {
        let old = format!("{output}/a-1f3a.css");
        let files = [
            configuration,
            (".gitignore", "node_modules\nmade"),
            ("index.html", page),
            ("node_modules/kit/kit.css", ".kit, .spare {}"),
            ("../common/a.scss", ".shared { a: b }"),
            ("made/site.css", ".made {}"),
            (&old, ".gone {}"),
        ];
        assert_eq!(
            Project::plain("trunk/app", "", &files).findings(""),
            ["missing gone index.html:2"],
            "{output}"
        );
    }
}

#[test]
fn the_programs_modules_and_templates_are_checked_whatever_their_names_and_a_tests_are_not() {
    let view = |class: &str| format!("fn f() {{ view! {{ <p class={class:?}/> }} }}");
    let root = r#"mod examples; mod vendors; #[cfg(test)] #[path = "support/fake.rs"] mod fake;
        #[template(path = "vendors/list.html")] struct List;"#;
    let files = [
        ("a.css", ""),
        ("src/lib.rs", root),
        ("src/examples.rs", &view("a")),
        ("src/vendors/mod.rs", "mod test;"),
        ("src/vendors/test.rs", &view("b")),
        ("templates/vendors/list.html", "<p class=c>"),
        ("templates/vendors/theirs.html", "<p class=no>"),
        ("src/support/fake.rs", &(view("no") + "mod deeper;")),
        ("src/support/deeper.rs", &view("no")),
        ("checks/it.rs", &view("no")),
        ("benches/it.rs", &view("no")),
        ("notes.md", "<p class=no>"),
        ("app.vue", "<p class=no>"),
    ];
    let project = Project::plain("modules", "[[test]]\nname = 'it'\npath = 'checks/it.rs'", &files);
    assert_eq!(project.classes("missing", ""), "a b c");
}

#[test]
fn while_a_librarys_sheet_does_not_compile_no_class_is_called_missing() {
    let files = [
        ("vendor/kit.scss", ".kit { a: $none }"),
        ("a.css", ".own {}"),
        ("a.html", "<p class='own kit'>"),
    ];
    let project = Project::plain("lost", "", &files);
    for command in ["check", "baseline"] {
        let run = project.bem(command);
        run.says(2, &["vendor/kit.scss", "such as `kit`"]);
        assert_eq!(run.out, "");
    }
    project.write("a.html", "<p class=own>");
    project.bem("check").says(0, &["warning: cannot compile `vendor/kit.scss"]);
}

#[test]
fn generated_and_copied_sheets_are_known_by_their_marks() {
    let minified: Vec<_> = (0..500).map(|number| format!(".m{number}{{top:0}}")).collect();
    let files = [
        ("site.scss", "@import 'kit/kit'; .a, .b, .dead { a: b }"),
        ("own.css", "/*! Our site */ .a, .b, .old {}"),
        ("kit/kit.scss", "/*! Kit 4 */ @import 'gaps';"),
        ("kit/_gaps.scss", ".gap1, .gap2, .gap3 { a: b }"),
        ("out.css", "/*! tailwindcss v4.1.5 | MIT License */ .flex, .static {}"),
        ("bundle.css", &minified.concat()),
        (".gitmodules", "[submodule \"theme\"]\n\tpath = theme\n"),
        ("theme/a.css", ".themed {}"),
        ("a.html", "<p class='a b gap1 flex'>"),
    ];
    let project = Project::plain("copies", "", &files);
    assert_eq!(project.classes("unused", ""), "dead old");
    project.bem("check").says(0, &["5 files taken for other people's"]);
    assert!(project.bem("find gap2").out.contains("has a `/*!` banner"));
}

#[test]
fn the_advice_for_a_stylesheet_that_does_not_compile_works() {
    let files = [
        ("package.json", r#"{ "dependencies": { "@acme/skin": "1" } }"#),
        ("site.scss", "@use '@acme/skin/all';"),
        ("old/glyphs.scss", "@import 'sizes';"),
        ("old/_sizes.scss", ".glyph { a: $none }"),
        ("a.css", ".a {}"),
    ];
    let project = Project::plain("refusals", "", &files);
    let flags = ["--exclude-path old/glyphs.scss", "--exclude-path site.scss"];
    project.bem("check").says(2, &["`@acme/skin`", "`npm install`", flags[0], flags[1]]);
    project.bem(&format!("check {}", flags.join(" "))).says(0, &[]);
}

#[test]
fn a_piece_of_a_sass_library_that_the_app_leaves_out_need_not_compile_alone() {
    let files = [
        ("site.scss", "%base { top: 0 } @import 'kit/box';"),
        ("kit/_all.scss", "@import 'box', 'modal';"),
        ("kit/box.scss", ".box { @extend %base }"),
        ("kit/modal.scss", ".modal { @extend %base }"),
        ("a.html", "<p class='box hook'>"),
    ];
    let project = Project::plain("fragments", "", &files);
    project.bem("check").says(1, &["do not compile alone", "`kit/modal.scss`", "1 missing"]);
    project.write("b.html", "<link rel=stylesheet href=kit/modal.scss>");
    project.bem("check").says(2, &["cannot compile `kit/modal.scss`"]);
}

#[test]
fn an_import_from_the_sites_root_is_found() {
    let files = [
        ("public/a.css", "@import '/type/serif.css';"),
        ("public/type/serif.css", ".serif {}"),
        ("a.html", "<p class=serif>"),
    ];
    let run = Project::plain("site-root", "", &files).bem("check --stylesheet public/a.css");
    assert!(run.code == 0 && !run.errors.contains("warning"), "{}", run.errors);
}

#[test]
fn fixtures_and_a_books_theme_are_not_the_app() {
    let page = "<link rel=stylesheet href='https://example.invalid/a.css'><p class='kept made-up'>";
    let book = "[output.html]\ntheme = 'look'\nadditional-css = ['more.css', '../a.css']\nadditional-js = ['more.js']";
    let project = Project::plain(
        "fixtures",
        "[package.metadata.bem]\nallow = ['allowed']\nkeep = ['spare']",
        &[
            ("a.css", ".kept, .dead {}"),
            ("a.html", "<p class=typo>"),
            ("src/lib.rs", "mod fixtures;"),
            ("src/fixtures.rs", "fn f() { p().class(\"in-module\") }"),
            ("fixtures/a.html", page),
            ("fixtures/a.css", ".spare, .idle {}"),
            ("src/testdata/a.html", "<p class='allowed made-up'>"),
            ("guide/book.toml", ""),
            ("guide/theme/index.hbs", page),
            ("guide/theme/css/chrome.css", ".idle {}"),
            ("manual/book.toml", book),
            ("manual/look/index.hbs", page),
            ("manual/more.css", ".idle {}"),
            ("manual/more.js", "p.classList.add('made-up')"),
            ("manual/theme/a.html", "<p class=no-theme>"),
        ],
    );
    assert_eq!(project.classes("missing", ""), "in-module no-theme typo");
    assert_eq!(project.classes("unused", ""), "dead");
}

#[test]
fn a_configuration_that_cannot_be_read_is_named_once() {
    for (file, text, why) in [
        ("askama.toml", "\n[general", "at line 2"),
        ("askama.toml", "[general]\ndirs = 1", "expected a sequence"),
        ("askama.toml", "[general]\ndefault_syntax = 'gone'", "no `[[syntax]]` has the name"),
        ("askama.toml", "[[syntax]]\nname = 'a'\nexpr_end = ''", "fewer than two characters"),
        ("guide/book.toml", "[output.html]\ntheme = 1", "at line 2"),
        ("Trunk.toml", "=", "at line 1"),
        ("site/Cargo.toml", "=", "at line 1"),
    ] {
        let others =
            [("a.css", ""), ("site/index.html", "data-trunk"), ("fixtures/Cargo.toml", "=")];
        let project = Project::plain("unreadable", "", &[&others[..], &[(file, text)]].concat());
        let run = project.bem("check");
        run.says(0, &[&format!("the settings in `{file}` were not read: "), why]);
        assert_eq!(run.errors.matches("were not read").count(), 1, "{}", run.errors);
    }
    let project = Project::new("unreadable", &[("Cargo.toml", "="), ("a.css", "")]);
    assert_eq!(project.bem("check --stylesheet a.css").errors.matches("were not read").count(), 1);
}

#[test]
fn with_no_manifest_above_the_error_names_those_below() {
    let folder = tempfile::tempdir().unwrap();
    let project = Project(folder.path().into());
    for package in ["front", "front/inner", "apps/back", "node_modules/kit"] {
        project.write(&format!("{package}/Cargo.toml"), "");
    }
    let run = Run::of(std::process::Command::new(BEM).arg("check").current_dir(&project.0));
    run.says(
        2,
        &["found `apps/back/Cargo.toml`, `front/Cargo.toml`\n", "--manifest-path apps/back"],
    );
}

#[test]
fn a_baselines_lines_for_a_fixture_stay_needed() {
    let files = [("a.css", ""), ("pages/a.html", "<p class=made-up>"), ("pages/a.css", ".idle {}")];
    let project = Project::plain("fixture-baseline", "", &files);
    project.bem("baseline --output baseline.css").says(0, &[]);
    assert!(project.read("baseline.css").contains("made-up"));
    std::fs::rename(project.0.join("pages"), project.0.join("fixtures")).unwrap();
    assert_eq!(project.findings("--deny-unused"), [""; 0]);
}

#[test]
fn the_server_notices_what_decides_a_syntax_or_a_theme() {
    let (template, theme) = ("templates/a.html", "guide/look/a.html");
    let project = Project::plain(
        "watched-configuration",
        "",
        &[
            ("a.css", ".a {}"),
            ("askama.toml", ""),
            (template, "/* <p class=b> */"),
            ("guide/book.toml", ""),
            (theme, "<p class=c>"),
        ],
    );
    let mut editor = Editor::start(&project, "utf-8");
    for file in [template, theme] {
        editor.open(file);
    }
    editor.expect_marks(theme, &["guide/look/a.html:1 c"]);
    project.write("guide/book.toml", "output.html.theme = 'look'");
    editor.expect_marks(theme, &[]);
    editor.expect_marks(template, &["templates/a.html:1 b"]);
    let syntax = "[[syntax]]\nname = 'c'\ncomment_start = '/*'\ncomment_end = '*/'";
    project.write("askama.toml", format!("general.default_syntax = 'c'\n{syntax}"));
    editor.expect_marks(template, &[]);
    project.write("src/lib.rs", r#"#[template(path = "a.html", syntax = "default")] struct A;"#);
    editor.expect_marks(template, &["templates/a.html:1 b"]);
}
