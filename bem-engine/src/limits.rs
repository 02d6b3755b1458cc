//! The limits that keep any input quick to handle.

/// Entries and modifiers in one call.
pub const MOST_ITEMS: usize = 1024;
/// Classes that one call names twice, where only run time can tell which to write.
pub const MOST_REPEATS: usize = 4096;
/// Brackets in a call.
pub const DEEPEST_NESTING: usize = 64;
