//! Checks that run-time text is cleaned as a simple reference implementation cleans it, in every
//! way that a call can receive it.

#![no_main]

use bem::bem;

libfuzzer_sys::fuzz_target!(|halves: (&str, &str)| {
    let (left, right) = halves;
    let text = [left, right].concat();
    let is_forbidden = |c: char| c.is_whitespace() || c.is_control() || "\"'<>&`".contains(c);
    let word = text.split(is_forbidden).filter(|run| !run.is_empty()).collect::<Vec<_>>().join("-");
    let expected = if word.is_empty() { "b".into() } else { format!("b b--k-{word}") };
    assert_eq!(bem!(b[k = { text }]), expected);
    assert_eq!(bem!(b[k = { format_args!("{left}{right}") }]), expected);
    assert_eq!(bem!(@display b[..[("k", &text)]]).to_string(), expected);
    assert_eq!(bem!(@naming).block("b").modifier("k", &text).to_string(), expected);
    assert_eq!(bem!(b[..[(&text, true)], { word } = false]), "b");
    assert_eq!(bem!({ text }), text.trim());
});
