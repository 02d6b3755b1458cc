//! Small helpers for wording, which all messages share.

const MOST_LISTED: usize = 5;

/// Escapes control characters, so that a name from a user's file cannot end a line or steer a
/// terminal.
pub fn printable(text: &str) -> String {
    let escaped = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    if text.contains(char::is_control) { text.chars().map(escaped).collect() } else { text.into() }
}

/// Returns a number with the right form of its noun, such as `1 file` or `3 files`.
pub fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// Lists the first few items and counts the rest, as in `a, b, c, d, e and 4 more`.
pub fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MOST_LISTED);
    let listed = printable(&items.take(MOST_LISTED).collect::<Vec<_>>().join(", "));
    if more == 0 { listed } else { format!("{listed} and {more} more") }
}
