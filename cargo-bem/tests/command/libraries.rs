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
