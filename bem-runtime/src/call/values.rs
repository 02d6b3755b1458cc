//! The parts for modifiers whose value is in braces: `size={size}` and `{size}`.

use super::part::{Context, Earlier, Part};
use super::sink::Sink;
use super::stem::Stem;
use crate::case::InCase;
use crate::choices::Choices;
use crate::text::Raw;
use crate::value::{Item, Value};

/// Writes the classes of one modifier with a run-time value, as in `card[size={size}]`. A list of
/// values produces one class for each item.
pub(super) struct Writer {
    /// The unconditional classes that precede the modifier, and then its own literal text, as in
    /// `card card--size-`. Joining them saves each call a copy, and its call site a pointer.
    text: &'static str,
    /// The length of the classes at the start of `text` that are written whatever the modifier's
    /// value is, such as `card` in `card card--size-`.
    before_len: usize,
    /// Whether the modifier has written a class yet. Its first class also writes the classes that
    /// precede it in `text`, such as `card`.
    has_begun: bool,
    /// Whether the class without a value, such as `card--size`, has been written.
    pub has_flag: bool,
}

impl Writer {
    #[inline(always)]
    pub fn new(text: &'static str, before_len: u8) -> Self {
        Self { text, before_len: before_len.into(), has_begun: false, has_flag: false }
    }

    /// Returns the literal text that starts the modifier's next class, without its last `cut`
    /// bytes. It includes the preceding classes (`card` in `card card--size-`) only the first time.
    #[inline(always)]
    fn text(&self, cut: usize) -> &'static str {
        let start = if self.has_begun { self.before_len } else { 0 };
        self.text.get(start..self.text.len() - cut).unwrap_or_default()
    }

    #[inline(always)]
    fn word(&mut self, cut: usize, word: Raw<'_>, stem: impl Stem, out: &mut impl Sink) {
        self.has_begun |= (stem, self.text(cut)).write_with(word, out);
    }

    #[inline(always)]
    fn flag(&mut self, cut: usize, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        at.write_flag(self.text(cut), out);
        (self.has_begun, self.has_flag) = (true, true);
    }

    /// Writes the classes that precede the modifier, such as `card` in `card[size={size}]`, if the
    /// value produced no class and so they are still unwritten.
    #[inline(always)]
    fn finish(self, out: &mut impl Sink) {
        if !self.has_begun && self.before_len > 0 {
            out.put(self.text.get(..self.before_len).unwrap_or_default());
        }
    }

    /// Writes the class for one item of `card[size={size}]`: `card--size-s` for `"s"`, or
    /// `card--size` for `true`, which is written at most once. `delimiter_len` is the length of the
    /// value delimiter, or zero if the naming scheme shows no values.
    #[inline(always)]
    pub fn keyed(
        &mut self,
        item: Item<'_>,
        delimiter_len: usize,
        at: Context<'_, impl Stem, impl Part>,
        out: &mut impl Sink,
    ) {
        let is_flag = match item {
            Item::Flag(is_on) => is_on,
            Item::Word(word) if delimiter_len > 0 => return self.word(0, word, at.stem, out),
            Item::Word(word) => word.non_blank().is_some(),
        };
        if is_flag && !self.has_flag {
            self.flag(delimiter_len, at, out);
        }
    }
}

/// Returns the length of the classes that precede a modifier, such as `card`, as one byte to keep
/// call sites small. The macro never passes more text than that.
#[inline(always)]
fn short_len(absent: &str) -> u8 {
    absent.len().try_into().unwrap_or(u8::MAX)
}

/// Creates the `Part` that writes the classes of `card[size={size}]`. `absent` is the output if
/// there is no value (`card`). `before_word` is the text before a value (`card card--size-`).
#[inline(always)]
pub fn keyed<V, C, const DELIMITER: usize>(
    value: V,
    absent: &str,
    before_word: &'static str,
    _delimiter: &[u8; DELIMITER],
    case: C,
) -> Keyed<V, C, DELIMITER> {
    Keyed { value, text: before_word, before_len: short_len(absent), _case: case }
}

/// Writes the classes of a modifier with a name and a run-time value, as in `card[size={size}]`.
/// [`keyed`] creates it.
#[derive(Clone, Copy)]
pub struct Keyed<V, C, const DELIMITER: usize> {
    value: V,
    text: &'static str,
    before_len: u8,
    _case: C,
}

impl<V: Value + Copy, C: InCase, const DELIMITER: usize> Part for Keyed<V, C, DELIMITER> {
    const CHOICES: Choices = V::__CHOICES;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(self.value.__choice())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        let mut writer = Writer::new(self.text, self.before_len);
        self.value.__for_each(C::CASE, &mut {
            #[inline(always)]
            |item| writer.keyed(item, DELIMITER, at, out)
        });
        writer.finish(out);
    }
}

/// Creates the `Part` that writes the classes of `card[{busy}]`. `absent` is the output if there
/// is no value (`card`), `before_word` is the text before a value (`card card--`), and `flag` is
/// the output for `true` (`card card--busy`). Each of the three begins with the previous one.
#[inline(always)]
pub fn bare<V, C>(
    value: V,
    absent: &str,
    before_word: &str,
    flag: &'static str,
    case: C,
) -> Bare<V, C> {
    let name_len = (flag.len() - before_word.len()).try_into().unwrap_or(u32::MAX);
    Bare { value, text: flag, before_len: short_len(absent), name_len, _case: case }
}

/// Writes the classes of a modifier that is only a run-time value, as in `card[{size}]`. [`bare`]
/// creates it.
#[derive(Clone, Copy)]
pub struct Bare<V, C> {
    value: V,
    text: &'static str,
    before_len: u8,
    /// The length of the name at the end of `text` that `true` produces, such as `busy` for
    /// `card[{busy}]`. It is zero if the expression has no name, as for `{a && b}`.
    name_len: u32,
    _case: C,
}

impl<V, C> Bare<V, C> {
    #[inline(always)]
    fn flag_name(&self) -> &'static str {
        self.text.get(self.text.len() - self.name_len as usize..).unwrap_or_default()
    }
}

impl<V: Value + Copy, C: InCase> Part for Bare<V, C> {
    const CHOICES: Choices = V::__CHOICES;

    #[inline(always)]
    fn choice(&self) -> Option<usize> {
        Some(self.value.__choice())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, at: Context<'_, impl Stem, impl Part>, out: &mut impl Sink) {
        let mut writer = Writer::new(self.text, self.before_len);
        self.value.__for_each(C::CASE, &mut {
            #[inline(always)]
            |item| match item {
                Item::Flag(is_on) => {
                    if is_on && self.name_len > 0 && !at.is_overridden(self.flag_name(), out) {
                        writer.flag(0, at, out);
                    }
                }
                Item::Word(word) => {
                    if !at.is_overridden(word, out) {
                        writer.word(self.name_len as usize, word, at.stem, out);
                    }
                }
            }
        });
        writer.finish(out);
    }

    #[inline(always)]
    fn overrides(&self, _: impl Stem, earlier: impl Earlier) -> bool {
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
