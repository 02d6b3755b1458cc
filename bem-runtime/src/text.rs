//! The forms in which a value hands its run-time text to a call, without allocating.

use crate::clean::{Cleaner, Out, is_plainly_clean};
use alloc::string::String;
use core::fmt::{self, Write};

/// The text of a run-time value, before it is formatted and made safe for a class. It is borrowed,
/// so that a value can reach the output without allocating.
#[derive(Clone, Copy)]
pub enum Raw<'a> {
    /// A string that may be blank, or hold characters that cannot be in a class, such as spaces.
    Text(&'a str),
    /// Text that is not empty and can go into a class as it is, such as a derived variant's name.
    Clean(&'a str),
    /// An integer, which is written without the `fmt` machinery.
    Integer(Integer),
    /// Text from `format_args!`, whose length is unknown until it is formatted.
    Formatted(&'a fmt::Arguments<'a>),
}

impl Raw<'_> {
    /// Returns the most bytes that this text can take in a class, to size the output. Returns
    /// `None` if it must be formatted to find out. Making text safe never makes it longer.
    #[inline(always)]
    pub(crate) fn max_len(self) -> Option<usize> {
        match self {
            Self::Text(text) | Self::Clean(text) => Some(text.len()),
            Self::Integer(_) => Some(Integer::ROOM.len()),
            Self::Formatted(_) => None,
        }
    }

    /// Returns `None` if the text would add nothing to a class, as for `" "`. Otherwise returns it,
    /// marked `Clean` if it is already safe, so that later writes do not check it again.
    #[inline(always)]
    pub(crate) fn non_blank(self) -> Option<Self> {
        match self {
            Self::Text(text) if is_plainly_clean(text.as_bytes()) => Some(Self::Clean(text)),
            Self::Text(_) | Self::Formatted(_) if self.is_blank() => None,
            _ => Some(self),
        }
    }

    #[inline]
    fn is_blank(self) -> bool {
        let mut is_blank = true;
        self.write_cleaned(&mut |_: &str| is_blank = false);
        is_blank
    }

    /// Writes the text to `out` as it appears in a class, in non-empty pieces: `a b` becomes `a-b`.
    #[inline(always)]
    pub(crate) fn write_cleaned(self, out: &mut dyn Out) {
        match self {
            Self::Text(text) => Cleaner::new(out).clean(text),
            // If a user's `Display` fails, keep what it wrote and ignore the error.
            Self::Formatted(text) => _ = Cleaner::new(out).write_fmt(*text),
            Self::Clean(text) => out.put(text),
            Self::Integer(integer) => out.put(integer.digits(&mut { Integer::ROOM })),
        }
    }

    #[inline]
    pub(crate) fn cleaned(self) -> String {
        let mut text = String::new();
        self.write_cleaned(&mut |chunk: &str| text.push_str(chunk));
        text
    }
}

/// An integer value for a class, as in `col[span={3}]`. It writes its own digits, because `Display`
/// would take as long as the rest of a `bem!` call.
#[derive(Clone, Copy)]
pub struct Integer {
    pub(crate) is_negative: bool,
    pub(crate) magnitude: u64,
}

/// A buffer that holds the digits of `u64::MAX` and a sign.
type Digits = [u8; 21];

impl Integer {
    /// A fresh buffer in which [`Self::digits`] writes a number. It is filled with `-`, so that the
    /// sign of a negative number is already in place.
    pub(crate) const ROOM: Digits = [b'-'; 21];

    /// Writes the number at the end of `room`, which must start as `ROOM`, and returns its text.
    pub(crate) fn digits(self, room: &mut Digits) -> &str {
        let (mut rest, mut len) = (self.magnitude, usize::from(self.is_negative));
        for digit in room.iter_mut().rev() {
            *digit = b'0' + (rest % 10) as u8;
            (rest, len) = (rest / 10, len + 1);
            if rest == 0 {
                break;
            }
        }
        let text = room.get(room.len() - len..).unwrap_or_default();
        core::str::from_utf8(text).unwrap_or_default()
    }
}
