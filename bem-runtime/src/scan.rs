//! Tests short text eight bytes at a time, because a loop over single bytes mispredicts its end.

/// Eight bytes in one integer. As the result of a test, each byte's top bit says whether it passed.
pub(crate) type Lanes = u64;

/// Returns `byte` repeated in all eight lanes.
pub(crate) const fn each(byte: u8) -> Lanes {
    Lanes::from_le_bytes([byte; 8])
}

/// Tests which bytes are in `first..=last`, ignoring their top bit. With only seven bits per byte,
/// no addition carries into the next lane.
#[inline(always)]
pub(crate) const fn within(lanes: Lanes, first: u8, last: u8) -> Lanes {
    let low = lanes & each(0x7f);
    (low + each(0x80 - first)) & !(low + each(0x7f - last))
}

/// Returns whether all eight lanes passed a test.
#[inline(always)]
pub(crate) const fn is_all(answers: Lanes) -> bool {
    answers & each(0x80) == each(0x80)
}

/// Returns whether `bytes` is not empty and every byte passes `test`. The test may see a byte
/// twice, and must accept `a`, which pads short input.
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

/// Does the same as `str::trim_matches`, but skips that call if both ends are ASCII that stays.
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
