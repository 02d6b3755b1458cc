//! Cleans run-time text, so that it forms one class and is safe inside an HTML attribute.
//!
//! Cleaning drops forbidden characters at both ends, and replaces each run of them in the middle
//! with one hyphen: `" a <b> c "` becomes `"a-b-c"`.

use crate::scan::{Lanes, all_pass, each, is_all, trimmed, within};
use core::fmt;

/// Returns whether `c` could end a class or the HTML attribute around it, as a space or a quote
/// could. Such characters are removed from run-time values, or replaced by a hyphen.
#[must_use]
#[inline]
pub const fn is_forbidden(c: char) -> bool {
    match c {
        '\0'..=' ' | '"' | '\'' | '<' | '>' | '&' | '`' | '\x7f'..='\u{9f}' => true,
        '!'..='~' => false,
        _ => is_space(c),
    }
}

/// Returns whether `c` is Unicode `White_Space`. `char::is_whitespace` is not `const` on Rust 1.85.
#[inline]
pub(crate) const fn is_space(c: char) -> bool {
    matches!(
        c,
        '\t'..='\r'
            | ' '
            | '\u{85}'
            | '\u{a0}'
            | '\u{1680}'
            | '\u{2000}'..='\u{200a}'
            | '\u{2028}'
            | '\u{2029}'
            | '\u{202f}'
            | '\u{205f}'
            | '\u{3000}'
    )
}

/// Returns `true` only if the text is not empty and has no character that is unsafe in a class,
/// such as a space or a quote. This is a fast path, which may return `false` for safe text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_plainly_clean(bytes: &[u8]) -> bool {
    all_pass(bytes, is_plain)
}

/// Returns whether all eight bytes are surely safe in a class. The others are those below `(`, `<`,
/// `>`, the backtick, DEL, and the first byte of what may be a Unicode space or control.
#[inline(always)]
fn is_plain(lanes: Lanes) -> bool {
    let is_not = |byte: u8, mask: u8| ((lanes ^ each(byte)) & each(mask)) + each(0x7f);
    let ascii = within(lanes, b'(', b'~') & is_not(b'<', 0x7d) & is_not(b'`', 0x7f) & !lanes;
    is_all(ascii) || is_all(ascii | lanes & is_not(0xc2, 0x7f) & is_not(0xe0, 0x7c))
}

/// Makes run-time text safe as one class, so that `" a <b> c "` becomes `a-b-c`. The text may
/// arrive in chunks, and the result goes to `out` in non-empty pieces.
pub(crate) struct Cleaner<'a> {
    out: &'a mut dyn Out,
    /// Whether any text has been written yet. Unsafe characters before that leave no hyphen.
    has_begun: bool,
    /// Whether unsafe characters such as spaces were just skipped, so that a hyphen must replace
    /// them if more text follows.
    needs_hyphen: bool,
}

impl<'a> Cleaner<'a> {
    #[inline]
    pub(crate) fn new(out: &'a mut dyn Out) -> Self {
        Self { out, has_begun: false, needs_hyphen: false }
    }

    pub(crate) fn clean(&mut self, chunk: &str) {
        let mut start = 0;
        for (at, c) in chunk.char_indices().filter(|&(_, c)| is_forbidden(c)) {
            self.put_run(chunk.get(start..at).unwrap_or_default());
            (start, self.needs_hyphen) = (at + c.len_utf8(), self.has_begun);
        }
        self.put_run(chunk.get(start..).unwrap_or_default());
    }

    /// Writes a run of characters that are safe in a class, after a hyphen if unsafe ones were
    /// skipped since the last run.
    fn put_run(&mut self, run: &str) {
        if run.is_empty() {
            return;
        }
        if self.needs_hyphen {
            self.out.put("-");
        }
        (self.has_begun, self.needs_hyphen) = (true, false);
        self.out.put(run);
    }
}

impl fmt::Write for Cleaner<'_> {
    #[inline]
    fn write_str(&mut self, chunk: &str) -> fmt::Result {
        if is_plainly_clean(chunk.as_bytes()) {
            self.put_run(chunk);
        } else {
            self.clean(chunk);
        }
        Ok(())
    }
}

/// Trims the characters that cannot be in a class, such as spaces and quotes, from both ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn trim_forbidden(text: &str) -> &str {
    trimmed(text, is_forbidden)
}

/// Strips `prefix` from trimmed `text`, where a run of characters that cannot be in a class counts
/// as one hyphen. `"a b c"` with the prefix `"a-b"` returns `Some(" c")`. It does not allocate.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn strip_cleaned_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    #[cold]
    fn strip_slowly<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
        prefix.chars().try_fold(text, |rest, c| match rest.trim_start_matches(is_forbidden) {
            after_run if after_run.len() < rest.len() => (c == '-').then_some(after_run),
            _ => rest.strip_prefix(c),
        })
    }

    // Cleaning only adds hyphens, so a mismatch at any other byte is final.
    match text.bytes().zip(prefix.bytes()).find(|(own, wanted)| own != wanted) {
        None => text.get(prefix.len()..),
        Some((_, b'-')) => strip_slowly(text, prefix),
        Some(_) => None,
    }
}

/// A destination for chunks of text, such as a string or a closure. It is used instead of
/// `dyn FnMut`, which would put each closure's code in the binary twice.
pub trait Out {
    fn put(&mut self, text: &str);
}

impl<F: FnMut(&str)> Out for F {
    #[inline]
    fn put(&mut self, text: &str) {
        self(text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forbids_what_the_standard_library_calls_whitespace_or_control() {
        for c in char::MIN..=char::MAX {
            let expected = c.is_whitespace() || c.is_control() || "\"'<>&`".contains(c);
            assert_eq!(is_forbidden(c), expected, "{c:?}");
        }
    }

    #[test]
    fn the_quick_test_misses_no_forbidden_character_at_any_position() {
        for len in 0..20 {
            assert_eq!(is_plainly_clean(&b"a-Z_9".repeat(4)[..len]), len > 0);
            for at in 0..=len {
                for c in ('\0'..='\u{ff}').filter(|&c| is_forbidden(c)) {
                    let mut text = "x".repeat(len);
                    text.insert(at, c);
                    assert!(!is_plainly_clean(text.as_bytes()), "{text:?}");
                }
            }
        }
    }

    #[test]
    fn comparing_agrees_with_cleaning() {
        for raw in ["", " ", "a", " a <b> c ", "a- -b", "é\u{a0}é", "a "] {
            let mut cleaned = alloc::string::String::new();
            Cleaner::new(&mut |piece: &str| cleaned.push_str(piece)).clean(raw);
            let is_same = |text| strip_cleaned_prefix(trim_forbidden(raw), text) == Some("");
            assert!(is_same(&cleaned) && !is_same("a-b") && !is_same("a-"), "{raw:?}");
        }
    }

    #[test]
    fn the_quick_test_passes_accents_but_no_unicode_space() {
        assert!(
            ["café", "größe", "日本語", "тёмная-тема"]
                .map(str::as_bytes)
                .into_iter()
                .all(is_plainly_clean)
        );
        for c in (char::MIN..=char::MAX).filter(|&c| is_forbidden(c)) {
            assert!(!is_plainly_clean(alloc::format!("éé{c}éééé").as_bytes()), "{c:?}");
        }
    }
}
