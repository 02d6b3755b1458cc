//! The `cargo bem` command. This library is for its binary and the fuzzers, and has no stable API.
//!
//! Each step is a function from the values of those before it, and `run` joins them:
//!
//! ```text
//! settings -> build -> files -> read -> outline -> styles -> evidence -> index -> report | find | lsp
//! ```

#![allow(clippy::must_use_candidate, clippy::missing_errors_doc)]

mod build;
mod class;
mod ecosystem;
mod evidence;
mod files;
mod index;
mod lsp;
mod outline;
mod process;
mod read;
mod report;
mod run;
mod settings;
mod source;
mod styles;
mod text;

#[doc(hidden)]
pub mod fuzzing;

pub use run::main;
