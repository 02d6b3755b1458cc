//! Any text is read as a template, and each class is one word that lies inside it.

#![no_main]

use cargo_bem::fuzzing::{Notes, read_template};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for text in [text, &format!("<p class='{text}'>")] {
        let mut notes = Notes::default();
        read_template(text, &mut notes);
        for class in notes.classes {
            assert_eq!(class.text.split_ascii_whitespace().count(), 1);
            assert_eq!(text[class.offset..].chars().next(), class.text.chars().next());
        }
    }
});
