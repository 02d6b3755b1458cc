//! The quick way to write the commonest calls: fixed names, and values that need no cleaning.
//!
//! It is unrolled over the input types and only copies slices. Whatever it cannot do goes to
//! the interpreter, which gives the same classes.

#![expect(clippy::inline_always, reason = "each input's type must fold into straight code")]

use super::inputs::Inputs;
use super::template::{Kind, Reader};
use crate::case::Case;

use crate::clean::is_plainly_clean;
use crate::mix::is_trimmed_ascii;
use crate::value::Peek;
use alloc::string::String;
use core::fmt::{self, Write};

/// Longer calls are not worth the code that unrolling them takes.
const MOST_INPUTS: usize = 8;
const LONGEST_INTEGER: usize = u64::MAX.ilog10() as usize + 1;

/// Sees a call's inputs in order.
pub trait Visitor {
    fn arm(&mut self, taken: usize, steps: usize) -> Option<()>;
    fn value(&mut self, value: Peek<'_>) -> Option<()>;
    fn mix(&mut self, text: &str) -> Option<()>;
}

/// Room enough for the classes, if [`write`] can do this call, whose template is flat.
#[inline(always)]
pub(super) fn measure<I: Inputs>(template: &str, inputs: &I) -> Option<usize> {
    if const { I::LEN > MOST_INPUTS } {
        return None;
    }

    let mut measure = Measure { case: Reader::new(template)?.0, len: template.len() };
    inputs.visit(&mut measure)?;
    Some(measure.len)
}

/// Writes a call that [`measure`] accepted.
#[inline(always)]
pub(super) fn write<I: Inputs>(
    template: &str,
    inputs: &I,
    has_lead: bool,
    out: &mut impl Write,
) -> fmt::Result {
    let (case, reader) = Reader::new(template).ok_or(fmt::Error)?;
    let mut line = Line { reader, case, has_begun: has_lead, out };
    inputs.visit(&mut line).and_then(|()| line.finish()).ok_or(fmt::Error)
}

/// The classes in one allocation, if [`measure`] accepts the call.
#[inline(always)]
pub(super) fn to_string<I: Inputs>(template: &str, inputs: &I, has_lead: bool) -> Option<String> {
    let mut classes = NeverGrown(String::with_capacity(measure(template, inputs)?));
    // It cannot fail, as the room was measured.
    _ = write(template, inputs, has_lead, &mut classes);
    Some(classes.0)
}

/// With no way to grow, the `String` can live in registers.
struct NeverGrown(String);

impl Write for NeverGrown {
    #[inline(always)]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text.len() > self.0.capacity().wrapping_sub(self.0.len()) {
            return Err(fmt::Error);
        }
        self.0.push_str(text);
        Ok(())
    }
}

struct Measure {
    case: Case,
    len: usize,
}

impl Visitor for Measure {
    #[inline(always)]
    fn arm(&mut self, _: usize, _: usize) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn value(&mut self, value: Peek<'_>) -> Option<()> {
        self.len += match value {
            Peek::Absent | Peek::Flag => 0,
            Peek::Integer(_) => LONGEST_INTEGER,
            Peek::Text(text) if is_plainly_clean(text) => text.len(),
            Peek::Variant(spellings) => self.case.pick(spellings).len(),
            Peek::Text(_) | Peek::Other => return None,
        };
        Some(())
    }

    #[inline(always)]
    fn mix(&mut self, text: &str) -> Option<()> {
        // The step's code makes room for the space.
        self.len += text.len();
        (text.is_empty() || is_trimmed_ascii(text)).then_some(())
    }
}

struct Line<'a, W> {
    reader: Reader<'a>,
    case: Case,
    has_begun: bool,
    out: &'a mut W,
}

impl<W: Write> Line<'_, W> {
    /// Takes the next step's code. It is in reverse, as the template holds it.
    #[inline(always)]
    fn code<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (rest, code) = self.reader.code.split_last_chunk()?;
        self.reader.code = rest;
        Some(*code)
    }

    /// Takes the next step's text, and writes `len` bytes of it.
    #[inline(always)]
    fn copy(&mut self, len: usize, whole_len: usize) -> Option<()> {
        let mut text;
        (text, self.reader.text) = self.reader.text.split_at_checked(whole_len)?;
        if len == 0 {
            return Some(());
        }
        if len != whole_len || !self.has_begun {
            text = text.get(usize::from(!self.has_begun)..len)?;
            self.has_begun = true;
        }
        self.out.write_str(text).ok()
    }

    /// Writes the static classes after the last input.
    #[inline(always)]
    fn finish(&mut self) -> Option<()> {
        match self.code()? {
            [0, _] => Some(()),
            [lead, _] => self.copy(lead.into(), lead.into()),
        }
    }
}

impl<W: Write> Visitor for Line<'_, W> {
    #[inline(always)]
    fn arm(&mut self, taken: usize, steps: usize) -> Option<()> {
        for _ in 0..steps {
            let [stem, lead, _, arm, _, _] = self.code()?;
            let (lead, whole) = (usize::from(lead), usize::from(lead) + usize::from(stem));
            self.copy(if usize::from(arm) == taken { whole } else { lead }, whole)?;
        }
        Some(())
    }

    #[inline(always)]
    fn value(&mut self, value: Peek<'_>) -> Option<()> {
        let [rest, name, stem, lead, _, kind] = self.code()?;
        let stem_end = usize::from(lead) + usize::from(stem);
        let name_end = stem_end + usize::from(name);
        let whole = name_end + usize::from(rest);
        let word_start = if kind == Kind::Bare as u8 { stem_end } else { whole };
        let word = match value {
            Peek::Text(text) => text,
            Peek::Variant(spellings) => self.case.pick(spellings),
            Peek::Integer(integer) => {
                self.copy(word_start, whole)?;
                return write!(self.out, "{integer}").ok();
            }
            Peek::Absent | Peek::Flag | Peek::Other => "",
        };
        let len = match value {
            Peek::Flag if name > 0 => name_end,
            _ if word.is_empty() => lead.into(),
            _ => word_start,
        };
        self.copy(len, whole)?;
        if !word.is_empty() {
            self.out.write_str(word).ok()?;
        }
        Some(())
    }

    #[inline(always)]
    fn mix(&mut self, text: &str) -> Option<()> {
        let [lead, _, _] = self.code()?;
        if lead > 0 {
            self.copy(lead.into(), lead.into())?;
        }
        if !text.is_empty() {
            if core::mem::replace(&mut self.has_begun, true) {
                self.out.write_str(" ").ok()?;
            }
            self.out.write_str(text).ok()?;
        }
        Some(())
    }
}
