//! Text that is known only at run time, in the forms that values hand over.

use crate::clean::{Cleaner, Out, is_plainly_clean};
use alloc::string::String;
use core::fmt::{self, Write};

/// Text that is not yet cleaned or formatted.
#[derive(Clone, Copy)]
pub enum Raw<'a> {
    /// Any text.
    Text(&'a str),
    /// Text that is not empty and needs no cleaning, such as a derived name.
    Clean(&'a str),
    /// An integer.
    Integer(Integer),
    /// Text whose length only formatting can tell.
    Formatted(&'a fmt::Arguments<'a>),
}

impl Raw<'_> {
    /// Room enough for the text, unless only formatting can tell. Cleaning never adds to it.
    #[inline(always)]
    pub(crate) fn most_bytes(self) -> Option<usize> {
        match self {
            Self::Text(text) | Self::Clean(text) => Some(text.len()),
            Self::Integer(_) => Some(Integer::ROOM.len()),
            Self::Formatted(_) => None,
        }
    }

    /// The word, unless it is blank. It becomes `Clean` if it can, for those that use it often.
    #[inline(always)]
    pub(crate) fn settled(self) -> Option<Self> {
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

    /// Gives `out` the cleaned text, in pieces that are not empty.
    #[inline(always)]
    pub(crate) fn write_cleaned(self, out: &mut dyn Out) {
        match self {
            Self::Text(text) => Cleaner::new(out).clean(text),
            // A `Display` that fails has simply said all it will.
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

/// `Display` would take as long as the rest of a call.
#[derive(Clone, Copy)]
pub struct Integer {
    pub(crate) is_negative: bool,
    pub(crate) magnitude: u64,
}

/// For the digits of `u64::MAX`, and a sign.
type Digits = [u8; 21];

impl Integer {
    /// What is not overwritten is the sign.
    pub(crate) const ROOM: Digits = [b'-'; 21];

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
