//! Assertions on the HTML that every framework's tab bar must render, read with a real HTML
//! tokenizer.

use html5gum::{Token, Tokenizer};

/// Text that would break out of its attribute if it were not cleaned or escaped.
pub const HOSTILE: &str = r#"x" onclick='steal()'><script>"#;

/// Returns the `class` attribute of each element, in order. Panics if markup was injected.
fn classes(html: &str) -> Vec<String> {
    let tags = Tokenizer::new(html).flatten().filter_map(|token| match token {
        Token::StartTag(tag) => Some(tag),
        _ => None,
    });
    let class_of = |tag: html5gum::StartTag<()>| {
        assert!(*tag.name != b"script" && !tag.attributes.contains_key(&b"onclick"[..]), "{html}");
        Some(String::from_utf8(tag.attributes.get(&b"class"[..])?.to_vec()).unwrap())
    };
    tags.filter_map(class_of).collect()
}

/// Asserts that `html` is a bar of two tabs that is extra large and stretched, with the class
/// `page__tabs`.
pub fn assert_tab_bar(html: &str) {
    let bar = "tab-bar tab-bar--size-extra-large tab-bar--stretched page__tabs";
    let tabs = [
        "tab-bar__tab tab-bar__tab--active",
        "tab-bar__label tab-bar__label--Inbox",
        "tab-bar__tab",
        "tab-bar__label tab-bar__label--Sent",
    ];
    assert_eq!(classes(html), [&[bar], &tabs[..]].concat());
}

/// Asserts that a small bar with [`HOSTILE`] as its class and its only label has no injected
/// markup.
pub fn assert_hostile_text_is_contained(html: &str) {
    let bar = format!("tab-bar tab-bar--size-small {HOSTILE}");
    let label = "tab-bar__label tab-bar__label--x-onclick=-steal()-script";
    assert_eq!(classes(html), [&bar, "tab-bar__tab tab-bar__tab--active", label]);
}

/// Asserts that `html` is one element whose only class is `class`.
pub fn assert_only_class(html: &str, class: &str) {
    assert_eq!(classes(html), [class]);
}

#[test]
fn the_docs_quote_these_examples() {
    let page = include_str!("../../../../docs/frameworks.md");
    let mut quoted = 0;
    for section in page.split("\n## ").skip(1) {
        let framework = section.lines().next().unwrap().to_lowercase();
        let blocks = section.split("```").skip(1).step_by(2);
        for block in blocks.filter(|block| !block.starts_with("sh")) {
            let folder = format!("{}/../{framework}", env!("CARGO_MANIFEST_DIR"));
            let file =
                if block.starts_with("html") { "templates/tab_bar.html" } else { "src/lib.rs" };
            let source = std::fs::read_to_string(format!("{folder}/{file}")).unwrap();
            for line in block
                .lines()
                .skip(1)
                .map(str::trim)
                .filter(|line| !line.starts_with("//") && !line.starts_with("{#"))
            {
                assert!(source.contains(line), "{framework} has no `{line}`");
                quoted += 1;
            }
        }
    }
    assert!(quoted >= 21);
}
