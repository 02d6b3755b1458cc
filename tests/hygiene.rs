//! Tests that generated code depends on no name that the caller can shadow, and raises no lint.

#![no_implicit_prelude]
#![deny(unused, unused_braces, unused_qualifications, clippy::nursery)]

#[allow(dead_code, unused_macros, non_upper_case_globals, non_camel_case_types)]
mod shadows {
    pub struct String;
    pub struct Some;
    pub struct None;
    pub struct Option;
    pub struct Cow;
    pub struct usize;
    pub struct str;
    pub mod core {}
    pub mod std {}
    pub mod bem_runtime {}
    pub const CACHE: u8 = 7;
    pub const words: u8 = 1;
    pub const list: u8 = 1;
    pub const classes: u8 = 1;
}

#[allow(clippy::wildcard_imports)]
use shadows::*;

#[allow(unused_macros)]
macro_rules! format {
    () => {};
}

::bem::define!(acme, namespace = "a-");
::bem::define!(never_used);
acme!(@block card);
acme!(@block never_called);

#[derive(::bem::Value)]
enum Size {
    Small,
}

#[derive(::bem::Modifiers)]
struct Look {
    size: Size,
}

#[test]
fn every_path_works_among_shadowed_names() {
    let (__bem_arm_0, __bem_classes, text) = (true, "v", &&"t");
    ::std::assert_eq!(acme!(b[x if { __bem_arm_0 }, y if !__bem_arm_0]), "a-b a-b--x");
    ::std::assert_eq!(
        card!([k = { __bem_classes } if __bem_arm_0, n = { CACHE }, { &Size::Small }, ..Look { size: Size::Small }], { *text }),
        "a-card a-card--k-v a-card--n-7 a-card--small a-card--size-small t"
    );
    ::std::assert_eq!(acme!(@naming).block("b").modifier_value("k"), ::std::option::Option::None);
}
