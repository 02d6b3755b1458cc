//! Tests which calls pass the stylesheet check, and the messages for those that fail.

use engine::messages;
use std::fs;
use tempfile::TempDir;

fn project(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

#[test]
fn which_calls_pass() {
    let folder =
        project(&[("a.css", b".nav__item--on, .nav--size-s, .nav__col-1, .solo, .-busy {}")]);
    let passes = |more: &str, call: &str| {
        let settings =
            format!(r#"stylesheet = "a.css", allow = ["js-*", "*--open", "tab__x"], {more}"#);
        messages(engine::bem_in(folder.path(), &settings, call)).is_empty()
    };
    let right = [
        "nav",
        "nav::item[on = {x}]",
        "nav[size = {x}, {y}, ..z]",
        "nav::col-{n}[any]",
        "{b}::x",
        "nav[no = false]",
        "js_a::b[c]",
        "menu[open]",
        "tab",
        "\"any\", {mix}",
    ];
    for call in right {
        assert!(passes("", call), "{call}");
    }
    for call in [
        "na",
        "nav::ite",
        "nav[size]",
        "nav[size = [s, l]]",
        "nav if a else menu",
        "@selector solo[x]",
        "@modifiers nav[on]",
    ] {
        assert!(!passes("", call), "{call}");
    }
    assert!(passes("naming = abem", "solo[busy]") && !passes("naming = abem", "other[busy]"));
}

#[test]
fn braces_are_checked_by_the_text_before_them() {
    let folder = project(&[("a.css", b".nav--size-s, .nav--on, .solo {}")]);
    for call in ["nav[siz = {x}]", "nav[on = x-{y}]", "nav::{e}", "solo[{m}]", "nax-{b}"] {
        assert_eq!(
            messages(engine::bem_in(folder.path(), r#"stylesheet = "a.css""#, call)).len(),
            1,
            "{call}"
        );
    }
}

#[test]
fn a_long_lived_process_sees_an_edit() {
    let folder = project(&[("a.css", b"@import 'b.css';"), ("b.css", b".old {}")]);
    let passes =
        |call| messages(engine::bem_in(folder.path(), r#"stylesheet = "a.css""#, call)).is_empty();
    assert!(passes("old") && !passes("newer"));
    fs::write(folder.path().join("b.css"), ".newer {}").unwrap();
    // Loaded stylesheets are reused for a short time before the files are checked again.
    let sees_it = (0..500).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        passes("newer")
    });
    assert!(sees_it && !passes("old"));
}

fn only_message(files: &[(&str, &[u8])], settings: &str, call: &str) -> String {
    let settings = format!("stylesheet = {:?}, {settings}", files[0].0);
    let [message] =
        messages(engine::bem_in(project(files).path(), &settings, call)).try_into().unwrap();
    message
}

#[test]
fn a_message_is_short_and_shows_the_class() {
    let long = "word-".repeat(100) + "end";
    let sheet =
        format!("@import '{long}'; .acme-a--{long}-1, .acme-a--{long}-2, .acme-{long} {{}}");
    let files: [(&str, &[u8]); 1] = [("a.css", sheet.as_bytes())];
    for call in
        [format!("a[{long:?} = 3]"), format!("\"{long}s\"[]"), format!("{long:?}::{long:?}")]
    {
        let message = only_message(&files, r#"namespace = "acme-""#, &call);
        assert!(message.chars().count() <= 300 && message.contains("`.acme-"), "{message}");
    }
}

#[test]
fn only_a_near_name_is_offered() {
    let files: [(&str, &[u8]); 1] = [("a.css", b".navigation--big, .navigation__title {}")];
    let offer =
        |call| only_message(&files, "strict = true", call).split("; ").nth(1).unwrap().to_owned();
    assert_eq!(offer("navigation::titel"), "did you mean `title`?");
    assert_eq!(offer("\"navigation-big\""), "did you mean `navigation--big`?");
    for far in ["toolbar", "navigation::footer", "navigation[red]", "\"navigation--red\""] {
        assert!(offer(far).starts_with("add a rule"), "{far}");
    }
}

#[test]
fn a_message_names_the_likely_cause() {
    let causes: [(&str, &[u8], &str); 6] = [
        ("a.css", b"@import 'gone'; .a {}", "the import `gone` was not found"),
        ("a.css", b"@import 'tailwindcss'; .a {}", "Tailwind"),
        ("a.css", ".a { @media x { &__größe { b: c } } }".as_bytes(), "`&__größe`"),
        ("a.css", b".a, .a__gr\xf6\xdfe {}", "`a.css` is not UTF-8"),
        ("a.scss", b".a { b: c; &__gr\xf6\xdfe { b: c } }", "`a.scss` is not UTF-8"),
        ("a.scss", ".a { b: c; &__größe { // it's to come;\n } }".as_bytes(), "is empty"),
    ];
    for (name, bytes, cause) in causes {
        let message = only_message(&[(name, bytes)], "", "a::größe");
        assert!(message.contains(cause) && !message.contains('\u{fffd}'), "{message}");
    }
}

#[test]
fn attribute_selectors_are_classes_and_patterns() {
    let folder =
        project(&[("a.css", br#"[class^="icon-"], [class*="grid--span-"], [class~="x"] {}"#)]);
    let passes =
        |call| messages(engine::bem_in(folder.path(), r#"stylesheet = "a.css""#, call)).is_empty();
    assert!(["icon_add", "icon-{name}", "grid", "grid[span = {n}]", "x"].into_iter().all(passes));
    assert!(!["my_icon_add", "grid[gap = {n}]", "x[k = {n}]"].into_iter().any(passes));
}
