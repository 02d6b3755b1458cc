//! The types that describe class names, which several steps of the pipeline share.
//!
//! A [`Use`] is a class in the code. A [`Catalog`] finds the rules for a class, and a [`TypoIndex`]
//! finds the names that a class may be a typo of.

mod catalog;
mod typo;
mod uses;

pub use bem_engine::reading::Role;
pub use bem_sheets::Named;
pub use catalog::Catalog;
pub use typo::{Confidence, Typo, TypoIndex};
pub use uses::{CallDetails, DefinitionId, Producer, TypedName, Use};
