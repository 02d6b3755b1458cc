//! Quick tests of short text, eight bytes at a time. A loop over bytes mispredicts its end.

/// Eight bytes, or an answer for each in its top bit.
pub(crate) type Lanes = u64;

pub(crate) const fn each(byte: u8) -> Lanes {
    Lanes::from_le_bytes([byte; 8])
}

/// Which bytes are in the range, if their top bit is ignored. With seven bits no sum carries.
#[inline(always)]
pub(crate) const fn within(lanes: Lanes, first: u8, last: u8) -> Lanes {
    let low = lanes & each(0x7f);
    (low + each(0x80 - first)) & !(low + each(0x7f - last))
}

#[inline(always)]
pub(crate) const fn is_all(answers: Lanes) -> bool {
    answers & each(0x80) == each(0x80)
}

/// Whether there are bytes, and all pass. `test` may see one twice, and must pass `a`.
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

/// `trim_matches`, with no call for text whose ends plainly stay.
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
