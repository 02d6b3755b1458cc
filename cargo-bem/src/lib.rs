//! The `cargo bem` command. This library is for its binary and its fuzzer, and has no stable API.

#![allow(clippy::must_use_candidate, clippy::missing_errors_doc)]

mod audit;
mod baseline;
mod build;
mod cli;
mod evidence;
mod project;
mod report;
mod run;
mod safelist;
mod scan;

pub use run::main;

/// The readers of source text, for the fuzzers.
#[doc(hidden)]
pub mod fuzzing {
    pub use crate::scan::{Notes, read_rust, read_template};
}
