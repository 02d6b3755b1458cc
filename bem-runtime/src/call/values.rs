//! The modifiers whose value is in braces.

use super::part::{Earlier, Part, Place};
use super::sink::Sink;
use super::stem::Stem;
use crate::case::InCase;
use crate::choices::Choices;
use crate::value::{Item, Value};
use core::mem;

/// A modifier's literal text, after the classes that come before it whatever its value.
/// One string for both saves each call a copy, and its call site a pointer.
#[derive(Clone, Copy)]
pub(super) struct Literal {
    text: &'static str,
    before_len: u32,
}

impl Literal {
    #[inline(always)]
    pub fn new(before: &str, text: &'static str) -> Self {
        Self { text, before_len: before.len().try_into().unwrap_or(u32::MAX) }
    }

    /// The text without its last `cut` bytes. Only the first time does it have the classes before.
    #[inline(always)]
    fn take(&mut self, cut: usize) -> &'static str {
        let taken = self.text.get(..self.text.len() - cut).unwrap_or_default();
        *self = Self::new("", self.text.get(self.before_len as usize..).unwrap_or_default());
        taken
    }

    /// Writes the classes before, if the value gave no class to take them along.
    #[inline(always)]
    fn finish(self, out: &mut impl Sink) {
        if self.before_len > 0 {
            out.put(self.text.get(..self.before_len as usize).unwrap_or_default());
        }
    }

    /// Writes the class for one item of a key's value. The text ends in the delimiter, which is
    /// empty if values are not shown. All of a value's items give at most one flag.
    #[inline(always)]
    pub fn write_keyed(
        &mut self,
        (item, delimiter_len): (Item<'_>, usize),
        has_flag: &mut bool,
        at: Place<'_, impl Stem, impl Part>,
        out: &mut impl Sink,
    ) {
        let is_flag = match item {
            Item::Flag(is_on) => is_on,
            Item::Word(word) => match out.settle(word, &mut None) {
                Some(word) if delimiter_len > 0 => {
                    return ((at.stem, self.take(0)), word).write_all(out);
                }
                word => word.is_some(),
            },
        };
        if is_flag && !mem::replace(has_flag, true) {
            at.write_flag(self.take(delimiter_len), out);
        }
    }
}

/// `key={value}`: the text if the value is absent, the text before a word, and its delimiter.
#[inline(always)]
pub fn keyed<V, C, const DELIMITER: usize>(
    value: V,
    absent: &str,
    before_word: &'static str,
    _delimiter: &[u8; DELIMITER],
    case: C,
) -> Keyed<V, C, DELIMITER> {
    Keyed { value, literal: Literal::new(absent, before_word), _case: case }
}

#[derive(Clone, Copy)]
pub struct Keyed<V, C, const DELIMITER: usize> {
    value: V,
    literal: Literal,
    _case: C,
}

impl<V: Value + Copy, C: InCase, const DELIMITER: usize> Part for Keyed<V, C, DELIMITER> {
    const CHOICES: Choices = V::__CHOICES;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(self.value.__choice())
    }

    #[inline(always)]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        let (mut literal, mut has_flag) = (self.literal, false);
        self.value.__for_each(C::CASE, &mut {
            #[inline(always)]
            |item| literal.write_keyed((item, DELIMITER), &mut has_flag, at, out)
        });
        literal.finish(out);
    }
}

/// `{value}` alone: the text if the value is absent, the text before a word, and the text for
/// `true`. Each begins with the one before.
#[inline(always)]
pub fn bare<V, C>(
    value: V,
    absent: &str,
    before_word: &str,
    flag: &'static str,
    case: C,
) -> Bare<V, C> {
    let name_len = (flag.len() - before_word.len()).try_into().unwrap_or(u32::MAX);
    Bare { value, literal: Literal::new(absent, flag), name_len, _case: case }
}

#[derive(Clone, Copy)]
pub struct Bare<V, C> {
    value: V,
    literal: Literal,
    name_len: u32,
    _case: C,
}

impl<V, C> Bare<V, C> {
    #[inline(always)]
    fn flag_name(&self) -> &'static str {
        let text = self.literal.text;
        text.get(text.len() - self.name_len as usize..).unwrap_or_default()
    }
}

impl<V: Value + Copy, C: InCase> Part for Bare<V, C> {
    const CHOICES: Choices = V::__CHOICES;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(self.value.__choice())
    }

    #[inline(always)]
    fn write(&self, at: Place<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        let mut literal = self.literal;
        self.value.__for_each(C::CASE, &mut {
            #[inline(always)]
            |item| match item {
                Item::Flag(is_on) => {
                    if is_on && self.name_len > 0 && !at.is_overridden(self.flag_name(), out) {
                        at.write_flag(literal.take(0), out);
                    }
                }
                Item::Word(word) => match out.settle(word, &mut None) {
                    Some(word) if !at.is_overridden(word, out) => {
                        ((at.stem, literal.take(self.name_len as usize)), word).write_all(out);
                    }
                    _ => {}
                },
            }
        });
        literal.finish(out);
    }

    #[inline(always)]
    fn overrides(&self, _: impl Stem, earlier: Earlier<'_, impl Stem>) -> bool {
        let mut overrides = false;
        self.value.__for_each(C::CASE, &mut |item| {
            overrides |= match item {
                Item::Flag(_) => earlier.yields_to(self.flag_name()),
                Item::Word(word) => earlier.yields_to(word),
            };
        });
        overrides
    }
}
