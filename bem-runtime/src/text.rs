//! The forms in which a value hands its run-time text to a call, without allocating.

use crate::clean::{Cleaner, Out, is_plainly_clean};
use alloc::string::String;
use core::fmt::{self, Write};

/// Text that is not yet cleaned or formatted.
#[derive(Clone, Copy)]
pub enum Raw<'a> {
    /// A string that may be blank or need cleaning.
    Text(&'a str),
    /// Text that is not empty and needs no cleaning, such as a derived name.
    Clean(&'a str),
    /// An integer, which is written without the `fmt` machinery.
    Integer(Integer),
    /// Text from `format_args!`, whose length is unknown until it is formatted.
    Formatted(&'a fmt::Arguments<'a>),
}

impl Raw<'_> {
    /// Returns an upper bound on the cleaned text's length, or `None` if it must be formatted to
    /// find out. Cleaning never makes text longer.
    #[inline(always)]
    pub(crate) fn max_len(self) -> Option<usize> {
        match self {
            Self::Text(text) | Self::Clean(text) => Some(text.len()),
            Self::Integer(_) => Some(Integer::ROOM.len()),
            Self::Formatted(_) => None,
        }
    }

    /// Returns `None` if cleaning would leave nothing. Otherwise returns the text, marked `Clean`
    /// if possible, so that writing it several times does not check it again.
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

    /// Writes the cleaned text to `out`, in non-empty pieces.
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

/// An integer that writes its own digits, because `Display` would take as long as the rest of a
/// call.
#[derive(Clone, Copy)]
pub struct Integer {
    pub(crate) is_negative: bool,
    pub(crate) magnitude: u64,
}

/// A buffer that holds the digits of `u64::MAX` and a sign.
type Digits = [u8; 21];

impl Integer {
    /// A fresh buffer for `digits`. It is filled with `-`, so the sign is already before any
    /// number.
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
