//! Tests of which classes need no rule, and of which text keeps a rule in use.

use crate::project::Project;

/// Returns the missing and the unused classes of a project with one stylesheet and one file.
fn judged(name: &str, css: &str, file: (&str, &str)) -> [String; 2] {
    let project = Project::new(name, &[("a.scss", css), file]);
    ["missing", "unused"].map(|kind| project.classes(kind, "--stylesheet a.scss"))
}

#[test]
fn tailwind_may_have_any_plain_class_that_is_not_bem() {
    let page = "<p class='flex bg-(--ink) md:card__body card__body! group/card__x md:card__titel'>";
    for import in
        ["@import 'tailwindcss';", "@import 'tailwindcss/utilities.css';", "@tailwind base;"]
    {
        let css = format!("{import} .card__body {{ a: b }}");
        assert_eq!(judged("tailwind", &css, ("a.html", page)), ["md:card__titel", ""]);
    }
}

#[test]
fn a_sheet_on_another_host_may_have_any_class_but_of_the_projects_blocks() {
    for (url, missing) in [
        ("cdn.example.invalid/kit.css", "card__x"),
        ("fonts.example.invalid/css", "btn card__x kit__x"),
    ] {
        let page = format!(
            "<link rel=stylesheet href='https://{url}'><p class='card btn kit__x card__x'>"
        );
        assert_eq!(judged("hosts", ".card { a: b }", ("a.html", &page)), [missing, ""]);
    }
}

#[test]
fn a_class_that_code_selects_needs_no_rule() {
    let page = "<p class='a b c d'><script>q.querySelector('p.a > i'); p.closest(`.b`); p.classList.contains('c')</script>";
    assert_eq!(judged("selected", "", ("a.html", page)), ["d", ""]);
    let maud = r##"fn f() { html! { p.a {} script { (r#"for (p of all) { p.querySelector("i.a").classList.add('on') }"#) } } }"##;
    assert_eq!(judged("selected", ".on { a: b }", ("a.rs", maud)), ["", ""]);
}

#[test]
fn a_word_that_only_resembles_a_class_keeps_no_rule() {
    let css = ".summary, .notice, .preview, .row-1, .tab-1, .quoted { a: b }";
    let page = "<summary>A notice</summary>{{ preview }}<p id='row-{{ n }}' data-x='tab-{{ n }}'><script>let preview = 'quoted'</script>";
    assert_eq!(judged("words", css, ("a.html", page)), ["", "notice preview row-1 summary"]);
}

#[test]
fn a_key_keeps_a_rule_only_where_a_class_helper_may_take_it() {
    let script = "t('card', { open: x, wide }); t({ notice: 1 });";
    assert_eq!(judged("keys", ".open, .wide, .notice { a: b }", ("a.js", script)), ["", "notice"]);
}

#[test]
fn other_rules_and_css_modules_keep_a_rule() {
    let css = ".base { a: b } .card { @extend .base; } .lamp-shade:not(.off), .dead { a: b } .menu { &__item { a: b } }";
    let rust = r#"#[css_module("/a.scss")] struct Styles; fn f() { (Styles::lamp_shade, "card menu__item"); }"#;
    assert_eq!(judged("keepers", css, ("a.rs", rust)), ["", "dead"]);
}

#[test]
fn any_other_string_is_checked_only_where_it_looks_like_the_sheets_classes() {
    let css = ".gauge, .tool-bar, .side-bar { a: b }";
    let rust = r#"fn f() {
        show("gauge gauge--safe", "tool-abr", "side-bar", "side-abr", "free-text");
        let id = "gauge--first"; open("img/gauge--safe.png");
    }"#;
    assert_eq!(judged("strays", css, ("a.rs", rust)), ["gauge--safe tool-abr", "tool-bar"]);
}

#[test]
fn a_namespace_keeps_no_rule_in_use() {
    let files = [("a.css", ".acme-old {}"), ("a.rs", r#"bem::define!(ui, namespace = "acme-");"#)];
    assert_eq!(
        Project::new("namespace", &files).findings("--stylesheet a.css"),
        ["unused acme-old a.css:1"]
    );
}

#[test]
fn rust_that_cannot_be_lexed_still_keeps_its_rules() {
    let rust = "[".repeat(1000) + "\"live\"";
    assert_eq!(judged("unlexed", ".live, .dead { a: b }", ("a.rs", &rust)), ["", "dead"]);
}

#[test]
fn each_kind_of_css_module_and_each_way_to_borrow_a_rule_keeps_it() {
    for (name, code) in [
        ("a.rs", r#"stylance::import_crate_style!(look, "a.scss"); fn f() { look::side_note; }"#),
        ("a.rs", r#"turf::style_sheet!("a.scss"); fn f() { ClassName::SIDE_NOTE; }"#),
        (
            "a.rs",
            r#"fn f() { let (_, names) = turf::style_sheet_values!("a.scss"); names.side_note; }"#,
        ),
        ("a.js", "import look from './a.scss'; f(look.sideNote, other.dead)"),
        ("a.js", "import { sideNote } from './a.scss'"),
        ("a.html", "<style>p { @apply side-note; /* @apply dead; */ }</style>"),
        ("a.html", "<style>p { composes: side-note }</style>"),
    ] {
        assert_eq!(
            judged("modules", ".side-note, .dead { a: b }", (name, code)),
            ["", "dead"],
            "{code}"
        );
    }
}

#[test]
fn a_block_needs_no_rule_if_a_class_extends_it_in_any_presets_style() {
    let css = ".nav__item_state_open, .tab_active, .Card-Title, .side-bar { a: b }";
    let page = "<p class='nav nav__item nav__item_state_open tab tab_active Card Card-Title side side-bar'>";
    assert_eq!(judged("presets", css, ("a.html", page)), ["side", ""]);
}

#[test]
fn a_class_for_another_program_needs_no_rule() {
    let page = "<p class='h-entry p-name dt-published language-{{ x }} h-full p-4'>";
    assert_eq!(judged("programs", "", ("a.html", page)), ["h-full p-4", ""]);
}

#[test]
fn a_prefix_is_met_by_a_class_that_goes_on_with_a_word() {
    let page = "<style>.twig--top { a: b }</style><p class='chip-{{ a }} chip--{{ b }} top-{{ c }} twig--{{ d }}'>";
    assert_eq!(
        judged("prefixes", ".chip--warm, .top--1 { a: b }", ("a.html", page)),
        ["chip-*", ""]
    );
}
