//! Keeps run-time text to one class that is safe inside an attribute.

use alloc::string::String;
use core::fmt::{self, Display, Write};

/// Whether `c` could end a class or the attribute around it.
#[must_use]
pub const fn is_forbidden(c: char) -> bool {
    // `char::is_control` is not `const`.
    let is_control = matches!(c, '\0'..='\x1f' | '\x7f'..='\u{9f}');
    is_control || is_space(c) || matches!(c, '"' | '\'' | '<' | '>' | '&' | '`')
}

/// Unicode's `White_Space`, as `char::is_whitespace` is not `const` on Rust 1.85.
const fn is_space(c: char) -> bool {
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

/// A quick test that cleaning would leave `text` alone. It may say no to text that is clean.
///
/// It reads whole words, which may overlap, as a loop over bytes mispredicts its end.
#[inline(always)]
#[expect(clippy::inline_always, reason = "a call costs as much as the test")]
pub(crate) fn is_plainly_clean(text: &str) -> bool {
    let bytes = text.as_bytes();
    let word = if let Some(&last) = bytes.last_chunk() {
        let mut rest = bytes;
        while let Some((&first, after @ [_, ..])) = rest.split_first_chunk() {
            if !is_plain_word(first) {
                return false;
            }
            rest = after;
        }
        last
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from(u32::from_le_bytes(first)) << 32 | u64::from(u32::from_le_bytes(last)))
            .to_le_bytes()
    } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
        [first, bytes[bytes.len() / 2], last, b'a', b'a', b'a', b'a', b'a']
    } else {
        return true;
    };
    is_plain_word(word)
}

/// Whether each byte is from `(` to `~`, and none of `<`, `>` and a backtick.
#[inline]
fn is_plain_word(bytes: [u8; 8]) -> bool {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let word = u64::from_le_bytes(bytes);
    // Each sets a byte's top bit if the byte is out of bounds, or if one before it is.
    let is_low = word.wrapping_sub(each(b'('));
    let is_high = word | word.wrapping_add(each(1));
    let is_angle = ((word | each(b'<' ^ b'>')) ^ each(b'>')).wrapping_sub(each(1));
    let is_backtick = (word ^ each(b'`')).wrapping_sub(each(1));
    (is_low | is_high | is_angle | is_backtick) & each(0x80) == 0
}

/// Takes text in chunks. A `dyn FnMut` would put each closure's code in the binary twice.
pub trait TextSink {
    fn put(&mut self, text: &str);
}

impl<F: FnMut(&str)> TextSink for F {
    fn put(&mut self, text: &str) {
        self(text);
    }
}

pub(crate) type Out<'a> = &'a mut dyn TextSink;

/// Text from a user, not yet cleaned.
#[derive(Clone, Copy)]
pub enum Raw<'a> {
    Text(&'a str),
    Formatted(&'a dyn Display),
}

impl Raw<'_> {
    /// Gives `each` the text as it is, in one or more chunks.
    pub(crate) fn chunks(self, each: Out<'_>) {
        match self {
            Self::Text(text) => each.put(text),
            // A `Display` that fails has simply said all it will.
            Self::Formatted(value) => _ = write!(Chunks(each), "{value}"),
        }
    }

    /// Gives `each` the cleaned text in chunks, none of them empty.
    pub(crate) fn cleaned_chunks(self, each: Out<'_>) {
        let (mut has_begun, mut owes_hyphen) = (false, false);
        self.chunks(&mut |chunk: &str| {
            let mut rest = chunk;
            while !rest.is_empty() {
                let run;
                (run, rest) = first_run(rest);
                if run.is_empty() {
                    owes_hyphen = has_begun;
                    continue;
                }
                if owes_hyphen {
                    each.put("-");
                }
                each.put(run);
                (has_begun, owes_hyphen) = (true, false);
            }
        });
    }

    pub(crate) fn cleaned(self) -> String {
        let mut text = String::new();
        self.cleaned_chunks(&mut |chunk: &str| text.push_str(chunk));
        text
    }

    /// Whether cleaning leaves nothing.
    pub(crate) fn is_blank(self) -> bool {
        let mut is_blank = true;
        self.cleaned_chunks(&mut |_: &str| is_blank = false);
        is_blank
    }
}

/// The allowed text that `text` begins with, and the rest. If there is none, the rest lacks the
/// forbidden first character.
fn first_run(text: &str) -> (&str, &str) {
    match text.char_indices().find(|&(_, c)| is_forbidden(c)) {
        Some((0, c)) => ("", text.get(c.len_utf8()..).unwrap_or_default()),
        Some((at, _)) => text.split_at_checked(at).unwrap_or_default(),
        None => (text, ""),
    }
}

/// Whether `raw`, once cleaned, is the text that `write` gives in chunks.
#[inline]
pub(crate) fn cleans_to(raw: &str, write: &dyn Fn(Out<'_>)) -> bool {
    let runs = raw.split(is_forbidden).filter(|run| !run.is_empty());
    let mut expected = runs.flat_map(|run| ["-", run]).skip(1).flat_map(str::bytes);
    let mut is_same = true;
    write(&mut |chunk: &str| {
        is_same = is_same && chunk.bytes().all(|b| expected.next() == Some(b));
    });
    is_same && expected.next().is_none()
}

struct Chunks<'a>(Out<'a>);

impl Write for Chunks<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.put(text);
        Ok(())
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
            assert!(is_plainly_clean(&"a-Z_9".repeat(4)[..len]));
            for at in 0..=len {
                for c in ('\0'..='\u{ff}').filter(|&c| is_forbidden(c)) {
                    let mut text = "x".repeat(len);
                    text.insert(at, c);
                    assert!(!is_plainly_clean(&text), "{text:?}");
                }
            }
        }
    }

    #[test]
    fn comparing_agrees_with_cleaning() {
        for raw in ["", " ", "a", " a <b> c ", "a- -b", "é\u{a0}é"] {
            assert!(cleans_to(raw, &|each| Raw::Text(raw).cleaned_chunks(each)), "{raw:?}");
            assert!(!cleans_to(raw, &|each| each.put("a-b")), "{raw:?}");
        }
    }
}
