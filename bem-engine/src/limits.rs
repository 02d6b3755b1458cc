//! Limits on the size of a call, which keep expansion fast for any input.

/// The most entries and modifiers that one call may have in total.
pub const MOST_ITEMS: usize = 1024;
/// The most classes that one call may repeat under conditions. Each of them needs a check at run
/// time, so that it is written only once.
pub const MOST_REPEATS: usize = 4096;
/// The deepest that square brackets may nest in a call or a setting.
pub const DEEPEST_NESTING: usize = 64;
