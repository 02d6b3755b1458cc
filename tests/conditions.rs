//! Tests `if` and `else` in a call.

use bem::bem;
use std::borrow::Cow;

#[test]
fn six_conditions_pick_a_literal_even_in_const_fn() {
    const fn class(bits: u8) -> &'static str {
        bem!(@modifiers t[a if bits & 1 > 0, b if bits & 2 > 0, c if bits & 4 > 0, d if bits & 8 > 0, e if bits & 16 > 0, f if bits & 32 > 0])
    }
    for bits in 0..64 {
        let names = ["a", "b", "c", "d", "e", "f"].into_iter().enumerate();
        let expected: Vec<_> = names
            .filter(|(at, _)| bits >> at & 1 > 0)
            .map(|(_, name)| format!("t--{name}"))
            .collect();
        assert_eq!(class(bits), expected.join(" "));
    }
}

#[test]
fn a_chain_takes_its_first_true_arm() {
    let short = |n: u8| bem!(m[low if n < 1 else mid if n < 2 else high]);
    assert_eq!([0, 1, 2].map(short), ["m m--low", "m m--mid", "m m--high"]);

    let long = |n: u8| -> Cow<'static, str> {
        bem!(a if n < 1 else b if n < 2 else c if n < 3 else d if n < 4 else e if n < 5 else f if n < 6 else g if n < 7)
    };
    assert_eq!([0, 3, 6, 7].map(long), ["a", "d", "g", ""]);
}

#[test]
fn an_entrys_condition_covers_its_modifiers() {
    let fixed = |outer, inner| bem!(a[x if inner else y] if outer else b[z if inner]);
    let dynamic = |outer, inner| bem!(a[x if inner else y] if outer else b[z = { inner }]);
    let cases = [
        (true, true, "a a--x"),
        (true, false, "a a--y"),
        (false, true, "b b--z"),
        (false, false, "b"),
    ];
    for (outer, inner, expected) in cases {
        assert_eq!(fixed(outer, inner), expected);
        assert_eq!(dynamic(outer, inner), expected);
    }
}

#[test]
fn a_repeat_is_written_once_whichever_conditions_hold() {
    let fixed = |p, q| bem!("a" if p, "b", "a b" if q);
    let dynamic = |p, q| bem!("a" if p, "b", "a b" if q, {""});
    for (p, q, expected) in
        [(true, true, "a b"), (true, false, "a b"), (false, true, "b a"), (false, false, "b")]
    {
        assert_eq!(fixed(p, q), expected);
        assert_eq!(dynamic(p, q), expected);
    }
    let open = true;
    assert_eq!(bem!(m[open, { open }, open = { open }]), "m m--open");
}

#[test]
fn a_condition_may_hold_commas_angles_and_struct_literals() {
    #[derive(PartialEq)]
    struct Point {
        x: u8,
    }
    trait Pair<A, B> {
        const IS: bool = true;
    }
    impl Pair<u8, fn() -> u8> for Point {}
    let (point, n) = (Point { x: 1 }, 2_u8);
    assert_eq!(
        bem!(@modifiers t[
            a if size_of::<Result<u8, u8>>() > 0,
            b if <Point as Pair<u8, fn() -> u8>>::IS,
            c if point == Point { x: 1 },
            d if n < 3, e if 1 << n > 3,
        ]),
        "t--a t--b t--c t--d t--e"
    );
    assert_eq!(bem!(a if if n > 5 { true } else { n == 0 } else b), "b");
}

#[test]
fn a_fragment_keeps_its_precedence() {
    macro_rules! both {
        ($left:expr, $right:expr, $type:ty) => {
            bem!(on if $left && $right && <$type>::default() == 0 else off)
        };
    }
    let (yes, no) = (true, false);
    assert_eq!(both!(yes || no, no, u8), "off");
}
