//! Tests `Theme`, which renames and prefixes classes at run time.

use bem::{Naming, Theme, bem};
use std::borrow::Cow;

fn theme() -> Theme {
    Theme::new(Naming::STANDARD)
}

#[test]
fn a_class_rename_beats_a_block_rename_and_the_prefix_comes_last() {
    let theme = theme()
        .prefix("p-")
        .rename_block("nav", "bar")
        .rename_class("nav__x", "one two")
        .rename_class("gone", "");
    assert_eq!(
        theme.apply("nav nav__x gone nav__y--on navy"),
        "p-bar p-one p-two p-bar__y--on p-navy"
    );
}

#[test]
fn block_renames_follow_the_scheme() {
    let naming = Naming::SUIT.with_namespace("ns-").unwrap();
    let suit = Theme::new(naming).rename_block("A", "X").rename_block("A-b", "Y");
    assert_eq!(suit.apply("ns-A-c ns-A-b--on A ns-Ab ns-é"), "ns-X-c ns-Y--on A ns-Ab ns-é");
    assert_eq!(
        Theme::new(Naming::ABEM).prefix("p-").rename_block("m", "x").apply("m-nav -on"),
        "p-m-nav -on"
    );
}

#[test]
fn a_prefix_or_block_name_cannot_add_a_class() {
    assert_eq!(theme().prefix("a \"b-").rename_block("c", "d e").apply("c__f"), "a-b-d-e__f");
}

#[test]
fn the_inner_theme_wins() {
    let outer =
        theme().prefix("o-").rename_classes([("a", "outer"), ("b", "kept")]).drop_unmapped();
    assert_eq!(
        outer.clone().merge(theme().rename_class("a", "inner")).apply("a b c"),
        "o-inner o-kept"
    );
    assert_eq!(outer.merge(theme().prefix("")).apply("a"), "outer");
}

#[test]
fn apply_takes_any_result_and_borrows_what_it_keeps() {
    let (theme, on) = (theme().rename_block("x", "y"), true);
    assert!(matches!(theme.apply(bem!(a[{ on }])), Cow::Borrowed("a a--on")));
    let owned = bem!(x[k = { 1 }]);
    assert_eq!(theme.apply(&owned), "y y--k-1");
    assert_eq!(theme.apply(Naming::STANDARD.block("x")), "y");
}
