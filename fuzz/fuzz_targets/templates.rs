//! Any text is read as a template of each language, and as the value of a `class` in one.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let value = format!("<p class='{text}'>");
    for text in [text, &value] {
        fuzz::read(&["a.html", "a.rs.html", "a.tera"].map(|name| (name, text)));
    }
});
