//! Checks that `define!` and `#[block]` expand to valid items for arbitrary arguments.

#![no_main]

use engine::{assert_items_are_sound, expand_attribute, expand_define, lex};
use proc_macro2::TokenStream;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Skip the `stylesheet` setting, so that the fuzzer never opens a path that it made up.
    if text.contains("stylesheet") {
        return;
    }
    let Ok(tokens) = text.parse::<TokenStream>() else { return };
    let after_a_name = lex("ui,").into_iter().chain(tokens.clone()).collect();
    assert_items_are_sound(&tokens, &expand_define(&tokens));
    assert_items_are_sound(&tokens, &expand_define(&after_a_name));
    assert_items_are_sound(
        &tokens,
        &expand_attribute(tokens.clone(), lex("fn a() { bem!(self) }")),
    );
});
