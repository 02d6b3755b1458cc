//! The quick way of writing a call gives what the interpreter gives.

use bem::bem;

#[derive(Clone, Copy, bem::Value)]
enum Size {
    Small,
    #[bem(skip)]
    Normal,
}

/// Checks each entry before each other one. An empty spread sends a call to the interpreter.
macro_rules! check_pairs {
    ($all:tt) => { check_pairs!(@each $all $all) };
    (@each [$($first:tt)*] $all:tt) => { $(check_pairs!(@with $first $all);)* };
    (@with $first:tt [$($second:tt)*]) => { $(check_pairs!(@one $first $second);)* };
    (@one ($($first:tt)*) ($($second:tt)*)) => {{
        let none: [(&str, bool); 0] = [];
        let interpreted = bem!($($first)*, $($second)*, {""}[..none]);
        let call = stringify!($($first)*, $($second)*);
        assert_eq!(bem!($($first)*, $($second)*), interpreted, "{call}");
        assert_eq!(bem!(@display $($first)*, $($second)*).to_string(), interpreted, "{call}");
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
