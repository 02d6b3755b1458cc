//! Tests expressions in braces: as a value, inside a name and as a mix.

use bem::bem;
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::{rc::Rc, sync::Arc};

fn keyed(value: impl bem::Value) -> Cow<'static, str> {
    bem!(@modifiers b[k = { value }])
}

#[test]
fn absent_values_give_nothing() {
    let all = [
        keyed(false),
        keyed(None::<u8>),
        keyed(""),
        keyed(" \u{2003}"),
        keyed("<>"),
        keyed([""; 2]),
        keyed(' '),
    ];
    assert_eq!(all, [""; 7]);
}

#[test]
fn present_values_give_their_classes() {
    assert_eq!(keyed(Some(true)), "b--k");
    assert_eq!(
        [keyed(0), keyed(i128::from(-7)), keyed(0.25), keyed('Z')],
        ["b--k-0", "b--k--7", "b--k-0.25", "b--k-Z"]
    );
    assert_eq!(keyed(format_args!("{:03}", keyed(true).len())), "b--k-004");
    assert_eq!(keyed(BTreeSet::from(["y", "x"])), "b--k-x b--k-y");
    assert_eq!(keyed(&[Some(1), None, Some(2)][..]), "b--k-1 b--k-2");
}

#[test]
fn pointers_give_the_value_they_point_to() {
    let all = [
        keyed(Box::<str>::from("v")),
        keyed(Rc::new("v")),
        keyed(Arc::<str>::from("v")),
        keyed(Cow::from("v")),
    ];
    assert_eq!(all, ["b--k-v"; 4]);
}

#[test]
fn a_bool_alone_is_named_after_its_variable_or_field() {
    struct Props {
        r#type: bool,
    }
    let (is_open, props, by_reference) = (true, [Props { r#type: true }], &true);
    assert_eq!(
        bem!(@modifiers b[{ is_open }, { props[0].r#type }, { *by_reference }]),
        "b--is-open b--type b--by-reference"
    );
}

#[test]
fn text_alone_is_the_modifier() {
    let tone = "warm";
    assert_eq!(
        bem!(b[{ tone }, { tone.to_uppercase() }, { [1, 2] }]),
        "b b--warm b--WARM b--1 b--2"
    );
}

#[test]
fn run_time_text_is_one_class_with_no_quote() {
    assert_eq!(keyed("\" onload='x' `&<a>\0\u{85}z\n"), "b--k-onload=-x-a-z");
    let (left, right) = (" a ", " b ");
    assert_eq!(keyed(format_args!("{left}{right}")), "b--k-a-b");
    assert_eq!(bem!({ "a b" }::{ "'c'" }[{ "d>e" } = { 1 }]), "a-b__c a-b__c--d-e-1");
    assert_eq!(bem!(b[..[("x y", "\"z\"")]]), "b b--x-y-z");
}

#[test]
fn an_absent_word_drops_its_entry_or_modifier() {
    let (none, n) = (None::<u8>, 3);
    assert_eq!(bem!(a::{ none }[x], { " " }[y = { n }], c), "c");
    assert_eq!(bem!(c[col - { none }, { none } = x, k = x - { none }, col - { n }]), "c c--col-3");
    assert_eq!(bem!(@modifiers { n }[], c[k = { "v" }]), "c--k-v");
}

#[test]
fn a_mix_is_trimmed_and_not_cleaned() {
    let (text, blank) = (" [&>a]:b c\n", "  ");
    assert_eq!(bem!({ text }, a, { blank }, { Some("a") }), "[&>a]:b c a a");
    assert_eq!(
        bem!({ blank }, { vec![" x", "", "y "] }, { format_args!("{blank}{text}{blank}") }),
        "x y [&>a]:b c"
    );
    assert_eq!(bem!({ bem!(@display a[k = { 1 }]) }, b), "a a--k-1 b");
}

#[test]
fn a_users_own_value_works_everywhere() {
    struct Px(u8);
    impl bem::Value for Px {
        fn write_words(&self, words: &mut bem::Words<'_>) {
            words.push(format_args!("{}px", self.0));
        }
    }
    assert_eq!(bem!(a::{ Px(1) }[{ Px(2) }, w = { Px(3) }]), "a__1px a__1px--2px a__1px--w-3px");
}

#[test]
fn long_text_and_long_names_are_not_cut() {
    let long = "x y".repeat(500);
    assert_eq!(keyed(&long), format!("b--k-{}", long.replace(' ', "-")));
    macro_rules! long_name {
        ($($part:ident)*) => { bem!(@modifiers $($part-$part-$part-$part-)* z[k = { "v" }]) };
    }
    let expected = "abcdefghijklmnopqrstuvwxyz-".repeat(8) + "z--k-v";
    assert_eq!(long_name!(abcdefghijklmnopqrstuvwxyz abcdefghijklmnopqrstuvwxyz), expected);
}

#[test]
fn long_classes_before_a_value_come_once() {
    macro_rules! after_long_name {
        ($value:expr; $($part:ident)*) => { bem!($($part-$part-$part-$part-)* z, b[k = { $value }]) };
    }
    let class = |value: &[&str]| after_long_name!(value; abcdefghijklmnopqrstuvwxyz abcdefghijklmnopqrstuvwxyz abcdefghijklmnopqrstuvwxyz);
    let before = "abcdefghijklmnopqrstuvwxyz-".repeat(12) + "z b";
    assert_eq!(class(&[]), before);
    assert_eq!(class(&["", "v", "w"]), before + " b--k-v b--k-w");
}

#[test]
fn integers_of_any_width_are_not_cut() {
    let edge = i128::from(u64::MAX);
    for number in [i128::MIN, -edge - 1, -edge, -1, edge, edge + 1, i128::MAX] {
        assert_eq!(keyed(number), format!("b--k-{number}"));
    }
    assert_eq!(keyed(u128::MAX), format!("b--k-{}", u128::MAX));
}

#[test]
fn formatted_text_of_any_length_gives_what_plain_text_does() {
    for len in (0..3).chain(140..200) {
        for (head, tail) in [("", ""), (" ", "<"), ("é", "\u{a0}z"), ("1", "/")] {
            let body = "x".repeat(len);
            let text = [head, &body, tail].concat();
            macro_rules! same {
                ($($mode:tt)*) => {{
                    let formatted = bem!($($mode)* b[k = { format_args!("{head}{body}{tail}") }, n = { 1 }],
                        { format_args!("{head}{body}{tail}") }::e).to_string();
                    assert_eq!(formatted, bem!($($mode)* b[k = { text }, n = { 1 }], { text }::e).to_string());
                }};
            }
            same!();
            same!(@selector);
            same!(@display);
        }
    }
}

#[test]
fn a_short_formatted_value_is_formatted_once() {
    struct Counted(std::cell::Cell<u8>);
    impl std::fmt::Display for Counted {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            self.0.set(self.0.get() + 1);
            f.write_str("v")
        }
    }
    let counted = Counted(0.into());
    assert_eq!(keyed(format_args!("{counted}")), "b--k-v");
    assert_eq!(counted.0.get(), 1);
}
