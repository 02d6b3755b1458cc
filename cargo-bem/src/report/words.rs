//! Small pieces of wording that every message shares.

const MOST_LISTED: usize = 5;

/// A name from a user's file, which must not end a line or steer a terminal.
pub fn printable(text: &str) -> String {
    let escaped = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    if text.contains(char::is_control) { text.chars().map(escaped).collect() } else { text.into() }
}

pub fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// The first few, and how many more there are.
pub fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MOST_LISTED);
    let listed = printable(&items.take(MOST_LISTED).collect::<Vec<_>>().join(", "));
    if more == 0 { listed } else { format!("{listed} and {more} more") }
}
