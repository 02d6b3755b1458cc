//! Real crates, built by real Cargo.

mod definitions;
mod lints;
mod project;
mod strict;
