//! Tests the `strict` setting across crates and at its limits.

use crate::project::Project;

#[test]
fn strict_has_a_word_limit_and_short_messages_below_it() {
    let project = Project::new("strict-limit");
    project.add_crate(".", "strict_limit", "bem-classes = { path = OURS, features = ['scss'] }");
    let variants: Vec<_> = (0..2000).map(|number| format!("Größe{number}")).collect();
    let program = format!(
        r#"bem::define!(ui, stylesheet = "a.css", strict = true);
        #[derive(bem::Value)] pub enum Icon {{ {}, Größe2o }}
        pub fn f(icon: Icon) {{ let _ = ui!(tab[icon={{icon}}]); }}"#,
        variants.join(",")
    );
    project.write("src/lib.rs", &program);
    let sheet = |numbers: std::ops::Range<u32>| {
        numbers.map(|it| format!(".tab--icon-größe{it} {{}}")).collect::<Vec<_>>().concat()
    };
    project.write("a.css", &sheet(0..2000));
    assert!(project.only_error().contains("`.tab--icon-größe2o`; did you mean `.tab--icon-größe2"));
    project.write("a.css", &sheet(0..1));
    assert!(project.only_error().contains("Also lacking a rule: `Icon::Größe2`, `Icon::Größe3`"));
    project.write("a.css", &sheet(0..2049));
    project.cargo("check").unwrap();
}

#[test]
fn strict_reaches_a_macro_and_an_enum_of_other_crates_with_generated_sheets() {
    let project = Project::new("strict");
    project.add_crate("kit", "strict_kit", "bem-classes = { path = OURS, features = ['scss'] }");
    let script = r#"fn main() {
        let sheet = std::env::var("OUT_DIR").unwrap() + "/kit.css";
        std::fs::write(sheet, ".tab--small, .bar--small, .bar--large {}").unwrap();
    }"#;
    project.write("kit/build.rs", script);
    project.write(
        "kit/src/lib.rs",
        r#"bem::define!(pub ui, stylesheet = concat!(env!("OUT_DIR"), "/kit.css"), strict = true);
        #[derive(bem::Value)] pub enum Size { Small, Large }"#,
    );
    project.add_crate(".", "strict", "strict_kit = { path = 'kit' }");
    let program = "strict_kit::ui!(@block BLOCK as b); pub fn never_called(size: strict_kit::Size) { b!([{size}]); }";
    project.write("src/lib.rs", &program.replace("BLOCK", "bar"));
    project.cargo("check").unwrap();
    project.write("src/lib.rs", &program.replace("BLOCK", "tab"));
    assert!(project.only_error().contains("`Size::Large` has no rule `.tab--large`"));
}

#[test]
fn a_strict_spread_needs_the_exact_class_of_its_naming_scheme() {
    // Each row has settings, the type of `icon_size`, the one modifier with a rule, and the result.
    let cases = [
        ("", "Size", "icon-size-extra-large", true),
        ("", "Size", "icon-size-extra", false),
        ("", "Size", "icon-size", false),
        ("", "bool", "icon-size", true),
        ("", "bool", "icon-size-2", false),
        ("", "u8", "icon-size-2", true),
        ("", "u8", "icon-sizes-2", false),
        ("value_delimiter = '_'", "Size", "icon-size_extra-large", true),
        ("value_delimiter = '_'", "Size", "icon-size-extra-large", false),
        ("value_delimiter = '_'", "bool", "icon_size", false),
        ("value_delimiter = 'is'", "Size", "icon-sizeisextra-large", true),
        ("modifier_case = pascal", "Size", "IconSize-ExtraLarge", true),
        ("modifier_case = pascal", "Size", "IconSizeExtraLarge", false),
        ("modifier_values = false", "Size", "icon-size", true),
        ("modifier_values = false", "Size", "icon-size-extra-large", false),
        ("allow = ['tab--icon-size-*']", "Size", "wide", true),
        ("allow = ['tab--icon-tone-*']", "Size", "wide", false),
        ("", "u8", "wide, [class*=icon-size-]", true),
        ("", "u8", "wide, [class*=icon-size-extra-]", false),
        ("", "u8", "wide, [class^=tab--icon-size-extra-]", true),
    ];
    let project = Project::new("strict-spreads");
    project.add_crate(".", "strict_spreads", "bem-classes = { path = OURS, features = ['scss'] }");
    let mut program = vec![String::from("#[derive(bem::Value)] pub enum Size { ExtraLarge }")];
    for (number, (settings, field_type, modifier, _)) in cases.iter().enumerate() {
        let settings = settings.replace('\'', "\"");
        project.write(&format!("{number}.css"), &format!(".tab--{modifier} {{}}"));
        let lines = [
            format!(
                r#"bem::define!(ui{number}, stylesheet = "{number}.css", strict = true, {settings});"#
            ),
            format!(
                "#[derive(bem::Modifiers)] pub struct Look{number} {{ icon_size: {field_type} }}"
            ),
            format!("pub fn f{number}(look: Look{number}) {{ let _ = ui{number}!(tab[..look]); }}"),
        ];
        program.push(lines.concat());
    }
    project.write("src/lib.rs", &program.join("\n"));
    let errors = project.cargo("check").unwrap_err();
    for (case, line) in cases.iter().zip(2..) {
        let error = errors.lines().find(|it| it.contains(&format!("lib.rs:{line}:")));
        assert_eq!(error.is_none(), case.3, "{case:?}\n{errors}");
        assert!(error.is_none_or(|it| it.contains("icon_size` has no rule")), "{errors}");
    }
}

