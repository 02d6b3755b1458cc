//! Tests the modes `@modifiers`, `@selector` and `@display`.

use bem::bem;
use std::fmt::{self, Write};

#[test]
fn modifiers_leaves_out_only_the_bases() {
    assert_eq!(bem!(@modifiers a, b[x], "plain"), "b--x plain");
    assert_eq!(bem!(@modifiers a[k = { "" }, j = { "v" }], { "m" }), "a--j-v m");
}

#[test]
fn selectors_escape_as_css_escape_does() {
    let cases = [
        ("-", r".\-"),
        ("-1", r".-\31 "),
        ("--1", ".--1"),
        ("9a", r".\39 a"),
        ("é_.%", r".é_\.\%"),
        ("a\u{1}\u{7f}", r".a\1 \7f "),
        ("\0", ".\u{fffd}"),
        ("a \n -", r".a.\-"),
        ("", ""),
    ];
    for (classes, selector) in cases {
        assert_eq!(bem!(@selector { classes }), selector);
    }
    assert_eq!(bem!(@selector "-1 9a", b[w = "1/2"]), r".-\31 .\39 a.b.b--w-1\/2");
    let on = true;
    assert_eq!(bem!(@selector b[x = 1.5 if on]), r".b.b--x-1\.5");
    assert_eq!(bem!(@selector 1[{ on }]), r".\31 .\31 --on");
}

#[test]
fn display_borrows_temporaries_in_place() {
    let (text, on) = ("v", true);
    let shown =
        format!("{}", bem!(@display b[k = { text.to_uppercase().as_str() } if on, n = { 1 + 1 }]));
    assert_eq!(shown, "b b--k-V b--n-2");
}

#[test]
fn display_passes_on_a_writers_error() {
    struct Full;
    impl Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    assert!(write!(Full, "{}", bem!(@display b[{ "v" }])).is_err());
    assert!(write!(Full, "{}", bem!(@display b[{ 1 }])).is_err());
}

#[test]
fn selectors_escape_each_ascii_character_in_any_position() {
    for c in '!'..='~' {
        let is_plain = c.is_ascii_alphanumeric() || c == '-' || c == '_';
        for (before, after) in [(1, 0), (1, 1), (2, 3), (7, 0), (8, 9)] {
            let (before, after) = ("x".repeat(before), "y".repeat(after));
            let (class, escape) = (format!("{before}{c}{after}"), if is_plain { "" } else { r"\" });
            assert_eq!(bem!(@selector { class }), format!(".{before}{escape}{c}{after}"));
        }
    }
}
