//! The implementation of the `bem-classes` macros, as ordinary functions from tokens to tokens.
//!
//! Start at [`call`], which takes a call of `bem!` through the private modules `syntax`, `plan`,
//! `stylesheet` and `emit`. The other macros are in [`define`], [`attribute`] and [`mod@derive`].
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
mod definition_site;
pub mod derive;
mod emit;
mod errors;
mod fingerprint;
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
