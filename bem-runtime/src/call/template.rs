//! The text that carries a call's static parts from the macro to run time.
//!
//! A template is one string literal, because that is the cheapest thing for the compiler to
//! check and for a binary to hold. Its first byte is the modifier case, plus `FLAT` if
//! it suits the quick way of writing. Each step follows as
//!
//! ```text
//! marks  kind  input  lengths of (lead, stem, name, rest)  lead stem name rest
//! ```
//!
//! A number is one ASCII byte, or `LONG` and five of them. Each class begins with its space.

use crate::case::Case;
use alloc::string::String;

pub(super) const FLAT: u8 = 8;
pub(super) const WHEN: u8 = b'?';
const ONCE: u8 = b'1';
const GROUP: u8 = b'(';
const LONG: u8 = 0x7f;

/// In a stem, name or rest, this begins a reference to a word in braces.
pub const WORD: char = '\x01';
/// In place of a word's case: the word must be present, but is not written.
const UNWRITTEN: usize = Case::ALL.len();

/// How many different classes one call may have to write at most once.
pub const MOST_REPEATS: usize = 4096;

/// What a step writes after its lead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    /// Nothing, though its name may override a spread.
    #[default]
    Nothing = b'N',
    /// The stem, name and rest as they are.
    Text = b'T',
    /// The stem, name and rest, with their words filled in.
    Class = b'C',
    /// `name={input}`. The rest is the value delimiter, or empty if values are not shown.
    Keyed = b'K',
    /// `{input}` alone. The name is for when it is a bool.
    Bare = b'B',
    /// Plain classes from the input.
    Mix = b'M',
    /// `..input`. The rest is as for `Keyed`.
    Spread = b'S',
}

/// A condition: the input that holds an `if` chain, and the arm that must be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guard {
    /// The chain's position among the inputs.
    pub input: usize,
    /// The arm, counted from zero.
    pub arm: usize,
}

/// One instruction of a template, with its text borrowed or owned.
#[derive(Clone, Debug, Default)]
pub struct Step<Text> {
    /// Classes that come first, whatever the guards say.
    pub lead: Text,
    /// What to write.
    pub kind: Kind,
    /// The input that gives values, classes or modifiers.
    pub input: usize,
    /// The conditions of the entry and of the modifier.
    pub guards: [Option<Guard>; 2],
    /// Of the steps with the same number, only one writes its class or flag.
    pub once: Option<usize>,
    /// Steps with the same number are the modifiers of an entry that has a spread.
    pub group: Option<usize>,
    /// The class up to the modifier's name.
    pub stem: Text,
    /// The modifier's name.
    pub name: Text,
    /// The class after the modifier's name.
    pub rest: Text,
}

/// Appends a reference to a word. With no case, the word is needed but not written.
pub fn push_word(pattern: &mut String, input: usize, case: Option<Case>) {
    pattern.push(WORD);
    push_number(pattern, case.map_or(UNWRITTEN, |case| case as usize));
    push_number(pattern, input);
}

/// The template for `steps`.
#[must_use]
pub fn encode(case: Case, steps: &[Step<String>]) -> String {
    let mut template = String::new();
    template.push(char::from(case as u8 | if is_flat(steps) { FLAT } else { 0 }));
    for step in steps {
        let mut mark = |mark: u8, numbers: &[usize]| {
            template.push(char::from(mark));
            for &number in numbers {
                push_number(&mut template, number);
            }
        };
        for guard in step.guards.iter().flatten() {
            mark(WHEN, &[guard.input, guard.arm]);
        }
        if let Some(once) = step.once {
            mark(ONCE, &[once]);
        }
        if let Some(group) = step.group {
            mark(GROUP, &[group]);
        }
        let Step { lead, stem, name, rest, .. } = step;
        mark(step.kind as u8, &[step.input, lead.len(), stem.len(), name.len(), rest.len()]);
        for text in [lead, stem, name, rest] {
            template.push_str(text);
        }
    }
    template
}

