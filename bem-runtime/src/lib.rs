//! The run-time half of `bem!`: naming rules, a class builder and themes.
//!
//! Most programs depend on `bem-classes`, which re-exports all of this beside the macros. The
//! examples therefore import from its library, `bem`. This crate is `no_std` with `alloc`. Its
//! default feature `std` adds the cache behind `Cow::Borrowed` results, and spreads of a `HashMap`.
//!
//! ```
//! use bem::Naming;
//!
//! let title = Naming::STANDARD.block("card").element("title").modifier("big", true);
//! assert_eq!(title.to_string(), "card__title card__title--big");
//! ```
//!
//! To read the source, start at `naming.rs` for the public API, at `call/mod.rs` for the code that
//! a `bem!` call expands to, or at `strict/mod.rs` for the compile-time check of derived types.

#![no_std]
#![expect(clippy::inline_always, reason = "a call's parts must melt into one function to be quick")]
#![cfg_attr(
    not(feature = "std"),
    allow(dead_code, reason = "some of it serves only the cache and `HashMap`")
)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod containers;

mod builder;
mod call;
mod case;
mod choices;
mod clean;
mod mix;
mod modifiers;
mod naming;
mod near;
mod parse;
mod probe;
mod scan;
mod selector;
mod strict;
mod text;
mod theme;
mod type_report;
mod value;

pub use builder::Builder;
pub use modifiers::{ModifierList, Modifiers};
pub use naming::{Naming, NamingError};
pub use parse::{ParseError, ParsedClass};
pub use theme::Theme;
pub use value::{Value, Words};

/// The items that macro expansions and the other `bem` crates use. They may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::__hold as hold;
    pub use crate::call::overrides::{LaterWins, Led, Named, Spread};
    pub use crate::call::part::{Either, Plain};
    pub use crate::call::repeats::{Once, Repeats};
    pub use crate::call::values::{bare, keyed};
    pub use crate::call::words::{Detached, needs, word};
    pub use crate::call::{classes, display, selector, selector_string, string};
    pub use crate::case::{Atomic, Camel, Kebab, Pascal, Preserve, Snake};
    pub use crate::case::{Case, Spellings};
    pub use crate::choices::Choices;
    pub use crate::clean::is_forbidden;
    pub use crate::modifiers::{Field, Fields, Order, add_choice, any_name, give_field};
    pub use crate::naming::Rules;
    pub use crate::near::nearest;
    pub use crate::probe::{Open, Probe, probe};
    pub use crate::selector::to_selector;
    pub use crate::text::Raw;
    pub use crate::value::{Item, give_variant};
    pub use crate::{ModifierList, Modifiers, Naming, Value, Words};
    pub use alloc::borrow::Cow;
    pub use core::ops::{Fn, FnMut};
    pub use core::option::Option::{None, Some};
    pub use core::primitive::{bool, usize};

    /// The compile-time check that `strict = true` adds to a call: every class that an enum, a bool
    /// or a spread can produce must have a rule in the stylesheets.
    pub mod strict {
        pub use crate::strict::*;
    }

    /// The items that make the compiler print the type of each run-time value in a warning, from
    /// which `cargo bem` learns the classes that a call can produce.
    pub mod type_report {
        pub use crate::type_report::*;
        pub use core::mem::forget;
    }
}

/// Borrows a user's expression in the expansion of a call that has an error. The compiler parses
/// each macro invocation separately, so a half-typed expression does not hide the call's other
/// errors.
#[doc(hidden)]
#[macro_export]
macro_rules! __hold {
    ($expression:tt) => {
        &$expression
    };
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
