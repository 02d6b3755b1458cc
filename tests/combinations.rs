//! Two entries in one call give what each gives alone, though they share literals and a cache.

use bem::bem;

#[derive(Clone, Copy, bem::Value)]
enum Size {
    Small,
    #[bem(skip)]
    Normal,
}

/// Checks each entry before each other one.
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
        // An entry's repeat is written once.
        assert!(is_same || joined == expected, "{call}: {joined:?} is not {expected:?}");
        assert_eq!(bem!(@display $($first)*, $($second)*).to_string(), joined, "{call}");
    }};
}

#[test]
fn every_pair_of_entries() {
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
