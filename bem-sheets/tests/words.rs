//! The words that may fill a gap in a class.

mod support;

use bem_sheets::{Gap, Known, Words};
use support::{project, request};

#[test]
fn classes_and_patterns_give_words() {
    let folder = project(&[("a.css", ".a--s, .a--l, .a--l--on, .b--m, [class*=col] {}")]);
    let sheets = bem_sheets::load(&request(&folder, "a.css"));
    let allow = ["a--x-*".into(), "*--busy".into(), "c--*".into()];
    let words = |before, after| Words::filling(Gap { before, after }, &Known::new(&sheets, &allow));
    let of_a = words("a--", "");
    assert!(["s", "l", "x-y", "busy", "col", "col-2"].iter().all(|word| of_a.contains(word)));
    assert!(!["m", "x", "busier", ""].iter().any(|word| of_a.contains(word)));
    assert!(words("c--", "").contains("any"));
    let both = of_a.and(&words("a--", "--on"));
    assert!(both.contains("l") && both.contains("x-y") && !both.contains("s"));
}
