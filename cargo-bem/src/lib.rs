//! The `cargo bem` command. This library is for its binary and the fuzzers, and has no stable API.
//!
//! Each step is a function from the values of those before it, and `run` joins them:
//!
//! ```text
//! settings -> build -> files -> read -> outline -> styles -> evidence -> index -> report | find | lsp
//! ```

#![allow(clippy::must_use_candidate, clippy::missing_errors_doc)]

mod address_space;
mod baseline;
mod build;
mod catalog;
mod cli;
mod evidence;
mod files;
mod find;
mod index;
mod lsp;
mod outline;
mod output;
mod place;
mod progress;
mod project;
mod read;
mod report;
mod run;
mod safelist;
mod sass_worker;
mod settings;
mod slip;
mod source;
mod styles;
mod text;
mod threads;
mod uses;
mod workspace;

#[doc(hidden)]
pub mod fuzzing;

pub use run::main;
