//! Any text is read as the inside of each view macro, or refused.

#![no_main]

use cargo_bem::fuzzing::{Notes, read_rust};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let source =
        format!("view! {{ <p class={text}> }} html! {{ p {text} }} rsx! {{ {text} }} #[{text}]");
    let mut notes = Notes::default();
    _ = read_rust(&source, &mut notes);
    assert!(
        notes.classes.iter().all(|class| !class.text.is_empty() && class.offset < source.len())
    );
});
