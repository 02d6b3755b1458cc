//! Tests `cargo bem find`, including the exact location that it reports for a rule.

use crate::project::{BEM, Project, Run};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::SystemTime;

/// Lists every file and folder in a project with its modification time, to detect any write.
pub fn modification_times(project: &Project) -> BTreeMap<PathBuf, SystemTime> {
    let entries = ignore::WalkBuilder::new(&project.0).standard_filters(false).build().flatten();
    entries.map(|it| (it.path().into(), it.metadata().unwrap().modified().unwrap())).collect()
}

#[test]
fn it_lists_rules_uses_and_mentions_without_building_or_writing() {
    let files = [
        ("main.scss", "@use 'card';"),
        ("_card.scss", ".card {\n  &__title { a: b }\n  &--wide &__title { a: b }\n}"),
        (
            "src/lib.rs",
            "bem::define!(ui, stylesheet = \"main.scss\");\ncompile_error!(\"\");\nconst A: &str = ui!(card::title);",
        ),
        ("a.html", "<b title=é class='card__title card__{{ part }}'>"),
        ("a.js", "pick('.card__title')"),
    ];
    let project = Project::of_ours("find", "", &files);
    // Test projects share a target folder. This run gets its own, so that a build would show.
    let before = modification_times(&project);
    let mut find = project.command(BEM, "bem find card__title");
    let human = Run::of(find.env("CARGO_TARGET_DIR", project.0.join("target"))).out;
    let places = [
        "rule _card.scss:2:3",
        "rule _card.scss:3:11",
        "use a.html:1:19",
        "use a.html:1:31",
        "use src/lib.rs:3:27",
        "mention a.js:1:8",
    ];
    assert_eq!(project.places("card__title"), places);
    assert!(human.starts_with("`card__title` has 2 rules and 3 uses\n"), "{human}");
    assert!(
        ["&__title { a: b }", "ui!(card::title)", "only the prefix `card__*`"]
            .iter()
            .all(|it| human.contains(it))
    );
    assert!(
        project
            .bem("find card__title --message-format short")
            .out
            .starts_with("_card.scss:2:3: rule: `card__title`")
    );
    assert_eq!(modification_times(&project), before);
}

#[test]
fn it_takes_classes_as_a_browser_shows_them() {
    let project = Project::plain(
        "queries",
        "",
        &[("a.css", ".lamp {}\n.lamp--lit {}\n.w-1\\.5 {}\n.md\\:flex {}")],
    );
    let lines = |query: &str| {
        let output =
            project.command(BEM, "find --message-format short").arg(query).output().unwrap();
        String::from_utf8(output.stdout)
            .unwrap()
            .lines()
            .map(|it| &it["a.css:".len()..][..1])
            .collect::<String>()
    };
    for (query, expected) in [
        ("lamp lamp--lit", "12"),
        ("class=\"lamp--lit w-1.5 md:flex\"", "234"),
        ("div#top.lamp--lit.md\\:flex:hover > .lamp", "241"),
        ("lamp*", "12"),
        ("nothing lamp", "1"),
    ] {
        assert_eq!(lines(query), expected, "{query}");
    }
    project.bem("find lmap").says(1, &["did you mean `lamp`?"]);
    project.bem("find lmap lamp").says(0, &["`lmap` has no rule and no use"]);
}

#[test]
fn the_verdict_names_what_decided_it() {
    let page = "<link rel=stylesheet href=https://cdn.example.invalid/kit.css><style>.inline {}</style>
        <p class='js-open mt-3 card inline hook h-entry card__typo frozen'><script>q.closest('.hook')</script>";
    let files = [
        ("a.css", ".card__title, .kept, .dead, .tone-warm, p:not(.off) {}"),
        ("vendor/a.css", ".theirs {}"),
        (
            "baseline.css",
            "/* Made by `cargo bem baseline`. Each line is a class that has no rule yet. */\n.frozen {}",
        ),
        ("a.html", page),
        ("src/lib.rs", "fn f() { g(\"tone-\") }"),
    ];
    let project = Project::plain(
        "verdicts",
        "[package.metadata.bem]\nallow = ['js-*']\nkeep = ['kep*']",
        &files,
    );
    for (class, reason) in [
        ("js-open", "`js-*` in `allow` passes it (Cargo.toml:6)"),
        ("mt-3", "may be from `https://cdn.example.invalid/kit.css` (a.html:1)"),
        ("card", "`card__title` extends it (a.css:1)"),
        ("inline", "outside the sheets (a.html:1)"),
        ("hook", "code selects it (a.html:2)"),
        ("h-entry", "microformats"),
        ("frozen", "the baseline passes it (baseline.css:2)"),
        ("card__typo", "is missing"),
        ("kept", "`kep*` in `keep`"),
        ("dead", "is unused"),
        ("tone-warm", "the prefix `tone-` at src/lib.rs:1"),
        ("off", "`:not()`"),
        ("theirs", "other people's"),
    ] {
        let out = project.bem(&format!("find {class}")).out;
        assert!(out.lines().next().unwrap().contains(reason), "{out}");
    }
}

#[test]
fn a_sass_rule_is_located_where_its_name_is_built() {
    let mixins = "@mixin part($name) { &__#{$name} { @content; } }\n@mixin states { &--on { a: b } }\n@mixin fixed { .fixed { a: b } }";
    let sheet = "@use 'mixins' as m; // .dusk {
.dusk { .é, .inner { a: b } }
.menu { @include m.part(item) { a: b } @include m.states; }
.tab { @include m.part(item) { a: c } @include m.states; @include m.fixed; }
@each $size in s, l { .gap-#{$size} { a: b } }
%base { a: b } .list { &__row { @extend %base; } }
.x, .y { @media print { &-z:hover { a: url(//b) } } }";
    let files = [
        ("a.scss", sheet),
        ("_mixins.scss", mixins),
        ("b.sass", ".tree\n  a: b\n  &__leaf,\n  &__root\n    a: b\n"),
    ];
    let project = Project::plain("sass-places", "", &files);
    for (class, place) in [
        ("dusk", "a.scss:2:2"),
        ("inner", "a.scss:2:14"),
        ("menu__item", "a.scss:3:9"),
        ("menu--on", "a.scss:3:40"),
        ("tab__item", "a.scss:4:8"),
        ("tab--on", "a.scss:4:39"),
        ("fixed", "_mixins.scss:3:17"),
        ("gap-l", "a.scss:5:24"),
        ("list__row", "a.scss:6:24"),
        ("y-z", "a.scss:7:25"),
        ("tree__root", "b.sass:4:3"),
    ] {
        assert_eq!(project.places(class), [format!("rule {place}")], "{class}");
    }
}

#[test]
fn a_css_modules_name_finds_its_class() {
    let files = [
        ("src/lib.rs", r#"stylance::import_style!(look, "a.scss"); fn f() { look::side_note; }"#),
        ("src/a.scss", ".side-note, .top-bar { top: 0 }"),
        ("src/b.module.css", ".foot-note {}"),
    ];
    let project = Project::plain("module-names", "", &files);
    for name in ["side_note", "look::side_note"] {
        assert_eq!(project.places(name), project.places("side-note"));
    }
    assert_eq!(project.places("foot_note"), ["rule src/b.module.css:1:2"]);
    project.bem("find top_bar").says(1, &["did you mean `top-bar`?"]);
}
