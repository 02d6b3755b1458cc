//! Tests that write small projects to disk and build them with Cargo.

mod definitions;
mod lints;
mod project;
mod setup;
mod strict;
