//! Reads arbitrary text as a template in each language, and as a `class` value inside a template.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let value = format!("<p class='{text}'>");
    for text in [text, &value] {
        fuzz::read(&["a.html", "a.rs.html", "a.tera"].map(|name| (name, text)));
    }
});
