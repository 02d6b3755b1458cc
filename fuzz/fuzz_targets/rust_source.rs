//! Reads arbitrary text as a Rust file, and as the body of each view macro.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let views = format!(
        "fn f() {{ view! {{ <p class={text}> }} html! {{ p {{}} {text} }} rsx! {{ {text} }} view! {{ p({text}) }} }}"
    );
    fuzz::read(&[("a.rs", text), ("b.rs", &views)]);
});
