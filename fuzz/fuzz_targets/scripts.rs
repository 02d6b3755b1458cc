//! Any text is read as a script, and as the value that one gives to `className`.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    fuzz::read(&[("a.ts", text), ("a.js", &format!("p.className = {text}"))]);
});
