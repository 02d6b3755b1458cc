//! Finds the macros that may produce classes: `bem!`, the macros that `define!` and `@block`
//! generate, and the project's own `macro_rules!` that call any of them.
//!
//! Start at `table`, which holds the data. `declare` fills the table from the project's source, and
//! `resolve` looks up which macro a call refers to.

mod declare;
mod resolve;
mod table;

pub use table::{MacroRules, Macros, Meaning};
