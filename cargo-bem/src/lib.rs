//! The `cargo bem` command. This library is for its binary, tests and fuzzers, and has no stable API.
//!
//! Each step is a function from the values of those before it, and `run` joins them:
//!
//! ```text
//! cli, workspace, settings -> build -> files -> styles -> read, evidence -> audit -> report
//! ```

#![allow(clippy::must_use_candidate, clippy::missing_errors_doc)]

mod audit;
mod baseline;
mod build;
mod cli;
mod evidence;
mod files;
mod read;
mod report;
mod run;
mod safelist;
mod settings;
mod source;
mod styles;
mod text;
mod workspace;

pub use run::main;

#[doc(hidden)]
pub use run::classes_in;
