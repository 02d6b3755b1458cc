//! Tests spreads (`..expr`), and which of two modifiers with one name wins.

use bem::bem;
use std::collections::{BTreeMap, HashMap};

#[test]
fn maps_and_lists_of_pairs_can_be_spread() {
    assert_eq!(bem!(@modifiers b[..vec![("z", 1), ("a", 2)]]), "b--z-1 b--a-2");
    assert_eq!(
        bem!(@modifiers b[..BTreeMap::from([("z".to_owned(), true), ("a".into(), true)])]),
        "b--a b--z"
    );
    assert_eq!(bem!(b[..None::<[(&str, bool); 1]>, ..[(" ", true)]]), "b");
}

#[test]
fn a_hash_map_of_any_size_comes_in_name_order() {
    for size in [3, 40] {
        let map: HashMap<_, _> = (10..10 + size).map(|n| (n.to_string(), true)).collect();
        let expected = (10..10 + size).map(|n| format!("b--{n}")).collect::<Vec<_>>().join(" ");
        assert_eq!(bem!(@modifiers b[..map]), expected);
        assert_eq!(bem!(@display b[..map]).to_string(), format!("b {expected}"));
    }
}

#[test]
fn the_later_modifier_with_a_name_wins() {
    let spread = [("size", Some("s")), ("is open", None)];
    let is_open = true;
    assert_eq!(
        bem!(@modifiers b[size = [l, xl], { is_open }, other, ..spread]),
        "b--other b--size-s"
    );
    assert_eq!(bem!(@modifiers b[..spread, size = { 3 }, { is_open }]), "b--size-3 b--is-open");
    assert_eq!(bem!(@modifiers b[..spread, size = false]), "");
    assert_eq!(bem!(@modifiers b[..spread, { "size" } = m]), "b--size-m");
    assert_eq!(
        bem!(@modifiers b[{ ["size", "x"] }, ..spread, ..[("size", "m")]]),
        "b--x b--size-m"
    );
    assert_eq!(bem!(@modifiers b[a, ..[("a", false)], a]), "b--a");
}

#[test]
fn only_present_items_override() {
    let (spread, no) = ([("size", "s")], false);
    assert_eq!(bem!(@modifiers b[..spread, size = l if no, size = { 1 } if no]), "b--size-s");
    assert_eq!(bem!(@modifiers b[size = l, x if !no else ..spread]), "b--size-l b--x");
    assert_eq!(
        bem!(@modifiers a[size = l], b[..spread], c[size = l]),
        "a--size-l b--size-s c--size-l"
    );
    assert_eq!(bem!(@modifiers b[k = 1, k = 2, ..spread]), "b--k-1 b--k-2 b--size-s");
}

#[test]
fn names_are_compared_as_cleaned() {
    let long = "a b".repeat(40);
    let spread = [(" is  open ", "x"), ("<>", "x"), ("is-open-", "x"), (&*long, "x")];
    let (block, key) = ("b", "is");
    assert_eq!(
        bem!(@modifiers { block }[{ key }-open = y, is, ..spread, { long } = false]),
        "b--is b--is-open-x b--is-open--x"
    );
    assert_eq!(
        bem!(@modifiers b[..spread, { key }-open = y, ..[(&long, false)]]),
        "b--is-open--x b--is-open-y"
    );
    assert_eq!(bem::Naming::STANDARD.block("b").modifiers([("<>", "x")]).to_string(), "b");
}
