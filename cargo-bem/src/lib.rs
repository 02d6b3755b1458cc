//! The `cargo bem` command. This library exists for its binary and the fuzzers, and has no stable
//! API.
//!
//! The modules form a pipeline, which `run` drives. Each step is a function of the earlier steps'
//! results:
//!
//! ```text
//! settings -> build -> files -> read -> outline -> styles -> evidence -> index -> report | find | lsp
//! ```
//!
//! The other modules are shared by the steps: `source` and `text` hold text and its spans, `class`
//! holds class names, `ecosystem` holds facts about other software, and `process` holds threads and
//! output.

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
