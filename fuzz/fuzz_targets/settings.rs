//! Any tokens as a definition, or as the attribute's arguments, give valid items.

#![no_main]

use engine::{assert_items_are_sound, expand_attribute, expand_define, lex};
use proc_macro2::TokenStream;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A fuzzer has no business opening the files that it makes up.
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
