//! Tests macros from `define!` across crates, and their rebuilds when a stylesheet changes.

use crate::project::Project;
use std::fs;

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