/// Whether the steps follow the inputs one by one, with short numbers and nothing to look up.
fn is_flat(steps: &[Step<String>]) -> bool {
    let mut last_input = 0;
    steps.iter().all(|step| {
        let (input, arm) = match (step.kind, step.guards) {
            (Kind::Text, [Some(guard), None] | [None, Some(guard)]) => (guard.input, guard.arm),
            (Kind::Keyed, [None, None]) if !step.rest.is_empty() => (step.input, 0),
            (Kind::Bare | Kind::Mix, [None, None]) => (step.input, 0),
            (Kind::Nothing, [None, None]) => (last_input, 0),
            _ => return false,
        };
        let is_in_order = core::mem::replace(&mut last_input, input) <= input;
        let Step { lead, stem, name, rest, .. } = step;
        let numbers = [input, arm, lead.len(), stem.len(), name.len(), rest.len()];
        is_in_order
            && step.once.is_none()
            && step.group.is_none()
            && numbers.iter().all(|&number| number < usize::from(LONG))
            && !stem.contains(WORD)
            && !name.contains(WORD)
    })
}

fn push_number(template: &mut String, number: usize) {
    let digit = |shift: u32| char::from((number >> shift).to_le_bytes()[0] & 0x7f);
    if number < usize::from(LONG) {
        template.push(digit(0));
    } else {
        template.push(char::from(LONG));
        template.extend([28, 21, 14, 7, 0].map(digit));
    }
}

/// The modifier case that a template's first byte holds.
#[inline]
pub(super) fn case_of(first_byte: u8) -> Case {
    Case::from_index(usize::from(first_byte & !FLAT))
}

/// A piece of a stem, name or rest.
pub(super) enum Piece<'a> {
    Text(&'a str),
    Word { input: usize, case: Option<Case> },
}

/// Reads a template, or a part of one, from the front.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a>(pub(super) &'a str);

impl<'a> Reader<'a> {
    fn text(&mut self, len: usize) -> Option<&'a str> {
        let text;
        (text, self.0) = self.0.split_at_checked(len)?;
        Some(text)
    }

    pub(super) fn byte(&mut self) -> Option<u8> {
        self.text(1)?.bytes().next()
    }

    fn number(&mut self) -> Option<usize> {
        Some(match self.byte()? {
            LONG => self.text(5)?.bytes().fold(0, |high, digit| high << 7 | usize::from(digit)),
            short => usize::from(short),
        })
    }

    pub(super) fn step(&mut self) -> Option<Step<&'a str>> {
        let mut step = Step::default();
        step.kind = loop {
            let (mark, number) = (self.byte()?, self.number()?);
            step.input = number;
            match mark {
                WHEN => {
                    step.guards =
                        [step.guards[1], Some(Guard { input: number, arm: self.number()? })];
                }
                ONCE => step.once = Some(number),
                GROUP => step.group = Some(number),
                kind => {
                    use Kind::{Bare, Class, Keyed, Mix, Nothing, Spread, Text};
                    let kinds = [Nothing, Text, Class, Keyed, Bare, Mix, Spread];
                    break kinds.into_iter().find(|&known| known as u8 == kind)?;
                }
            }
        };
        let mut lengths = [0; 4];
        for length in &mut lengths {
            *length = self.number()?;
        }
        let texts = [&mut step.lead, &mut step.stem, &mut step.name, &mut step.rest];
        for (text, length) in texts.into_iter().zip(lengths) {
            *text = self.text(length)?;
        }
        Some(step)
    }

    pub(super) fn piece(&mut self) -> Option<Piece<'a>> {
        match self.0.bytes().position(|byte| char::from(byte) == WORD).unwrap_or(self.0.len()) {
            0 => {
                self.byte()?;
                let case = Case::ALL.get(self.number()?).copied();
                Some(Piece::Word { input: self.number()?, case })
            }
            len => self.text(len).map(Piece::Text),
        }
    }
}
