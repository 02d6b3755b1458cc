//! The limits that keep any input quick to handle.

/// Entries and modifiers in one call.
pub const MOST_ITEMS: usize = 1024;
/// Classes that one call names twice, where only run time can tell which to write.
pub const MOST_REPEATS: usize = 4096;
/// Brackets in a call, and blocks in a stylesheet.
pub const DEEPEST_NESTING: usize = 64;
/// Bytes in one stylesheet file.
#[cfg(feature = "css")]
pub const LARGEST_SHEET: u64 = 64 << 20;
