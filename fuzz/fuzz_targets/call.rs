//! Checks that a `bem!` call with arbitrary tokens expands to valid Rust.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(call) = text.parse() else { return };
    engine::assert_call_is_sound(&engine::lex(""), &call);
    engine::assert_call_is_sound(&engine::lex(r#"[naming = abem] ("block")"#), &call);
});
