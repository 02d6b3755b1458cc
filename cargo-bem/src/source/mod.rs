//! The text of a file, a span of bytes in that text, and whose code the text is.

mod file;
mod provenance;
mod span;

pub use file::{LONGEST_LINE, Position, Source, SourceId, Unit, boundary_from};
pub use provenance::Provenance;
pub use span::Span;
