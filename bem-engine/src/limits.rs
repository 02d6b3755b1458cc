//! Limits on the size of a call, which keep expansion fast for any input.

/// The most items that one `bem!` call may have, counting modifiers: `card[wide], "row"` has three.
/// More is an error, which keeps expansion fast.
pub const MOST_ITEMS: usize = 1024;
/// The most classes that one call may name more than once under conditions, as `on` is in
/// `card[on if a, on if b]`. Each needs a check at run time, so that it is written only once.
pub const MOST_REPEATS: usize = 4096;
/// The deepest that square brackets may nest in a call or a setting.
pub const DEEPEST_NESTING: usize = 64;
