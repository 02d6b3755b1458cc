//! What the macros of `bem-classes` do, from tokens to tokens.
//!
//! This API is for `bem-macros` and `cargo-bem` alone, and may change in any release.
//!
//! ```
//! let expansion = bem_engine::call::expand_alone("card[wide]".parse()?);
//! assert_eq!(expansion.to_string(), r#""card card--wide""#);
//! # Ok::<_, proc_macro2::LexError>(())
//! ```

#![allow(clippy::must_use_candidate)]
#![cfg_attr(
    not(all(feature = "css", feature = "reading")),
    allow(dead_code, unused_imports, reason = "some of it serves only the check, or the command")
)]

#[cfg(feature = "proc-macro")]
extern crate proc_macro;

pub mod attribute;
pub mod call;
mod casing;
mod context;
pub mod define;
pub mod derive;
mod emit;
mod errors;
mod fingerprint;
mod home;
mod limits;
mod plan;
#[cfg(feature = "reading")]
pub mod reading;
mod record;
mod scope;
mod settings;
mod shape;
#[cfg_attr(not(feature = "css"), path = "stylesheet/absent.rs")]
mod stylesheet;
mod suggest;
mod syntax;
mod tokens;

pub use context::Root;
