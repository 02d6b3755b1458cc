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

#[test]
fn a_rule_under_another_key_or_delimiter_is_named() {
    // Each row has settings, a call, the block's other rules, and the rule that the error names.
    let cases = [
        ("", "card[fit={fit}]", ".card-fit-cover", Some("card-fit-*")),
        ("", "card[fit={fit}]", ".card--fit_cover", Some("card--fit_*")),
        ("", "card[fit={fit}]", ".card__fit--cover", Some("card__fit--*")),
        ("", "card[size={size}]", ".card--small", Some("card--small")),
        ("", "card[{size}]", ".card_small", Some("card_*")),
        ("", "image[fit={fit}]", ".image-fit-cover", Some("image-fit-*")),
        ("", "card[small]", ".card--size-small", Some("card--size-small")),
        ("", "card[size=small]", ".card--small, .card--size-big", Some("card--small")),
        ("", "card[size=small]", ".card--scale-small", Some("card--scale-small")),
        ("", "card[size=small]", ".card_size_small, .card--small", Some("card_size_small")),
        ("", "card[is_open]", ".card--open", Some("card--open")),
        ("", "card[is_open]", ".card--is_open", Some("card--is_open")),
        ("", "card[wide]", ".card__wide", Some("card__wide")),
        ("", "card::title", ".card-title", Some("card-title")),
        ("", "card_title", ".card__title", Some("card__title")),
        ("", "card::col-{n}", ".card--col-1", Some("card--col-*")),
        ("naming = two_dashes", "card[fit={fit}]", ".card--fit-cover", Some("card--fit-*")),
        ("naming = origin", "card[small]", ".card_size_small", Some("card_size_small")),
        ("naming = react", "card[xl]", ".Card, .Card_size_xl", Some("Card_size_xl")),
        ("naming = suit", "card[size=xl]", ".Card, .Card-sizeXl", Some("Card-sizeXl")),
        ("naming = abem", "card[small]", ".-size-small", Some("-size-small")),
        ("", "card[small]", ".card__title--small, .card-list--small, .cards--small", None),
        ("", "card[all]", ".card--size-small", None),
        ("", "card[size=large]", ".card--size-extra-large", None),
    ];
    for (settings, call, rules, named) in cases {
        let sheet = format!(".card, {rules} {{}}");
        let message = only_message(&[("a.css", sheet.as_bytes())], settings, call);
        let hints = message.split_once("; ").unwrap().1;
        let first_named = hints.split("`.").nth(1).and_then(|rest| rest.split('`').next());
        assert_eq!(first_named, named, "{call}: {message}");
    }
}
