//! The connection to one editor. Start at [`Session`] in `state`. Each other file adds its methods
//! for one phase of the main loop: `changes` applies edits, `publishing` sends diagnostics, and
//! `answers` responds to requests.

mod answers;
mod changes;
mod publishing;
mod state;

pub use state::{Analyses, Session};
