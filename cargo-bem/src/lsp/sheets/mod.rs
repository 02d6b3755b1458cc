//! Loads the stylesheets of one workspace, with their unsaved edits. Start at [`SheetLoader`] in
//! `loader`, which decides when a load runs. `drafts` decides which text it reads.

mod drafts;
mod loader;

pub use drafts::{Loaded, Order, SheetDraft};
pub use loader::SheetLoader;
