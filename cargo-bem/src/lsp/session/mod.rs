//! The connection to one editor. `state` defines the [`Session`], and each other file adds its
//! methods for one phase of the main loop: `changes`, then `publishing`, and then `answers`.

mod answers;
mod changes;
mod publishing;
mod state;

pub use state::{Analyses, Session};
