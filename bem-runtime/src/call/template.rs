//! The text that carries a call's static parts from the macro to run time.
//!
//! A template is one string literal, because that is the cheapest thing for the compiler to
//! check and for a binary to hold. The steps' text runs from the front, and their ASCII code
//! from the back, so neither has to be searched for:
//!
//! ```text
//! code  = modifier case  step*  mark*
//! step  = mark*  kind  [input]  lengths of (lead, stem, name, rest)
//! ```
//!
//! A number is one byte, or `LONG` and five of them. Each class begins with its space, except
//! in the first step's lead.

use crate::case::Case;
use alloc::string::String;

const WHEN: u8 = b'?';
const ONCE: u8 = b'1';
const GROUP: u8 = b'(';
const LONG: u8 = 0x7f;
const DIGIT_SHIFTS: [u32; 5] = [28, 21, 14, 7, 0];

/// In a stem, name or rest, this begins a reference to a word in braces.
pub const WORD: char = '\x01';
/// In place of a word's case: the word must be present, but is not written.
const UNWRITTEN: u8 = b'!';

/// How many different classes one call may have to write at most once.
pub const MOST_REPEATS: usize = 4096;

/// What a step writes after its lead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    /// Nothing, though its name may override a spread.
    #[default]
    Nothing = b'N',
    /// The stem as it is.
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
    /// Nothing. It is the last step of every template.
    End = b'E',
}

impl Kind {
    const ALL: [Self; 8] = [
        Self::Nothing,
        Self::Text,
        Self::Class,
        Self::Keyed,
        Self::Bare,
        Self::Mix,
        Self::Spread,
        Self::End,
    ];

    fn has_input(self) -> bool {
        matches!(self, Self::Keyed | Self::Bare | Self::Mix | Self::Spread)
    }

