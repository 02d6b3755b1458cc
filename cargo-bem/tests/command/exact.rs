//! Tests that the command knows the type in each pair of braces, and so the exact classes of a call.

use crate::project::{Project, manifest};

const SIZE: &str = "#[derive(bem::Value, Clone, Copy, Default)]
pub enum Size { Small, #[default] Medium, Huge, #[bem(unstyled)] Inherit, #[bem(skip)] Unset }";

/// Creates a project with the stylesheet `css`. Its library has `rust`, and then the enum `Size`.
fn project(name: &str, css: &str, rust: &str) -> Project {
    Project::of_ours(name, "", &[("a.css", css), ("src/lib.rs", &format!("{rust}\n{SIZE}"))])
}

fn safelist(project: &Project) -> String {
    project.bem("classes").out.trim().replace('\n', " ")
}

#[test]
fn a_variant_without_a_rule_is_missing_and_a_rule_without_a_variant_is_unused() {
    let rust = "#![forbid(deprecated, forgetting_copy_types)] #![deny(warnings)]
        pub async fn f(size: Option<&Size>, busy: bool) -> String { bem::bem!(chip[{size}, {busy}]).into() }";
    let project = project("exact", ".chip--small, .chip--inherit, .chip--giant {}", rust);
    let findings = [
        "unused chip--giant a.css:1",
        "missing chip--huge src/lib.rs:2",
        "missing chip--busy src/lib.rs:2",
    ];
    assert_eq!(project.findings(""), findings);
    let run = project.bem("check");
    assert!(
        run.out.contains("`Size::Huge`") && run.out.contains("#[bem(unstyled)]"),
        "{}",
        run.out
    );
    assert!(!run.errors.contains("warning"), "{}", run.errors);
    let all = "chip chip--busy chip--huge chip--inherit chip--medium chip--small";
    assert_eq!(safelist(&project), all);
}

#[test]
fn a_value_whose_words_are_not_known_keeps_every_rule_that_it_may_produce() {
    let rust = r#"pub struct Own;
        impl bem::Value for Own { fn write_words(&self, words: &mut bem::Words<'_>) { words.push("x") } }
        #[derive(bem::Modifiers)] pub struct Look<T> { pub any: T, pub own: Own, pub on: bool }
        pub fn f<T: bem::Value + Copy>(any: T, text: &str) -> String {
            bem::bem!(a[{any}], b[{Own}], c[{text}-dark, n={1}], d[..Look { any, own: Own, on: true }], e[..("k", true)]).into()
        }"#;
    let css = ".a--x, .b--x, .c--x-dark, .c--x, .c--n-2, .d--any-x, .d--own-x, .d--on, .d--gone, .e--x {}";
    let project = project("exact-open", css, rust);
    assert_eq!(project.findings(""), ["unused c--x a.css:1", "unused d--gone a.css:1"]);
    assert_eq!(
        safelist(&project),
        "a a--x b b--x c c--n-2 c--x-dark d d--any-x d--on d--own-x e e--x"
    );
}

#[test]
fn each_expansion_of_a_macro_has_its_own_types_also_across_crates() {
    let kit = format!(
        "{SIZE}
        #[derive(bem::Modifiers)] pub struct Look {{ pub size: Size }}
        #[macro_export] macro_rules! tag {{ ($value:expr) => {{ bem::bem!(tag[is={{$value}}]) }} }}"
    );
    let app =
        "macro_rules! both { ($block:ident, $value:expr) => { bem::bem!($block[is={$value}]) } }
        pub fn f(look: kit::Look) -> String {
            [both!(a, true), both!(b, look.size), kit::tag!(false), bem::bem!(c[..look])].concat()
        }";
    let project = Project::of_ours(
        "exact-crates",
        "kit = { path = 'kit' }",
        &[
            ("kit/Cargo.toml", &manifest("kit", "").replace(", features = ['css']", "")),
            ("kit/src/lib.rs", &kit),
            ("src/lib.rs", app),
        ],
    );
    // The command needs no feature of the macro.
    project.write("Cargo.toml", project.read("Cargo.toml").replace(", features = ['css']", ""));
    let variants =
        |stem| ["huge", "inherit", "medium", "small"].map(|it| format!("{stem}-{it}")).join(" ");
    let all = format!("a a--is b {} c {} tag tag--is", variants("b--is"), variants("c--size"));
    assert_eq!(safelist(&project), all);
}

#[test]
fn the_users_own_lints_behave_as_in_an_ordinary_build() {
    let rust = |attribute: &str| {
        format!(
            "#[deprecated] pub fn old() {{}}
            {attribute} pub fn f(busy: bool) -> String {{ old(); std::mem::forget(1); bem::bem!(a[{{busy}}]).into() }}"
        )
    };
    let project = project("exact-lints", ".a--busy, .a--gone {}", &rust(""));
    project
        .bem("check")
        .says(0, &["use of deprecated function", "`std::mem::forget`", "generated 2 warnings"]);
    assert_eq!(project.classes("unused", ""), "a--gone");

    project.write("src/lib.rs", rust("#[allow(deprecated, forgetting_copy_types)]"));
    let run = project.bem("check");
    assert!(!run.errors.contains("warning") && run.out.contains("a--gone"), "{}", run.errors);
    for lint in ["deprecated", "forgetting_copy_types"] {
        project.write("src/lib.rs", rust(&format!("#[deny({lint})]")));
        let run = project.bem("check");
        run.says(2, &["due to 1 previous error"]);
        assert!(!run.errors.contains("BemTypeReport"), "{}", run.errors);
    }
}

#[test]
fn a_type_that_only_later_code_decides_leaves_the_braces_open_and_is_named() {
    let rust = "pub fn f(any: impl bem::Value) -> String {
        let mut late = None;
        let class = bem::bem!(a[is={late}]).into();
        late = Some(any);
        drop(late);
        class
    }";
    let project = project("exact-late", ".a--is-x {}", rust);
    project.bem("check --deny-unused").says(0, &["the braces in `exact-late` count as any text"]);
}

#[test]
fn a_baseline_lists_a_variant_and_an_older_line_for_its_prefix_still_covers_it() {
    let rust = "bem::define!(ui, stylesheet = \"*.css\", strict = true);
        pub fn f(size: Size) -> String { ui!(chip[{size}]).into() }
        pub fn g(size: Size, on: bool) -> String { bem::bem!(tab[size={size}, open={on}]).into() }";
    let project = project("exact-baseline", ".chip--small, .tab {}", rust);
    assert_eq!(project.cargo_check().code, 101);
    project.bem("baseline --output baseline.css").says(0, &[]);
    let baseline = project.read("baseline.css");
    let (header, lines) = baseline.split_once('\n').unwrap();
    assert_eq!(lines, ".chip--huge {}\n.tab--open {}\n.tab--size-huge {}\n.tab--size-small {}\n");
    project.write("src/lib.rs", project.read("src/lib.rs"));
    assert_eq!(project.cargo_check().code, 0);
    assert_eq!(project.findings(""), [""; 0]);

    let older = ".chip--huge {}\n[class*=\"tab--open-\"] {}\n[class*=\"tab--size-\"] {}";
    project.write("baseline.css", format!("{header}\n{older}"));
    project.write("a.css", ".chip--small, .tab, .tab--size-small {}");
    assert_eq!(project.findings(""), [""; 0]);
}

#[test]
fn an_entry_or_a_baseline_line_for_a_default_variant_stays_needed() {
    let rust = "bem::define!(ui, stylesheet = \"*.css\", strict = true, allow = [\"btn--medium\"]);
        pub fn f(size: Size) -> String { ui!(btn[{size}]).into() }";
    let project = project("exact-needed", ".btn--small, .btn--huge {}", rust);
    let header = project.bem("baseline").out;
    project.write("baseline.css", header + ".btn--inherit {}");
    assert_eq!(project.findings(""), [""; 0]);
}

#[test]
fn a_key_whose_variants_are_all_unstyled_needs_a_rule_only_where_the_compiler_wants_one() {
    for (is_strict, missing, exit_code) in [(true, "", 0), (false, "btn--state-*", 101)] {
        let rust = format!(
            "bem::define!(ui, stylesheet = \"a.css\", strict = {is_strict});
            #[derive(bem::Value)] pub enum State {{ #[bem(unstyled)] Idle }}
            pub fn f(state: State) -> String {{ ui!(btn[state={{state}}]).into() }}"
        );
        let project = project("exact-unstyled", ".btn {}", &rust);
        assert_eq!(
            (&*project.classes("missing", ""), project.cargo_check().code),
            (missing, exit_code)
        );
    }
}

#[test]
fn the_text_after_a_value_counts_and_a_baseline_can_list_it() {
    let rust = r#"pub fn f(hue: &str) -> [String; 6] {
        let mut grown = String::from("pen-");
        if hue.is_empty() { grown.push_str("red-dark") } else { grown.push_str("blue") }
        [
            bem::bem!(ink[{hue}-drak], ink[{hue}-dark], {hue}::title, {hue}::titel).into(),
            bem::bem!({hue}-box).into(),
            format!("<p class=\"pen-{hue}-lihgt\">"),
            format!("<p class=\"pen-{hue}-dark\">"),
            format!("<p class=\"{grown}\">"),
            format!("<p class=\"gone-{hue}-dark\">"),
        ]
    }"#;
    let project =
        project("exact-suffix", ".ink--red-dark, .pen-red-dark, .red__title, .red-box__x {}", rust);
    assert_eq!(project.classes("missing", ""), "*__titel gone-* ink--*-drak pen-*-lihgt");
    assert!(project.bem("check").out.contains("did you mean `ink--*-dark`?"));
    project.bem("baseline --output baseline.css").says(0, &[]);
    assert_eq!(project.findings(""), [""; 0]);
}

#[test]
fn a_macro_of_ours_is_recognised_whatever_its_name() {
    let names =
        ["information", "template", "view", "html", "rsx", "classes", "concatcp", "import_style"];
    let calls = names.map(|it| format!("bem::bem!(@block {it});\nfn {it}() {{ {it}!(title, \"u-x\"); {it}!(titel, \"u-x\"); }}\n"));
    let classes = |element| {
        let mut all = names.map(|it| format!("{}__{element}", it.replace('_', "-")));
        all.sort();
        all
    };
    let css = format!(".u-x, .{} {{}}", classes("title").join(", ."));
    let project = project("exact-names", &css, &calls.concat());
    assert_eq!(project.classes("missing", "--stylesheet a.css"), classes("titel").join(" "));
    assert_eq!(project.classes("unused", "--stylesheet a.css"), "");
}
