//! Tests of projects with Tailwind, or with stylesheets on another host.

use crate::project::Project;

const LINK: &str = "<link rel=stylesheet href=https://cdn.example.invalid/kit.css>";

#[test]
fn what_a_library_hides_is_counted_and_a_sure_typo_is_still_missing() {
    let page = format!(
        "{LINK}\n<p class='shelf-label border-2 collapsed alert--info status'>\n<p class='shelf-lable order-2 collapse alert-info stats'>"
    );
    let files = [
        ("a.css", ".shelf-label, .border-2, .collapsed, .alert--info, .status {}"),
        ("a.html", &page),
    ];
    let project = Project::plain("hidden", "", &files);
    assert_eq!(project.classes("missing", ""), "shelf-lable");
    let run = project.bem("check");
    run.says(
        1,
        &[
            "4 classes went unchecked",
            "`https://cdn.example.invalid/kit.css` (a.html:1)",
            "`libraries`",
        ],
    );
    assert!(
        run.errors.ends_with(
            "checked 10 classes in 1 file against 1 sheet: 5 with a rule, 4 unchecked, 1 missing\n"
        ),
        "{}",
        run.errors
    );
}

#[test]
fn under_tailwind_a_typo_from_a_commoner_class_is_missing() {
    let page = "<p class='items-center'>\n<p class='items-center md:itmes-center grow'>";
    let project =
        Project::plain("commoner", "", &[("a.css", "\n@import 'tailwindcss';"), ("a.html", page)]);
    let run = project.bem("check");
    run.says(1, &["2 classes went unchecked", "Tailwind (a.css:2)"]);
    assert!(run.out.contains("did you mean `md:items-center`?"), "{}", run.out);
}

#[test]
fn with_its_libraries_named_nothing_is_let_through() {
    let page = format!("{LINK}<p class='flex md:grow group/row bg-blu mdd:flex'>");
    let files = [
        (".gitignore", "dist"),
        ("a.css", "@import 'tailwindcss';"),
        ("dist/out.css", r".flex, .md\:grow, .idle {}"),
        ("a.html", &page),
    ];
    let project = Project::plain("named", "[package.metadata.bem]\nlibraries = []", &files);
    assert_eq!(project.classes("missing", ""), "bg-blu flex md:grow mdd:flex");
    assert_eq!(
        project.findings("--library dist/*.css"),
        ["missing bg-blu a.html:1", "missing mdd:flex a.html:1"]
    );
    project
        .bem("check --library dist/gone.css")
        .says(2, &["`dist/gone.css`, of `libraries`, is not there"]);
}

#[test]
fn a_small_library_passes_only_its_own_classes() {
    for (url, class) in [
        ("https://fonts.googleapis.com/icon?family=Material+Icons", "material-icons"),
        ("https://cdn.example.invalid/font-awesome/6/all.min.css", "fa-house"),
        ("https://cdn.example.invalid/highlight.js/11/night.css", "hljs-string"),
        ("https://cdn.example.invalid/katex@0.16/katex.css", "katex"),
        ("//cdn.example.invalid/leaflet.css", "leaflet-pane"),
    ] {
        let page = format!("<link rel=stylesheet href='{url}'><p class='{class} other'>");
        assert_eq!(
            Project::plain("small", "", &[("a.css", ""), ("a.html", &page)]).classes("missing", ""),
            "other"
        );
    }
}