#[test]
fn strict_checks_each_pair_of_braces_separately() {
    // Each row has a call's modifiers, and the braces that must be reported.
    let cases: [(&str, &[&str]); 6] = [
        ("{good}, {Good::Small}, a={good}, b={good}, c={good}, d={good}, {on}", &[]),
        ("{good}, {bad}, {on}", &["{bad}"]),
        ("{bad}, {good}, {Odd::Tiny}", &["{bad}", "{Odd::Tiny}"]),
        ("a={good}, b={on}, c={bad}, d={off}", &["{on}", "{bad}", "{off}"]),
        ("on={off}, a={on}, {off}", &["{on}", "{off}]"]),
        ("{good}, e={Good::Small}], pane[{ good }", &["{Good::Small}", "{ good }"]),
    ];
    let project = Project::new("strict-braces");
    project.add_crate(".", "strict_braces", "bem-classes = { path = OURS, features = ['scss'] }");
    let rules = ["small", "on", "a-small", "b-small", "c-small", "d-small", "e-large"];
    project.write("a.css", &(rules.map(|it| format!(".tab--{it}, ")).concat() + ".pane--on {}"));
    let calls = cases.map(|case| format!("let _ = ui!(tab[{}]);", case.0));
    for missing in ["error", "warn"] {
        let head = format!(
            "bem::define!(ui, stylesheet = \"a.css\", strict = true, missing = {missing}); \
            #[derive(bem::Value)] pub enum Good {{ Small }} \
            #[derive(bem::Value)] pub enum Bad {{ Small, Huge }} \
            #[derive(bem::Value)] pub enum Odd {{ Tiny }} \
            pub fn f(good: Good, bad: Bad, on: bool, off: bool) {{"
        );
        project.write("src/lib.rs", &format!("{head}\n{}}}", calls.join("\n")));
        let errors = project.cargo("check").unwrap_err();
        assert_eq!(errors.contains("`Good::Small` has no rule"), missing == "error", "{errors}");
        for ((call, (_, wrong)), line) in calls.iter().zip(cases).zip(2..) {
            let place = format!("lib.rs:{line}:");
            assert_eq!(errors.matches(&place).count(), wrong.len(), "{call}\n{errors}");
            for column in wrong.iter().map(|braces| call.find(braces).unwrap() + 1) {
                assert!(errors.contains(&format!("{place}{column}:")), "{call}\n{errors}");
            }
        }
    }
}

