//! Reads arbitrary text as a script, and as the value that a script assigns to `className`.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    fuzz::read(&[("a.ts", text), ("a.js", &format!("p.className = {text}"))]);
});
