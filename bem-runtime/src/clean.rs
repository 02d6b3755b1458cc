//! Keeps run-time text to one class that is safe inside an attribute.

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

/// A quick test that cleaning would leave `text` alone, and not empty. It may say no to text that
/// is clean.
///
/// It reads whole words, which may overlap, as a loop over bytes mispredicts its end.
#[inline(always)]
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
        return false;
    };
    is_plain_word(word)
}

/// Whether no byte is below `(`, one of `<`, `>`, a backtick and DEL, or the first byte of a
/// character that may be a Unicode space or control.
#[inline(always)]
fn is_plain_word(bytes: [u8; 8]) -> bool {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let word = u64::from_le_bytes(bytes);
    // With seven bits to a byte no sum carries, and its top bit is the answer for that byte.
    let low = word & each(0x7f);
    let is_not = |byte: u8, mask: u8| ((low ^ each(byte)) & each(mask)) + each(0x7f);
    let ascii =
        (low + each(0x80 - b'(')) & is_not(b'<', 0x7d) & is_not(b'`', 0x7f) & !(low + each(1));
    let is_all = |answers: u64| answers & each(0x80) == each(0x80);
    is_all(ascii & !word) || is_all(ascii & !word | word & is_not(0xc2, 0x7f) & is_not(0xe0, 0x7c))
}

/// Cleans text that arrives in chunks.
#[derive(Default)]
pub(crate) struct Cleaner {
    has_begun: bool,
    owes_hyphen: bool,
}

impl Cleaner {
    /// Gives `each` what is left of the chunk, in pieces that are not empty.
    pub(crate) fn clean(&mut self, chunk: &str, each: &mut dyn Out) {
        let mut rest = chunk;
        while !rest.is_empty() {
            let run;
            (run, rest) = first_run(rest);
            if run.is_empty() {
                self.owes_hyphen = self.has_begun;
                continue;
            }
            if self.owes_hyphen {
                each.put("-");
            }
            each.put(run);
            (self.has_begun, self.owes_hyphen) = (true, false);
        }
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

/// `text` without what cleaning drops at either end.
pub(crate) fn trim_forbidden(text: &str) -> &str {
    text.trim_matches(is_forbidden)
}

/// What is left of trimmed text, if cleaning would make it begin with `prefix`.
pub(crate) fn strip_cleaned_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    prefix.chars().try_fold(text, |rest, c| match rest.trim_start_matches(is_forbidden) {
        after_run if after_run.len() < rest.len() => (c == '-').then_some(after_run),
        _ => rest.strip_prefix(c),
    })
}

/// Takes text in chunks. A `dyn FnMut` would put each closure's code in the binary twice.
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
            assert_eq!(is_plainly_clean(&"a-Z_9".repeat(4)[..len]), len > 0);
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
        for raw in ["", " ", "a", " a <b> c ", "a- -b", "é\u{a0}é", "a "] {
            let mut cleaned = alloc::string::String::new();
            Cleaner::default().clean(raw, &mut |piece: &str| cleaned.push_str(piece));
            let is_same = |text| strip_cleaned_prefix(trim_forbidden(raw), text) == Some("");
            assert!(is_same(&cleaned) && !is_same("a-b") && !is_same("a-"), "{raw:?}");
        }
    }

    #[test]
    fn the_quick_test_passes_accents_but_no_unicode_space() {
        assert!(["café", "größe", "日本語", "тёмная-тема"].into_iter().all(is_plainly_clean));
        for c in (char::MIN..=char::MAX).filter(|&c| is_forbidden(c)) {
            assert!(!is_plainly_clean(&alloc::format!("éé{c}éééé")), "{c:?}");
        }
    }
}
