//! Runs the examples in the manual. `syntax.md` is tested as the docs of `bem!`, and
//! `frameworks.md` with the frameworks.

#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}
#[doc = include_str!("../../docs/conventions.md")]
mod conventions {}
#[doc = include_str!("../../docs/runtime.md")]
mod runtime {}
#[doc = include_str!("../../docs/stylesheets.md")]
mod stylesheets {}
#[doc = include_str!("../../docs/javascript.md")]
mod javascript {}
#[doc = include_str!("../../docs/adopting.md")]
mod adopting {}
