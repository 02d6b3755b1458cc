//! Text that is known only at run time, in the forms that values hand over.

use crate::clean::{Cleaner, Out, is_plainly_clean};
use alloc::string::String;
use core::fmt::{self, Display, Write};

/// The digits of `u64::MAX`, or of `i64::MIN` with its sign.
const LONGEST_INTEGER: usize = 20;

/// Room on the stack for a word that had to be formatted or cleaned. It is filled only if needed.
pub(crate) type Draft = Option<[u8; 64]>;

/// Text that is not yet cleaned or formatted.
#[derive(Clone, Copy)]
pub enum Raw<'a> {
    Text(&'a str),
    /// Text that is not empty and needs no cleaning, such as a derived name.
    Clean(&'a str),
    Integer {
        is_negative: bool,
        magnitude: u64,
    },
    /// Like `Clean`, and at most this many bytes.
    Bounded(&'a dyn Display, usize),
    Formatted(&'a dyn Display),
}

impl<'a> Raw<'a> {
    /// Room enough for the text. Cleaning and trimming never make it longer.
    #[inline(always)]
    pub(crate) fn most_bytes(self) -> usize {
        match self {
            Self::Text(text) | Self::Clean(text) => text.len(),
            Self::Integer { .. } => LONGEST_INTEGER,
            Self::Bounded(_, most) => most,
            Self::Formatted(value) => {
                let mut len = 0;
                format(value, &mut |chunk: &str| len += chunk.len());
                len
            }
        }
    }

    /// The word that cleaning leaves, if any. It is `Clean`, unless it is too long for `draft`.
    #[inline(always)]
    pub(crate) fn settled(self, draft: &'a mut Draft) -> Option<Self> {
        match self {
            Self::Clean(_) => Some(self),
            Self::Text(text) if is_plainly_clean(text) => Some(Self::Clean(text)),
            Self::Integer { is_negative, magnitude } => {
                Some(Self::Clean(digits(is_negative, magnitude, draft)))
            }
            _ => match { self }.drafted(draft) {
                Some("") => None,
                text => Some(text.map_or(self, Self::Clean)),
            },
        }
    }

    #[inline(never)]
    fn drafted<'d>(&self, draft: &'d mut Draft) -> Option<&'d str> {
        let (room, mut len) = (draft.insert([0; 64]), 0);
        self.write_cleaned(&mut |text: &str| {
            if let Some(free) = room.get_mut(len..len + text.len()) {
                free.copy_from_slice(text.as_bytes());
            }
            len += text.len();
        });
        core::str::from_utf8(room.get(..len)?).ok()
    }

    /// Gives `out` the cleaned text.
    #[inline(never)]
    pub(crate) fn write_cleaned(&self, out: &mut dyn Out) {
        match *self {
            Self::Clean(text) => out.put(text),
            Self::Text(text) => Cleaner::default().clean(text, out),
            Self::Integer { is_negative, magnitude } => {
                out.put(digits(is_negative, magnitude, &mut None));
            }
            Self::Bounded(value, _) => format(value, out),
            Self::Formatted(value) => {
                let mut cleaner = Cleaner::default();
                format(value, &mut |chunk: &str| cleaner.clean(chunk, out));
            }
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
fn digits(is_negative: bool, mut magnitude: u64, draft: &mut Draft) -> &str {
    let room = draft.insert([b'-'; 64]);
    let mut len = usize::from(is_negative);
    for digit in room.iter_mut().rev() {
        *digit = b'0' + (magnitude % 10) as u8;
        (magnitude, len) = (magnitude / 10, len + 1);
        if magnitude == 0 {
            break;
        }
    }
    let text = room.get(room.len() - len..).unwrap_or_default();
    core::str::from_utf8(text).unwrap_or_default()
}

/// Gives `out` what `value` shows. A `Display` that fails has simply said all it will.
pub(crate) fn format(value: &dyn Display, out: &mut dyn Out) {
    struct Chunks<'a>(&'a mut dyn Out);

    impl Write for Chunks<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.put(text);
            Ok(())
        }
    }

    _ = write!(Chunks(out), "{value}");
}
