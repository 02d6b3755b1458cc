//! A crate without `std`, which `.ci/package` builds to check that the library does not need it.

#![cfg_attr(not(test), no_std)]

extern crate alloc;

use alloc::borrow::Cow;

#[derive(bem::Value)]
pub enum Size {
    Small,
}

#[derive(bem::Modifiers)]
pub struct Look {
    pub on: bool,
}

pub fn classes(size: Size, look: Look) -> [Cow<'static, str>; 2] {
    let theme = bem::Theme::new(bem::bem!(@naming)).rename_block("b", "c");
    [bem::bem!(a[{ size }]), theme.apply(bem::bem!(b[..look]))]
}

#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[test]
fn gives_the_same_classes() {
    assert_eq!(classes(Size::Small, Look { on: true }), ["a a--small", "c c--on"]);
}
