//! Real crates, built by real Cargo.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// A workspace in the target folder. All share one build folder, to compile our crates once.
struct Project(PathBuf);

impl Project {
    fn new(name: &str) -> Self {
        let project = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects").join(name));
        _ = fs::remove_dir_all(&project.0);
        project.write(
            "Cargo.lock",
            &fs::read_to_string(Path::new(CHECKOUT).join("Cargo.lock")).unwrap(),
        );
        project
    }

    fn write(&self, file: &str, text: &str) {
        let path = self.0.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// `OURS` in `dependencies` stands for the path of this checkout.
    fn add_crate(&self, folder: &str, name: &str, dependencies: &str) {
        let dependencies = dependencies.replace("OURS", &format!("'{CHECKOUT}'"));
        let workspace =
            if folder == "." { "[workspace]\n[profile.dev]\ndebug = false" } else { "" };
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n{dependencies}\n{workspace}"
        );
        self.write(&format!("{folder}/Cargo.toml"), &manifest);
    }

    fn target(&self) -> PathBuf {
        self.0.with_file_name("target")
    }

    /// The program's output, or the compiler's if it said anything.
    fn cargo(&self, command: &str) -> Result<String, String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([command, "--quiet", "--offline", "--message-format=short"]);
        let output =
            cargo.env("CARGO_TARGET_DIR", self.target()).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() && output.stderr.is_empty() {
            Ok(text(output.stdout))
        } else {
            Err(text(output.stderr))
        }
    }

    fn only_error(&self) -> String {
        let output = self.cargo("check").unwrap_err();
        let errors: Vec<_> = output.lines().filter(|line| line.contains(": error")).collect();
        assert_eq!(errors.len(), 1, "{output}");
        errors[0].to_owned()
    }
}

#[test]
fn an_exported_macro_needs_no_dependency_on_ours_under_any_name() {
    let project = Project::new("exported");
    project.add_crate("kit", "kit", "style = { package = 'bem-classes', path = OURS }");
    project.write(
        "kit/src/lib.rs",
        r#"//! A kit.
        #![deny(missing_docs)]
        style::define!(/** Its classes. */ pub ui, naming = origin, namespace = "k-");
        ui!(@block card as /** Its card. */ pub card);
        /// A size.
        #[derive(style::Value)]
        #[bem(crate = style)]
        pub enum Size { /** Big. */ ExtraLarge }
        /// A class.
        #[style::block(with = ui)]
        pub fn badge() -> &'static str { ui!(self::dot) }"#,
    );
    project.add_crate(".", "exported", "kit = { path = 'kit' }");
    project.write(
        "src/main.rs",
        r#"kit::ui!(@block menu);
        fn main() {
            print!("{}|{}|{}|", kit::card!([{kit::Size::ExtraLarge}]), menu!(item), kit::badge());
            print!("{}", kit::ui!(@naming).block("x"));
        }"#,
    );
    assert_eq!(
        project.cargo("run").unwrap(),
        "k-card k-card_extra-large|k-menu__item|k-badge__dot|k-x"
    );
}

#[test]
fn a_missing_feature_is_named() {
    let project = Project::new("featureless");
    project.add_crate(".", "featureless", "bem-classes = { path = OURS }");
    for feature in ["css", "scss"] {
        project.write(
            "src/lib.rs",
            &format!(
                r#"bem::define!(ui, stylesheet = "a.{feature}"); pub const A: &str = ui!(a);"#
            ),
        );
        assert!(project.only_error().contains(&format!("the `{feature}` feature")));
    }
}

