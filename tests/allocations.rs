//! Counts the heap allocations of each kind of call.

use bem::{Naming, Theme, bem};
use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Write;
use std::hint::black_box;

#[derive(Clone, Copy, bem::Value)]
enum Size {
    Small,
    Large,
}

#[derive(Clone, Copy, bem::Value)]
enum Tone {
    Calm,
    Loud,
}

fn allocations<T>(work: impl FnOnce() -> T) -> u64 {
    allocation_counter::measure(|| drop(black_box(work()))).count_total
}

#[test]
fn literals_and_tables_allocate_nothing() {
    let on = black_box(true);
    assert_eq!(allocations(|| (bem!(a[b]), bem!(a[b if on, c if !on]))), 0);
}

#[test]
fn enums_and_bools_allocate_nothing_once_cached() {
    let class = |size: Size, tone: Option<Tone>, on: bool, mix: &str| bem!(b[size = { size }, { tone }, { on }, x if on], { mix }, b::{ size });
    for warm in [false, true] {
        for (size, tone, on) in [(Size::Small, None, true), (Size::Large, Some(Tone::Calm), false)]
        {
            assert_eq!(allocations(|| class(size, tone, on, " ")) == 0, warm);
            assert!(matches!(class(size, tone, on, ""), Cow::Borrowed(_)));
        }
    }
    assert_eq!(
        class(Size::Large, Some(Tone::Loud), true, ""),
        "b b--size-large b--loud b--on b--x b__large"
    );
}

#[test]
fn a_call_caches_up_to_1024_combinations() {
    let bit = |bits: u16, at: u8| bits >> at & 1 == 1;
    for n in 0..1024 {
        let class = bem!(@modifiers t[0 if bit(n, 0), 1 if bit(n, 1), 2 if bit(n, 2), 3 if bit(n, 3), 4 if bit(n, 4), 5 if bit(n, 5), 6 if bit(n, 6), 7 if bit(n, 7), 8 if bit(n, 8), 9 = { bit(n, 9) }]);
        let expected: Vec<_> =
            (0..10).filter(|&at| bit(n, at)).map(|at| format!("t--{at}")).collect();
        assert!(matches!(class, Cow::Borrowed(class) if class == expected.join(" ")));
    }
    let (o, on) = (Some(true), true);
    let beyond =
        || bem!(t[a = { o }, b = { o }, c = { o }, d = { o }, e = { o }, f = { o }, { on }]);
    assert_eq!(allocations(beyond), 1);
    assert_eq!(beyond(), "t t--a t--b t--c t--d t--e t--f t--on");
}

#[test]
fn a_full_cache_holds_its_text_and_a_fixed_table() {
    let mut text = 0;
    let held = allocation_counter::measure(|| {
        for bits in 0..1024_u16 {
            let [b0, b1, b2, b3, b4, b5, b6, b7, b8, b9] =
                std::array::from_fn(|at| bits >> at & 1 == 1);
            text += bem!(full[{b0}, {b1}, {b2}, {b3}, {b4}, {b5}, {b6}, {b7}, {b8}, {b9}]).len();
        }
    });
    let table = usize::try_from(held.bytes_current).unwrap() - text;
    assert!((1024..=24_872).contains(&table), "{table}");
}

#[test]
fn the_cache_is_right_under_threads_and_in_generic_functions() {
    fn class(first: impl bem::Value, second: impl bem::Value) -> &'static str {
        match bem!(@modifiers b[x = { first }, y = { second }]) {
            Cow::Borrowed(class) => class,
            Cow::Owned(class) => panic!("{class:?} was not cached"),
        }
    }
    let start = std::sync::Barrier::new(8);
    std::thread::scope(|threads| {
        for _ in 0..8 {
            threads.spawn(|| {
                start.wait();
                assert_eq!(class(Size::Small, Tone::Loud), "b--x-small b--y-loud");
                assert_eq!(class(Tone::Calm, Size::Large), "b--x-calm b--y-large");
                assert_eq!(class(false, true), "b--y");
                assert_eq!(class(None::<Size>, Some(Size::Small)), "b--y-small");
                assert_eq!(allocations(|| class(false, true)), 0);
            });
        }
    });
}

#[test]
fn calls_that_differ_only_in_what_they_skip_do_not_share_results() {
    let (on, size) = (true, Size::Small);
    assert_eq!(bem!(b[k = { size } if on]), "b b--k-small");
    assert_eq!(bem!(b[k = false if on else k = { size }]), "b");
    assert_eq!(bem!(b[k = { size } if !on]), "b");
    assert_eq!(bem!("" if !on, b[k = { size }]), "b b--k-small");
    assert_eq!(bem!(@selector b[k = { size } if !on]), ".b");
}

#[test]
fn free_text_is_one_allocation_from_the_first_call() {
    let (on, long) = (true, "a b".repeat(400));
    for text in ["large", "needs <cleaning>", "größe", &long] {
        assert_eq!(allocations(|| bem!(b[k = { text }, on if on])), 1);
        assert_eq!(allocations(|| bem!(b[{ on }, size = { Size::Small }], { text })), 1);
        assert_eq!(allocations(|| bem!({ text }::e[k = { [text; 3] }, n = { 1.5e200 }])), 1);
        assert_eq!(allocations(|| bem!(@selector b[k = { format_args!("{text}!") }])), 1);
    }
}

#[test]
fn display_allocates_nothing() {
    let map: HashMap<_, _> = (0..20).map(|n| (n.to_string(), n)).collect();
    let (mut page, builder) = (String::with_capacity(4096), Naming::STANDARD.block("x").mix("y"));
    for text in ["large", "needs <cleaning>"] {
        assert_eq!(allocations(|| write!(page, "{}", bem!(@display b[k = { text }], { text }))), 0);
        assert_eq!(
            allocations(|| write!(
                page,
                "{}",
                bem!(@display { text }[n = { 1 }, ..map], { builder })
            )),
            0
        );
    }
    assert!(page.ends_with("needs-cleaning--9-9 x y"));
}

#[test]
fn a_theme_that_changes_nothing_allocates_nothing() {
    let theme = Theme::new(Naming::STANDARD).rename_block("a", "b").rename_class("c", "c");
    assert_eq!(allocations(|| theme.apply("c d__a a-b")), 0);
}

#[test]
fn the_longest_numbers_and_words_take_one_allocation() {
    let long = "a b".repeat(100);
    for float in [f64::MAX, -f64::MIN_POSITIVE, -5e-324, -1.234_567_890_123_456_7e-4, -9.9e19] {
        assert_eq!(allocations(|| bem!(a[k = { float }])), 1, "{float}");
    }
    assert_eq!(allocations(|| bem!(a[k = { i64::MIN }, j = { i128::MIN }])), 1);
    assert_eq!(allocations(|| bem!({ long }[a, k = { format_args!("{long}") }])), 1);
    assert_eq!(allocations(|| bem!(@selector a[k = { "1/2:3" }, ..[(&long, &long)]])), 1);
}