#[test]
fn a_views_link_counts_as_a_pages_does() {
    for (view, counts) in [
        (r#"view! { <Stylesheet id="kit" href=URL/> }"#, true),
        (r#"html! { <link href={URL} rel="stylesheet"/> }"#, true),
        (r"rsx! { document::Stylesheet { href: URL } }", true),
        (r#"html! { link rel="stylesheet" href=(URL); }"#, true),
        (r#"view! { link(rel="stylesheet", href=URL) }"#, true),
        (r#"html! { script src="https://cdn.tailwindcss.com" {} }"#, true),
        (r#"view! { <link rel="icon" href=URL/><a href=URL/> }"#, false),
        (r#"html! { script src=(URL) {} a href="https://tailwindcss.com" {} }"#, false),
    ] {
        let rust = format!(
            r#"const URL: &str = "https://cdn.example.invalid/kit@5"; fn f() {{ {view}; div().class("btn") }}"#
        );
        let project = Project::plain("view-links", "", &[("a.css", ""), ("src/lib.rs", &rust)]);
        assert_eq!(project.findings("").is_empty(), counts, "{view}");
    }
}

#[test]
fn tailwind_has_an_underscore_only_in_brackets_and_in_names() {
    let utilities = "grid-cols-[1fr_2fr] bg-(--my_ink) [&_p]:mt-4 [mask:a_b] group/side_bar peer/a_b \
        group-hover/side_bar:flex md:peer-[.a_b]/c_d:flex @container/main_col @md/main_col:flex";
    let page = format!(
        "<p class='{utilities} editor_meta-row text_sm/6 a_b:flex w-1/a_b peer-hover/a:b_c'>"
    );
    let files = [("a.css", "@import 'tailwindcss'; .editor__meta-row {}"), ("a.html", &page)];
    let project = Project::plain("underscores", "", &files);
    assert_eq!(
        project.classes("missing", ""),
        "a_b:flex editor_meta-row peer-hover/a:b_c text_sm/6 w-1/a_b"
    );
    assert!(project.bem("check").out.contains("did you mean `editor__meta-row`?"));
    project.write("b.html", LINK);
    assert_eq!(project.classes("missing", ""), "");
}

#[test]
fn the_warning_names_all_that_libraries_must_list() {
    let names = ["a", "b", "c", "d", "e", "f", "katex", "normalize"];
    let page = names.map(|it| LINK.replace("kit", it)).concat() + "<p class=flex>";
    let files = [
        ("node_modules/tailwindcss/index.css", "/*! tailwindcss v4 */ @tailwind utilities;"),
        ("style/in.css", "@import 'tailwindcss';"),
        ("public/out.min.css", "/*! tailwindcss v4.1.0 */ .grow {}"),
        ("a.html", &page),
    ];
    let project = Project::plain("to-paste", "", &files);
    for command in ["check", "check --stylesheet style"] {
        let run = project.bem(command);
        let line = r#"`libraries = ["public/out.min.css"]`"#;
        run.says(0, &["Tailwind (style/in.css:1)", "/f.css", "/katex.css", line]);
        assert!(!run.errors.contains("normalize"), "{}", run.errors);
    }
}

#[test]
fn a_library_is_known_by_a_whole_word_of_its_url() {
    for (name, is_known) in [
        ("css-reset.css", true),
        ("KaTeX0.16/a.css", true),
        ("css?family=Material%20Icons", true),
        ("webfonts/a.css", true),
        ("preset.css", false),
        ("leafletter.css", false),
        ("mywebfontkit.css", false),
        ("nottailwindcss.css", false),
    ] {
        let page = LINK.replace("kit.css", name).replace("href=", "href='").replace('>', "'>")
            + "<p class=a_b>";
        let project = Project::plain("whole-words", "", &[("a.css", ""), ("a.html", &page)]);
        assert_eq!(project.findings("").is_empty(), !is_known, "{name}");
    }
}

#[test]
fn a_rule_for_a_known_library_or_program_is_in_use() {
    let css = ".hljs-title, .language-toml, [class*=language-], .katex {}";
    for (settings, page) in [
        ("", LINK.replace("kit", "highlight.js/night")),
        ("libraries = []\nkeep = ['language-toml']", LINK.replace("kit", "highlight.js/night")),
        ("", "<script src=/js/highlight.min.js></script>".into()),
    ] {
        let settings = format!("[package.metadata.bem]\n{settings}");
        let project = Project::plain("restyled", &settings, &[("a.css", css), ("a.html", &page)]);
        assert_eq!(project.findings(""), ["unused katex a.css:1"]);
        assert!(project.bem("find hljs-title").out.contains("is in use as a class of `"));
    }
}
