//! Tests short text eight bytes at a time, because a loop over single bytes mispredicts its end.

/// Eight bytes of text in one integer, so that they can be tested at once. In the result of a test,
/// each byte's top bit says whether that byte passed.
pub(crate) type Lanes = u64;

/// Returns an integer with `byte` in all eight of its bytes, to compare with eight bytes of text.
pub(crate) const fn each(byte: u8) -> Lanes {
    Lanes::from_le_bytes([byte; 8])
}

/// Tests eight bytes at once, and sets the top bit of each that is in `first..=last`. The input's
/// top bits are ignored, so that no addition carries into the next byte.
#[inline(always)]
pub(crate) const fn within(lanes: Lanes, first: u8, last: u8) -> Lanes {
    let low = lanes & each(0x7f);
    (low + each(0x80 - first)) & !(low + each(0x7f - last))
}

/// Returns whether all eight bytes passed a test such as [`within`], which sets their top bits.
#[inline(always)]
pub(crate) const fn is_all(answers: Lanes) -> bool {
    answers & each(0x80) == each(0x80)
}

/// Returns whether `bytes` is not empty and every byte passes `test`, which takes eight at a time.
/// The test may see a byte twice, and must accept `a`, which pads short input.
#[inline(always)]
pub(crate) fn all_pass(bytes: &[u8], test: impl Fn(Lanes) -> bool) -> bool {
    let lanes = if let Some(&last) = bytes.last_chunk() {
        let mut rest = bytes;
        while let Some((&first, after @ [_, ..])) = rest.split_first_chunk() {
            if !test(Lanes::from_le_bytes(first)) {
                return false;
            }
            rest = after;
        }
        Lanes::from_le_bytes(last)
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        Lanes::from(u32::from_le_bytes(first)) << 32 | Lanes::from(u32::from_le_bytes(last))
    } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
        Lanes::from_le_bytes([first, bytes[bytes.len() / 2], last, b'a', b'a', b'a', b'a', b'a'])
    } else {
        return false;
    };
    test(lanes)
}

/// Trims both ends of `text` as `str::trim_matches` does, but returns at once in the common case
/// that both ends are printable ASCII that needs no trimming.
#[inline(always)]
pub(crate) fn trimmed(text: &str, is_trimmed: impl Fn(char) -> bool) -> &str {
    #[cold]
    #[inline(never)]
    fn trim(text: &str, is_trimmed: impl Fn(char) -> bool) -> &str {
        text.trim_matches(is_trimmed)
    }

    let stays = |byte: &u8| byte.is_ascii_graphic() && !is_trimmed(char::from(*byte));
    if text.as_bytes().first().is_none_or(stays) && text.as_bytes().last().is_none_or(stays) {
        text
    } else {
        trim(text, is_trimmed)
    }
}
