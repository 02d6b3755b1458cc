//! Tests which words are found to complete a class that has a run-time word in it.

mod support;

use bem_sheets::{Gap, Known, WordSet};
use support::{project, request};

#[test]
fn classes_and_patterns_give_words() {
    let folder = project(&[("a.css", ".a--s, .a--l, .a--l--on, .b--m, [class*=col] {}")]);
    let sheets = bem_sheets::load(&request(&folder, "a.css"));
    let allow = ["a--x-*".into(), "*--busy".into(), "c--*".into()];
    let words =
        |before, after| WordSet::filling(Gap { before, after }, &Known::new(&sheets, &allow));
    let has = |words: &WordSet, word: &str| {
        words.whole.contains(word) || words.starts.iter().any(|it| word.starts_with(it))
    };
    let (of_a, before_on) = (words("a--", ""), words("a--", "--on"));
    assert!(["s", "l", "x-y", "busy", "col", "col-2"].iter().all(|word| has(&of_a, word)));
    assert!(!["m", "x", "busier", ""].iter().any(|word| has(&of_a, word)));
    assert!(has(&before_on, "l") && has(&before_on, "x-y") && !has(&before_on, "s"));
    assert!(words("c--", "").starts.contains(""));
}