    /// How many of lead, stem, name and rest a step of this kind has.
    fn texts(self) -> usize {
        match self {
            Self::Mix | Self::End => 1,
            Self::Text => 2,
            _ => 4,
        }
    }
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
#[inline]
pub fn push_word(pattern: &mut String, input: usize, case: Option<Case>) {
    pattern.push(WORD);
    pattern.push(char::from(case.map_or(UNWRITTEN, |case| case as u8)));
    push_digits(pattern, input);
}

/// The template for `steps`, the last of which is an `End`.
///
/// `input_guards` are the conditions of each input. They follow the last step and are never read,
/// but calls with one template share a cache, so they must skip the same inputs.
#[inline]
#[must_use]
pub fn encode(
    case: Case,
    steps: &mut [Step<String>],
    input_guards: &[[Option<Guard>; 2]],
) -> String {
    let (mut template, mut code) = (String::new(), String::from(char::from(case as u8)));
    if let Some(first) = steps.first_mut().filter(|first| !first.lead.is_empty()) {
        first.lead.remove(0);
    }
    for step in steps {
        for guard in step.guards.iter().flatten() {
            push_mark(&mut code, WHEN, &[guard.input, guard.arm]);
        }
        if let Some(once) = step.once {
            push_mark(&mut code, ONCE, &[once]);
        }
        if let Some(group) = step.group {
            push_mark(&mut code, GROUP, &[group]);
        }
        push_mark(&mut code, step.kind as u8, &[step.input][..usize::from(step.kind.has_input())]);
        for text in &[&step.lead, &step.stem, &step.name, &step.rest][..step.kind.texts()] {
            push_number(&mut code, text.len());
            template.push_str(text);
        }
    }
    for (input, guards) in input_guards.iter().enumerate() {
        for guard in guards.iter().flatten() {
            push_mark(&mut code, WHEN, &[input, guard.input, guard.arm]);
        }
    }
    template.extend(code.chars().rev());
    template
}

/// Whether the steps follow the inputs one by one, with short numbers and nothing to look up.
/// Such a call has a quick way to be written, and needs little of the interpreter.
#[inline]
#[must_use]
pub fn is_flat(steps: &[Step<String>]) -> bool {
    let mut last_input = 0;
    steps.iter().all(|step| {
        let (input, arm) = match (step.kind, step.guards) {
            (Kind::Text, [Some(guard), None] | [None, Some(guard)]) => (guard.input, guard.arm),
            (Kind::Keyed, [None, None]) if !step.rest.is_empty() => (step.input, 0),
            (Kind::Bare | Kind::Mix, [None, None]) => (step.input, 0),
            (Kind::End, _) => (last_input, 0),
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

fn push_mark(code: &mut String, mark: u8, numbers: &[usize]) {
    code.push(char::from(mark));
    for &number in numbers {
        push_number(code, number);
    }
}

fn push_number(code: &mut String, number: usize) {
    if let Ok(short @ ..LONG) = u8::try_from(number) {
        code.push(char::from(short));
    } else {
        code.push(char::from(LONG));
        push_digits(code, number);
    }
}

fn push_digits(text: &mut String, number: usize) {
    for shift in DIGIT_SHIFTS {
        text.push(char::from((number >> shift).to_le_bytes()[0] & 0x7f));
    }
}

fn add_digit(number: usize, digit: u8) -> usize {
    number << 7 | usize::from(digit)
}

/// What is left of a template.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    /// Read from the front.
    pub text: &'a str,
    /// Read from the back.
    pub code: &'a [u8],
}

impl<'a> Reader<'a> {
    /// The modifier case, and a reader at the first step.
    #[inline]
    pub(super) fn new(template: &'a str) -> Option<(Case, Self)> {
        let (&case, code) = template.as_bytes().split_last()?;
        Some((Case::from_index(case.into()), Self { text: template, code }))
    }

    fn byte(&mut self) -> u8 {
        let byte;
        (byte, self.code) = self.code.split_last().unwrap_or((&0, &[]));
        *byte
    }

    #[inline(never)]
    fn number(&mut self) -> usize {
        match self.byte() {
            LONG => DIGIT_SHIFTS.iter().fold(0, |number, _| add_digit(number, self.byte())),
            short => usize::from(short),
        }
    }

    #[inline(never)]
    fn next_text(&mut self) -> &'a str {
        let text;
        (text, self.text) = self.text.split_at_checked(self.number()).unwrap_or_default();
        text
    }

    pub(super) fn step(&mut self) -> Option<Step<&'a str>> {
        let mut step = Step::default();
        step.kind = loop {
            match self.byte() {
                WHEN => {
                    let guard = Guard { input: self.number(), arm: self.number() };
                    step.guards = [step.guards[1], Some(guard)];
                }
                ONCE => step.once = Some(self.number()),
                GROUP => step.group = Some(self.number()),
                kind => break Kind::ALL.into_iter().find(|&known| known as u8 == kind)?,
            }
        };
        if step.kind.has_input() {
            step.input = self.number();
        }
        let mut texts = [""; 4];
        for text in &mut texts[..step.kind.texts()] {
            *text = self.next_text();
        }
        [step.lead, step.stem, step.name, step.rest] = texts;
        if step.kind == Kind::End {
            self.code = &[];
        }
        Some(step)
    }
}

/// A piece of a stem, name or rest.
pub(super) enum Piece<'a> {
    Text(&'a str),
    Word { input: usize, case: Option<Case> },
}

/// The pieces of a stem, name or rest.
pub(super) fn pieces(mut pattern: &str) -> impl Iterator<Item = Piece<'_>> {
    core::iter::from_fn(move || {
        let text_len =
            pattern.bytes().position(|byte| char::from(byte) == WORD).unwrap_or(pattern.len());
        let piece;
        (piece, pattern) = pattern.split_at_checked(if text_len > 0 {
            text_len
        } else {
            2 + DIGIT_SHIFTS.len()
        })?;
        Some(match piece.as_bytes() {
            [_, case, digits @ ..] if text_len == 0 => Piece::Word {
                input: digits.iter().copied().fold(0, add_digit),
                case: Case::ALL.get(usize::from(*case)).copied(),
            },
            _ => Piece::Text(piece),
        })
    })
}