#[test]
fn strict_names_a_rule_under_another_key_or_delimiter() {
    // Each row has settings, a call, the block's other rules, and the rule that the error names.
    let cases = [
        ("", "card[{size}]", ".card--size-large", Some("card--size-large")),
        ("", "card[{size}]", ".card--a-large, .card--size-large", Some("card--size-large")),
        ("", "card[{size}]", ".card--wide, .card-large", Some("card-large")),
        ("", "card[{size}]", ".card--size-large, .card--larger", Some("card--size-large")),
        ("", "card[{tone}]", ".card--tone-warm", Some("card--tone-warm")),
        ("", "card[{size}]", ".card_size_large", Some("card_size_large")),
        ("", "card[size={size}]", ".card--large", Some("card--large")),
        ("", "card[size={size}]", ".card--scale-large", Some("card--scale-large")),
        ("", "card[size={size}]", ".card--size-s, .card--large", Some("card--large")),
        ("", "card[size={size}]", ".card--size-s, .card__size--large", Some("card__size--large")),
        ("", "card::{size}", ".card__x, .card--large", Some("card--large")),
        ("", "card[{size}-up]", ".card--size-large-up", Some("card--size-large-up")),
        ("", "card[{open}]", ".card--is-open", Some("card--is-open")),
        ("", "card[{open}]", ".card--wide, .card_open", Some("card_open")),
        ("", "card[..Look { size }]", ".card--large", Some("card--large")),
        ("", "card[..Look { size }]", ".card--size_large", Some("card--size_large")),
        ("", "card[..Look { size: 1_u8 }]", ".card-size-1", Some("card-size-*")),
        ("", "card[..Open { is_open: open }]", ".card--open", Some("card--open")),
        ("naming = origin", "card[{size}]", ".card_size_large", Some("card_size_large")),
        ("naming = react", "card[{size}]", ".Card, .Card_size_large", Some("Card_size_large")),
        ("naming = abem", "card[{size}]", ".-size-large", Some("-size-large")),
        ("", "card[{size}]", ".card--extra-large, .card__title--large", None),
        ("", "card[size={size}]", ".card--size-extra-large", None),
    ];
    let project = Project::new("strict-relatives");
    project.add_crate(
        ".",
        "strict_relatives",
        "bem-classes = { path = OURS, features = ['scss'] }",
    );
    let mut program = vec![String::from(
        "#[derive(bem::Value)] pub enum Size { Large, ExtraLarge } \
        #[derive(bem::Value)] pub enum Tone { Cold, Warm } \
        #[derive(bem::Modifiers)] pub struct Look<T> { size: T } \
        #[derive(bem::Modifiers)] pub struct Open { is_open: bool }",
    )];
    for (number, (settings, call, rules, _)) in cases.iter().enumerate() {
        project.write(&format!("{number}.css"), &format!(".card, {rules} {{}}"));
        program.push(format!(
            "bem::define!(ui{number}, stylesheet = \"{number}.css\", strict = true, {settings}); \
            pub fn f{number}(size: Size, tone: Tone, open: bool) {{ let _ = ui{number}!({call}); }}"
        ));
    }
    project.write("src/lib.rs", &format!("#![allow(unused_variables)] {}", program.join("\n")));
    let errors = project.cargo("check").unwrap_err();
    for (case, line) in cases.iter().zip(2..) {
        let error = errors.lines().find(|it| it.contains(&format!("lib.rs:{line}:"))).unwrap();
        let named = error.split("did you mean `.").nth(1).and_then(|rest| rest.split('`').next());
        assert_eq!(named, case.3, "{case:?}\n{error}");
        assert!(error.contains("`bool`") || error.contains("`#[bem(unstyled)]`"), "{error}");
    }
}

#[test]
fn a_strict_error_in_a_closure_brings_no_warning_about_its_captures() {
    let project = Project::new("strict-closure");
    project.add_crate(".", "strict_closure", "bem-classes = { path = OURS, features = ['scss'] }");
    project.write("a.css", ".tab--small {}");
    let program = r#"bem::define!(ui, stylesheet = "a.css", strict = true);
        #[derive(bem::Value)] pub enum Size { Small, Huge }
        pub fn f(size: Size, class: String) -> impl Fn() -> String {
            move || ui!(tab[{size}], {class}).into()
        }"#;
    project.write("src/lib.rs", program);
    let said = project.cargo("check").unwrap_err();
    assert!(said.contains("`Size::Huge` has no rule") && !said.contains("warning"), "{said}");
}

#[test]
fn the_search_for_a_related_rule_copes_with_large_blocks_and_long_names() {
    let project = Project::new("strict-large-block");
    project.add_crate(".", "strict_large", "bem-classes = { path = OURS, features = ['scss'] }");
    let others = (0..400).map(|number| format!(".tab--key-{number} {{}}"));
    let values = (0..40).map(|number| format!(".tab--size-value-{number} {{}}"));
    project.write("a.css", &others.chain(values).collect::<String>());
    for first in ["First".into(), "Long".repeat(100)] {
        let program = format!(
            r#"bem::define!(ui, stylesheet = "a.css", strict = true);
            #[derive(bem::Value)] pub enum Size {{ {first}, ValueXs, C, D, E, F }}
            pub fn f(size: Size) {{ let _ = ui!(tab[size={{size}}]); }}"#
        );
        project.write("src/lib.rs", &program);
        assert!(project.only_error().contains(&format!("panicked: `Size::{}", &first[..5])));
    }
}