#[test]
fn editing_any_sheet_changes_the_next_check_and_no_sheet_is_in_the_binary() {
    const MARKER: &str = "text-that-only-the-sheets-hold";
    let project = Project::new("watched");
    project.add_crate("kit", "sheets", "bem-classes = { path = OURS, features = ['scss'] }");
    project.write(
        "kit/src/lib.rs",
        r#"bem::define!(pub ui, stylesheet = ["main.scss", "plain.css"], load_paths = ["lib"]);"#,
    );
    project.write("kit/main.scss", &format!("@use 'card'; /* {MARKER} */"));
    project.write("kit/plain.css", &format!("@import 'é more.css'; /* {MARKER} */"));
    let sheets = [
        ("kit/lib/_card.scss", ".card { &__title { a: b } }", "title"),
        ("kit/é more.css", ".badge {}", "badge"),
    ];
    for (file, text, _) in sheets {
        project.write(file, text);
    }
    project.add_crate(".", "watched", "sheets = { path = 'kit' }");
    project.write("src/main.rs", r#"fn main() { print!("{}", sheets::ui!(card::title, badge)) }"#);
    assert_eq!(project.cargo("run").unwrap(), "card__title badge");
    let binary =
        fs::read(project.target().join(format!("debug/watched{}", std::env::consts::EXE_SUFFIX)))
            .unwrap();
    assert!(!binary.windows(MARKER.len()).any(|bytes| bytes == MARKER.as_bytes()));

    for (file, text, word) in sheets {
        project.cargo("check").unwrap();
        project.write(file, &text.replace(word, &format!("{word}s")));
        let error = project.only_error();
        assert!(
            error.starts_with("src") && error.contains(&format!("did you mean `{word}s`")),
            "{error}"
        );
        fs::remove_file(project.0.join(file)).unwrap();
        let error = project.only_error();
        assert!(
            error.contains(if word == "title" { "load_paths" } else { "é more.css" }),
            "{error}"
        );
        project.write(file, text);
    }
    project.cargo("check").unwrap();
}

#[test]
fn a_call_of_another_crates_macro_follows_a_moved_project_and_needs_its_sheets() {
    let project = Project::new("moving");
    project.add_crate("kit", "moving_kit", "bem-classes = { path = OURS, features = ['scss'] }");
    project.write("kit/src/lib.rs", r#"bem::define!(pub ui, stylesheet = "a.css");"#);
    project.write("kit/a.css", ".card {}");
    project.add_crate(".", "moving", "moving_kit = { path = 'kit' }");
    let call = |name: &str| format!("pub const A: &str = moving_kit::ui!({name});");
    project.write("src/lib.rs", &call("card"));
    project.cargo("check").unwrap();

    let moved = Project(project.0.with_file_name("moved"));
    _ = fs::remove_dir_all(&moved.0);
    fs::rename(&project.0, &moved.0).unwrap();
    project.write("kit/a.css", ".cadr {}");
    moved.write("src/lib.rs", &call("cadr"));
    assert!(moved.only_error().contains("did you mean `card`"));
    fs::remove_file(moved.0.join("kit/a.css")).unwrap();
    assert!(moved.only_error().contains("a.css"));
}

#[test]
#[cfg(unix)]
fn a_definition_works_with_a_relative_manifest_folder_or_none() {
    use std::os::unix::fs::PermissionsExt;
    for (name, setting) in
        [("relative", "CARGO_MANIFEST_DIR=."), ("homeless", "-u CARGO_MANIFEST_DIR")]
    {
        let project = Project::new(name);
        project.add_crate(".", name, "bem-classes = { path = OURS, features = ['scss'] }");
        project.write(".cargo/config.toml", "build.rustc-workspace-wrapper = './wrap.sh'");
        project.write("wrap.sh", &format!("#!/bin/sh\nexec env {setting} \"$@\""));
        fs::set_permissions(project.0.join("wrap.sh"), fs::Permissions::from_mode(0o755)).unwrap();
        project.write("a.css", ".card {}");
        project.write(
            "src/lib.rs",
            r#"bem::define!(ui, stylesheet = "a.css"); pub const A: &str = ui!(cadr);"#,
        );
        assert!(project.only_error().contains("did you mean `card`"));
    }
}

#[test]
fn an_unwatched_sheet_is_read_only_when_the_crate_compiles() {
    let project = Project::new("unwatched");
    project.add_crate(".", "unwatched", "bem-classes = { path = OURS, features = ['scss'] }");
    let program =
        r#"bem::define!(ui, stylesheet = "a.scss", watch = false); pub const A: &str = ui!(card);"#;
    project.write("a.scss", ".card { a: b }");
    project.write("src/lib.rs", program);
    project.cargo("check").unwrap();
    project.write("a.scss", ".cards { a: b }");
    project.cargo("check").unwrap();
    project.write("src/lib.rs", program);
    assert!(project.only_error().contains("did you mean `cards`"));
}

#[test]
fn strict_has_its_limit_and_stays_brief_below_it() {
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
fn a_strict_spread_seeks_the_very_class_that_its_naming_gives() {
    // Settings, the type of `icon_size`, the sheet's one modifier, and whether it passes.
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
fn strict_judges_each_pair_of_braces_in_a_call_alone() {
    // The modifiers, and the braces that are wrong.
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
fn with_only_css_a_folder_of_sass_names_the_feature() {
    let project = Project::new("css-only");
    project.add_crate(".", "css_only", "bem-classes = { path = OURS, features = ['css'] }");
    project.write("style/a.css", "@import 'b.scss';");
    project.write("style/b.scss", ".b { c: d }");
    let program = r#"bem::define!(ui, stylesheet = "PATH"); pub const B: &str = ui!(b);"#;
    project.write("src/lib.rs", &program.replace("PATH", "style/a.css"));
    project.cargo("check").unwrap();
    project.write("src/lib.rs", &program.replace("PATH", "style"));
    assert!(project.only_error().contains("`style/b.scss` needs the `scss` feature"));
}
