//! Tests of which names get a suggestion.

use crate::project::Project;
use serde_json::Value;

/// Returns the suggestion for `typed`, in a project that also uses its only rule.
fn suggestion(rule: &str, typed: &str) -> Option<String> {
    let files =
        [("a.css", &*format!(".{rule} {{}}")), ("a.html", &format!("<p class='{rule} {typed}'>"))];
    let run = Project::plain("typos", "", &files).bem("check --message-format json");
    serde_json::from_str::<Value>(&run.out).unwrap()["suggestion"].as_str().map(String::from)
}

#[test]
fn only_a_typo_is_suggested() {
    for (rule, typed) in [
        ("no-select", "noselect"),
        ("badge--success", "badge-success"),
        ("side-bar", "sideBar"),
        ("text-teritiary", "text-tertiary"),
        ("mdl-list-divider", "mdl-ist-divider"),
        ("card__title", "card__titel"),
        ("side-panel", "side-pannel"),
        ("progress", "progres"),
        ("color-red", "colour-red"),
    ] {
        assert_eq!(suggestion(rule, typed).as_deref(), Some(rule));
    }
    assert_eq!(suggestion("chip--warm", "chip-{{x}}").as_deref(), Some("chip--*"));
    for (rule, typed) in [
        ("span-10", "span-50"),
        ("col-12", "col-1-2"),
        ("shelf__book", "shelf__books"),
        ("collapsed", "collapse"),
        ("m-auto", "me-auto"),
        ("black", "block"),
        ("border-2", "order-2"),
        ("page-header", "page-leader"),
        ("locked", "unlocked"),
        ("config-actions", "config-sections"),
        ("menu-item", "menu--{{x}}"),
    ] {
        assert_eq!(suggestion(rule, typed), None, "{typed}");
    }
}

#[test]
fn a_typo_in_a_sheet_is_paired_with_the_class_in_use() {
    let files = [
        ("a.css", ".aside {} .bookmarks {} .bookmakrs {}"),
        ("a.html", "<p class='bookmarks hook'>"),
    ];
    let report = Project::plain("sheet-typo", "", &files).bem("check").out;
    assert!(
        report.starts_with("warning: unused: nothing uses `bookmakrs`")
            && report.contains("did you mean `bookmarks`?"),
        "{report}"
    );
}

#[test]
fn an_unused_rule_gets_an_unsure_suggestion_only_from_a_class_with_no_rule() {
    let files = [
        ("a.css", ".tile__head, .tile-head, .side-bar {}"),
        ("a.html", "<p class='tile__head sideBar'>"),
    ];
    let project = Project::plain("unsure", "[package.metadata.bem]\nallow = ['sideBar']", &files);
    for command in ["check", "find tile-head side-bar"] {
        let report = project.bem(command).out;
        assert_eq!(report.matches("did you mean").count(), 1, "{report}");
        assert!(report.contains("did you mean `sideBar`?"), "{report}");
    }
}

#[test]
fn check_and_find_suggest_the_same_rules_wherever_those_are_written() {
    let files = [
        ("a.css", ".black {}"),
        (
            "a.html",
            "<style>.shelf-label, .chip--warm {}</style><p class='black shelf-lable ledger-titel chip-{{ x }}'>",
        ),
        ("src/lib.rs", r#"const LOOK: &str = ".ledger-title { top: 0 }";"#),
    ];
    let project = Project::plain("same-suggestions", "", &files);
    for command in ["check", "find shelf-lable ledger-titel chip-* block"] {
        let run = project.bem(command);
        let all = run.out + &run.errors;
        for meant in ["shelf-label", "ledger-title"] {
            assert!(all.contains(&format!("did you mean `{meant}`?")), "{all}");
        }
        assert!(!all.contains("did you mean `black`"), "{all}");
    }
    assert!(project.bem("check").out.contains("did you mean `chip--*`?"));
}
