//! Snapshots of each form of generated code.

use engine::{bem, bem_with, lex};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

fn items(expansion: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(without_fingerprints(expansion)).unwrap())
}

/// Replaces each fingerprint with `HASH`, because fingerprints may differ between compilers.
fn without_fingerprints(expansion: TokenStream) -> TokenStream {
    let masked = |tree| -> TokenTree {
        match tree {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), without_fingerprints(group.stream())).into()
            }
            number if number.to_string().parse::<u64>().is_ok_and(|number| number > 1 << 32) => {
                Ident::new("HASH", number.span()).into()
            }
            other => other,
        }
    };
    expansion.into_iter().map(masked).collect()
}

fn expression(expansion: &TokenStream) -> String {
    items(lex(&format!("fn call() {{ {expansion} }}")))
}

/// Masks the hash in a defined macro's hidden name, which may differ between compilers.
fn without_hash(text: &str) -> String {
    let (_, after) = text.split_once("__bem_ui_").unwrap();
    text.replace(&after[..16], "HASH")
}

macro_rules! snapshots {
    ($($name:ident: $text:expr,)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!($text);
        }
    )*};
}

snapshots! {
    literal: expression(&bem("card::title[big, size=large], \"u-x\"")),
    table: expression(&bem("tab[active if on, low if n < 2 else high if n > 8]")),
    cached: expression(&bem("button[size={size}, {busy}]")),
    text_and_mix: expression(&bem("button[primary, size={text}, busy if busy], {class}, \"u-x\"")),
    guarded: expression(&bem("button[size={size} if sized] if shown")),
    word_and_spread: expression(&bem("grid::col-{n}[..look]")),
    otherwise: expression(&bem("tab[{tone} if on else idle]")),
    repeated: expression(&bem("tab[on if a, on={b}]")),
    overriding: expression(&bem("menu[size=small, ..look, wide=false]")),
    display: expression(&bem("@display button[size={text}]")),
    selector_as_string: expression(&bem_with("dynamic = string", "@selector button[size={text}]")),
    without_the_wrapper: expression(&engine::bem_alone("button[{busy}]")),
    naming: expression(&bem_with("naming = suit", "@naming")),
    mistakes: expression(&bem("card__title[size={p.}, wide tall]")),
    define: without_hash(&items(engine::expand_define(&lex("#[doc = \"Ours.\"] pub ui, naming = origin")))),
    attribute: items(engine::expand_attribute(lex(""), lex("fn Card() { view!(bem!(self::title), bem!(other)) }"))),
    derive_value: items(engine::derive_value(lex("enum Size { ExtraLarge, #[bem(skip)] Normal }"))),
    derive_modifiers: items(engine::derive_modifiers(lex("struct Look<T> { is_open: bool, size: T }"))),
}
