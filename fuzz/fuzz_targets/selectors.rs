//! Any text is walked to its end, and `@selector` escapes what the walk reads back.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some(classes) = engine::classes_in_css(text) {
        assert!(classes.iter().all(|class| !class.is_empty()));
    }
    let rule = format!("{} {{}}", bem::bem!(@selector { text }));
    let expected: Vec<_> =
        text.trim().split_ascii_whitespace().map(|class| class.replace('\0', "\u{fffd}")).collect();
    assert_eq!(engine::classes_in_css(&rule), Some(expected));
});
