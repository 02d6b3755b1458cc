//! Wildcards, and keeping messages short.

/// The most characters in a message.
pub const LONGEST_MESSAGE: usize = 300;

/// Whether `text` is `pattern`, with any text for each `*`.
pub fn matches(pattern: &str, text: &str) -> bool {
    let Some((head, tail)) = pattern.split_once('*') else { return pattern == text };
    let (middle, tail) = tail.rsplit_once('*').unwrap_or(("", tail));
    let between = text.strip_prefix(head).and_then(|rest| rest.strip_suffix(tail));
    between
        .and_then(|between| {
            middle.split('*').try_fold(between, |rest, piece| Some(rest.split_once(piece)?.1))
        })
        .is_some()
}

/// `text` in at most `most` characters, with its middle left out.
pub fn shorten(text: &str, most: usize) -> String {
    let len = text.chars().count();
    if len <= most {
        return text.into();
    }
    let head = most.saturating_sub(1) / 3;
    let tail = most.saturating_sub(1) - head;
    text.chars().take(head).chain(['…']).chain(text.chars().skip(len - tail)).collect()
}
