//! Loads the stylesheets of one workspace. `loader` decides when a load runs, and `drafts` decides
//! which text it reads.

mod drafts;
mod loader;

pub use drafts::{Loaded, Order, SheetDraft};
pub use loader::SheetLoader;
