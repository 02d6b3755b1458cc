//! Class names: the use of one, a catalog in which to look one up, and typos of one.

mod catalog;
mod typo;
mod uses;

pub use bem_engine::reading::Role;
pub use catalog::{Catalog, Match, Named};
pub use typo::{Confidence, Typo, TypoIndex};
pub use uses::{CallDetails, DefinitionId, Use};
