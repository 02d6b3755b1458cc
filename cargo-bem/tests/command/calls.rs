//! Tests of the macro calls that are read from source, without a build.

use crate::project::{Project, manifest};
use std::collections::BTreeSet;

const SCHEMES: [&str; 7] = [
    "",
    "naming = origin, namespace = \"x-\"",
    "naming = react",
    "naming = suit, modifier_values = false",
    "naming = abem",
    "naming = two_dashes, case = camel",
    "element_delimiter = \"-e-\", modifier_case = pascal",
];
const NAMES: [&str; 8] =
    ["card", "tab_bar", "SearchForm", "r#type", "a-b", "col-2", "\"Raw_x\"", "x-{text}"];

fn pick(random: &mut fastrand::Rng, choices: &[&'static str]) -> &'static str {
    random.choice(choices).unwrap()
}

/// Returns one random entry of a call. `starts` lists what a path may begin with, besides a name.
/// Its braces hold only text, because the source does not show the types that a build knows.
fn entry(random: &mut fastrand::Rng, starts: &[&'static str]) -> String {
    let modifier = |random: &mut fastrand::Rng| {
        let forms = [
            "#",
            "#=large",
            "#={text}",
            "#=[a, b]",
            "# if on",
            "# if on else other=1",
            "{text}",
            "#=false",
            "..pairs",
        ];
        pick(random, &forms).replace('#', pick(random, &NAMES[..5]))
    };
    let start = pick(random, &[&NAMES[..6], starts, starts].concat());
    let element = if random.bool() { format!("::{}", pick(random, &NAMES)) } else { String::new() };
    let modifiers: BTreeSet<_> = (0..random.usize(..3)).map(|_| modifier(random)).collect();
    format!(
        "{start}{element}[{}]{}",
        Vec::from_iter(modifiers).join(", "),
        pick(random, &["", "", " if on", ", \"u-x y\""])
    )
}

/// Returns one line of random Rust code, with its own scopes and macros.
fn item(random: &mut fastrand::Rng, number: usize) -> String {
    let (name, mode) = (
        format!("ui{}", random.usize(..SCHEMES.len())),
        pick(random, &["", "", "@modifiers", "@display"]),
    );
    let function = |body: String| {
        format!("pub fn some_part(on: bool, text: &str, pairs: [(&str, bool); 1]) {{ {body}; }}")
    };
    let item = match random.u8(..6) {
        0 => function(format!("let _ = bem::bem!({mode} {})", entry(random, &[]))),
        1 => function(format!(
            "use crate::{name} as own; let _ = own!({mode} {})",
            entry(random, &[])
        )),
        2 => function(format!(
            "{name}!(@block {} as b); let _ = b!({})",
            pick(random, &NAMES[..5]),
            entry(random, &["self"])
        )),
        3 => format!(
            "#[bem::block(with = {name})] {}",
            function(format!("let _ = {name}!({})", entry(random, &["self"])))
        ),
        4 => {
            let inner =
                function(format!("let _ = crate::{name}!({})", entry(random, &["self", "super"])));
            format!(
                "#[bem::block(outer)] mod inner {{ #[bem::block(self::head, with = {name})] {inner} }}"
            )
        }
        _ => format!(
            "struct TabList; #[bem::block] impl TabList {{ {} }}",
            function(format!("let _ = bem::bem!({})", entry(random, &["self"])))
        ),
    };
    format!("mod m{number} {{ use super::*; {item} }}")
}

#[test]
fn source_and_record_agree_on_random_calls_scopes_and_schemes() {
    let mut random = fastrand::Rng::with_seed(7);
    let definitions = SCHEMES
        .iter()
        .enumerate()
        .map(|(number, it)| format!("bem::define!(pub(crate) ui{number}, {it});"));
    let lines: Vec<_> = ["#![allow(warnings)]".into()]
        .into_iter()
        .chain(definitions)
        .chain((0..300).map(|it| item(&mut random, it)))
        .collect();
    let project =
        Project::of_ours("random_calls", "", &[("src/lib.rs", &lines.join("\n")), ("a.css", "")]);
    let [recorded, read] = ["-q", "-q --stylesheet a.css"].map(|flags| {
        let classes = project.bem(&format!("classes {flags}"));
        assert_eq!((classes.code, &*classes.errors), (0, ""));
        (BTreeSet::from_iter(project.findings(flags)), classes.out)
    });
    assert!(recorded.0.len() > 500);
    assert_eq!(recorded.0.symmetric_difference(&read.0).collect::<Vec<_>>(), Vec::<&String>::new());
    assert_eq!(recorded.1, read.1);
}

/// Checks the files without a build, and returns the missing classes and the warnings.
fn read(name: &str, files: &[(&str, &str)]) -> (String, String) {
    let project = Project::of_ours(name, "", &[&[("a.css", "")], files].concat());
    (
        project.classes("missing", "--stylesheet a.css"),
        project.bem("check -q --stylesheet a.css").errors,
    )
}

#[test]
fn a_macro_name_resolves_as_it_does_in_rust() {
    let files = [
        (
            "src/lib.rs",
            "bem::define!(pub(crate) bem, namespace = \"root-\"); mod a; mod b; mod c; mod d; mod prelude;",
        ),
        ("src/prelude.rs", "pub(crate) use crate::bem as ui;"),
        ("src/a.rs", "use bem::bem; const A: &str = bem!(a);"),
        (
            "src/b.rs",
            "use crate::bem; const B: &str = bem!(b); fn f() { ::bem::define!(bem, namespace = \"own-\"); bem!(b); }",
        ),
        ("src/c.rs", "use crate::prelude::*; const C: &str = ui!(c);"),
        (
            "src/d.rs",
            "use other::ui; macro_rules! bem { ($name:ident) => { 1 } } const D: u8 = ui!(no) + bem!(no);",
        ),
    ];
    assert_eq!(read("names", &files), ("a own-b root-b root-c".into(), String::new()));
}

#[test]
fn a_call_with_an_ambiguous_macro_name_is_not_read() {
    let program = "#[cfg(a)] bem::define!(ui, naming = origin);\n#[cfg(not(a))] bem::define!(ui);
        const SAME: &str = ui!(card::title);\nconst DIFFERS: &str = ui!(card[wide]);\nconst WRONG: &str = ui!(card title);";
    let (missing, warnings) = read("doubt", &[("src/lib.rs", program)]);
    assert_eq!(missing, "card__title");
    assert!(warnings.contains("2 calls (src/lib.rs:4, src/lib.rs:5)"), "{warnings}");
}

#[test]
fn a_call_in_a_template_is_read() {
    let files = [
        ("src/lib.rs", "bem::define!(pub(crate) ui, naming = origin);"),
        ("templates/a.html", "<p class=\"{{ crate::ui!(card[wide]) }}\">{# {{ ui!(no) }} #}"),
        ("templates/b.rs.html", "<p class=\"@ui!(menu::item)\">"),
        ("templates/c.stpl", "<p class=\"<%= bem::bem!(tab[on]) %>\">"),
        ("notes.md", "{{ ui!(no) }}"),
    ];
    assert_eq!(
        read("in_templates", &files),
        ("card card_wide menu__item tab tab--on".into(), String::new())
    );
}

#[test]
fn a_crate_that_the_workspace_excludes_keeps_its_calls() {
    let files = [
        ("web/Cargo.toml", &*manifest("web", "")),
        (
            "web/src/lib.rs",
            "bem::define!(ui, stylesheet = \"a.css\", allow = [\"js-*\"]); const A: &str = ui!(card::title, js_x);",
        ),
        ("web/a.css", ".card__title {}"),
    ];
    let project = Project::plain("excluded", "exclude = ['web']", &files);
    assert_eq!(project.bem("classes").out, "card__title\njs-x\n");
    project.bem("check --deny-unused").says(0, &["1 with a rule, 1 by `allow`"]);
}
