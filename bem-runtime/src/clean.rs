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

/// Whether `text` is ASCII that cleaning would leave alone.
#[inline]
pub(crate) fn is_clean_ascii(text: &str) -> bool {
    static IS_CLEAN: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0_u8;
        while byte.is_ascii() {
            table[byte as usize] = !is_forbidden(byte as char);
            byte += 1;
        }
        table
    };
    text.bytes().all(|byte| IS_CLEAN[usize::from(byte)])
}

/// Takes text in chunks.
pub(crate) type Out<'a> = &'a mut dyn FnMut(&str);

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
            Self::Text(text) => each(text),
            // A `Display` that fails has simply said all it will.
            Self::Formatted(value) => _ = write!(Chunks(each), "{value}"),
        }
    }

    /// Gives `each` the cleaned text in chunks, none of them empty.
    pub(crate) fn cleaned_chunks(self, each: Out<'_>) {
        let (mut has_begun, mut owes_hyphen) = (false, false);
        self.chunks(&mut |chunk| {
            for (index, run) in chunk.split(is_forbidden).enumerate() {
                owes_hyphen |= has_begun && index > 0;
                if !run.is_empty() {
                    if owes_hyphen {
                        each("-");
                    }
                    each(run);
                    (has_begun, owes_hyphen) = (true, false);
                }
            }
        });
    }

    pub(crate) fn cleaned(self) -> String {
        let mut text = String::new();
        self.cleaned_chunks(&mut |chunk| text.push_str(chunk));
        text
    }

    /// Whether cleaning leaves nothing.
    pub(crate) fn is_blank(self) -> bool {
        let mut is_blank = true;
        self.cleaned_chunks(&mut |_| is_blank = false);
        is_blank
    }
}

/// Whether `raw`, once cleaned, is the text that `write` gives in chunks.
pub(crate) fn cleans_to(raw: &str, write: &dyn Fn(Out<'_>)) -> bool {
    let runs = raw.split(is_forbidden).filter(|run| !run.is_empty());
    let mut expected = runs.flat_map(|run| ["-", run]).skip(1).flat_map(str::bytes);
    let mut is_same = true;
    write(&mut |chunk| is_same = is_same && chunk.bytes().all(|b| expected.next() == Some(b)));
    is_same && expected.next().is_none()
}

struct Chunks<'a>(Out<'a>);

impl Write for Chunks<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        (self.0)(text);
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
    fn comparing_agrees_with_cleaning() {
        for raw in ["", " ", "a", " a <b> c ", "a- -b", "é\u{a0}é"] {
            assert!(cleans_to(raw, &|each| Raw::Text(raw).cleaned_chunks(each)), "{raw:?}");
            assert!(!cleans_to(raw, &|each| each("a-b")), "{raw:?}");
        }
    }
}
