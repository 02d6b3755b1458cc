//! Tests that two entries produce the same classes in one call as in two, although in one call
//! they share literals and a cache.

use bem::bem;

#[derive(Clone, Copy, bem::Value)]
enum Size {
    Small,
    #[bem(skip)]
    Normal,
}

/// Checks every ordered pair of the listed entries.
macro_rules! check_pairs {
    ($all:tt) => { check_pairs!(@each $all $all) };
    (@each [$($first:tt)*] $all:tt) => { $(check_pairs!(@with $first $all);)* };
    (@with $first:tt [$($second:tt)*]) => { $(check_pairs!(@one $first $second);)* };
    (@one ($($first:tt)*) ($($second:tt)*)) => {{
        let (first, second) = (bem!($($first)*), bem!($($second)*));
        let apart = format!("{first} {second}");
        let is_same = stringify!($($first)*) == stringify!($($second)*);
        let expected = apart.trim();
        let call = stringify!($($first)*, $($second)*);
        let joined = bem!($($first)*, $($second)*);
        // An entry paired with itself differs, because repeated classes are written once.
        assert!(is_same || joined == expected, "{call}: {joined:?} is not {expected:?}");
        assert_eq!(bem!(@display $($first)*, $($second)*).to_string(), joined, "{call}");
    }};
}

#[test]
fn every_pair_of_entries_gives_the_classes_of_both() {
    for (text, size) in [("t", Size::Small), ("", Size::Normal), (" u v ", Size::Small)] {
        for on in [true, false] {
            check_pairs!([
                (a[fixed])
                ("b c" if on else d if text.is_empty() else e)
                ({ text })
                ({ text } if on)
                (f[k = { text }, { size }, last])
                (g[{ on }, k = { text } if !on, x if on])
                (h::i - { text } if on)
                (j[n = { i64::MIN }, k = x - { size }])
            ]);
        }
    }
}
