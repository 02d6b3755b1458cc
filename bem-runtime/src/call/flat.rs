//! The quick way to write the commonest calls: fixed names, and values that need no cleaning.
//!
//! It is unrolled over the input types and only copies slices. Whatever it cannot do goes to
//! the interpreter, which gives the same classes.

#![expect(clippy::inline_always, reason = "each input's type must fold into straight code")]

use super::inputs::Inputs;
use super::template::{self, FLAT, Kind, WHEN};
use crate::case::Case;
use crate::clean::is_clean_ascii;
use crate::mix::is_trimmed_ascii;
use crate::value::Peek;
use core::fmt::{self, Write};

/// Longer calls are not worth the code that unrolling them takes.
const MOST_INPUTS: usize = 8;
/// A step's kind, input and four lengths.
const HEADER: usize = 6;
/// `WHEN`, an input and an arm.
const GUARD: usize = 3;

/// Sees a call's inputs in order.
pub trait Visitor {
    fn arm(&mut self, arm: usize) -> Option<()>;
    fn value(&mut self, value: Peek<'_>) -> Option<()>;
    fn mix(&mut self, text: &str) -> Option<()>;
}

/// Room enough for the classes, if [`write`] can do this call.
#[inline(always)]
pub(super) fn measure<I: Inputs>(template: &str, inputs: &I) -> Option<usize> {
    if const { I::LEN > MOST_INPUTS } {
        return None;
    }
    let first_byte = template.bytes().next().filter(|byte| byte & FLAT != 0)?;
    let mut measure = Measure { case: template::case_of(first_byte), len: template.len() };
    inputs.visit(&mut measure)?;
    Some(measure.len)
}

/// Writes a call that [`measure`] accepted.
#[inline(always)]
pub(super) fn write<I: Inputs>(template: &str, inputs: &I, out: &mut impl Write) -> fmt::Result {
    let case = template::case_of(template.bytes().next().unwrap_or(0));
    let mut line = Line { template, at: 1, input: 0, case, skip: 1, out };
    inputs.visit(&mut line).and_then(|()| line.finish()).ok_or(fmt::Error)
}

struct Measure {
    case: Case,
    len: usize,
}

impl Visitor for Measure {
    #[inline(always)]
    fn arm(&mut self, _: usize) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn value(&mut self, value: Peek<'_>) -> Option<()> {
        self.len += match value {
            Peek::Absent | Peek::Flag => 0,
            Peek::Text(text) if is_clean_ascii(text) => text.len(),
            Peek::Variant(spellings) => self.case.pick(spellings).len(),
            Peek::Text(_) | Peek::Other => return None,
        };
        Some(())
    }

    #[inline(always)]
    fn mix(&mut self, text: &str) -> Option<()> {
        self.len += text.len();
        (text.is_empty() || is_trimmed_ascii(text)).then_some(())
    }
}

/// Where the parts of a step lie in the template.
struct Cuts {
    is_bare: bool,
    start: usize,
    lead_end: usize,
    stem_end: usize,
    name_end: usize,
    end: usize,
}

struct Line<'a, W> {
    template: &'a str,
    at: usize,
    input: u8,
    case: Case,
    /// One until the first class is out, to leave out its space.
    skip: usize,
    out: &'a mut W,
}

impl<W: Write> Line<'_, W> {
    #[inline(always)]
    fn next_step(&mut self) -> Option<Cuts> {
        let start = self.at + HEADER;
        let &[kind, _, lead, stem, name, rest] = self.template.as_bytes().get(self.at..start)?
        else {
            return None;
        };
        let lead_end = start + usize::from(lead);
        let stem_end = lead_end + usize::from(stem);
        let name_end = stem_end + usize::from(name);
        self.at = name_end + usize::from(rest);
        Some(Cuts {
            is_bare: kind == Kind::Bare as u8,
            start,
            lead_end,
            stem_end,
            name_end,
            end: self.at,
        })
    }

    #[inline(always)]
    fn copy(&mut self, start: usize, end: usize) -> Option<()> {
        if start < end {
            let text = self.template.get(start + self.skip..end)?;
            self.skip = 0;
            self.out.write_str(text).ok()?;
        }
        Some(())
    }

    /// Writes the next step, with `word` unless that is empty.
    #[inline(always)]
    fn word(&mut self, word: &str) -> Option<()> {
        let step = self.next_step()?;
        if word.is_empty() {
            return self.copy(step.start, step.lead_end);
        }
        self.copy(step.start, if step.is_bare { step.stem_end } else { step.end })?;
        self.out.write_str(word).ok()
    }

    /// Writes the static classes after the last input.
    #[inline(always)]
    fn finish(&mut self) -> Option<()> {
        self.copy(self.at + HEADER, self.template.len())
    }
}

impl<W: Write> Visitor for Line<'_, W> {
    #[inline(always)]
    fn arm(&mut self, taken: usize) -> Option<()> {
        while let Some(&[WHEN, input, arm]) = self.template.as_bytes().get(self.at..self.at + GUARD)
        {
            if input != self.input {
                break;
            }
            self.at += GUARD;
            let step = self.next_step()?;
            self.copy(
                step.start,
                if usize::from(arm) == taken { step.end } else { step.lead_end },
            )?;
        }
        self.input += 1;
        Some(())
    }

    #[inline(always)]
    fn value(&mut self, value: Peek<'_>) -> Option<()> {
        self.input += 1;
        match value {
            Peek::Text(text) => self.word(text),
            Peek::Variant(spellings) => self.word(self.case.pick(spellings)),
            Peek::Absent | Peek::Flag | Peek::Other => {
                let step = self.next_step()?;
                let is_on = matches!(value, Peek::Flag) && step.name_end > step.stem_end;
                self.copy(step.start, if is_on { step.name_end } else { step.lead_end })
            }
        }
    }

    #[inline(always)]
    fn mix(&mut self, text: &str) -> Option<()> {
        self.input += 1;
        self.word(text)
    }
}
