//! Writes the classes of any template.

use super::inputs::{Input, Lookup};
use super::template::{self, Kind, MOST_REPEATS, Piece, Reader};
use crate::case::Case;
use crate::clean::{Out, Raw, cleans_to, is_plainly_clean};
use crate::mix::write_mix;
use crate::modifiers::{Order, for_each_modifier};
use crate::value::{AnyValue, Item, Peek};

type Step<'a> = template::Step<&'a str>;

/// Gives `out` the classes in chunks. With `FLAT`, all that a flat template lacks is compiled out.
pub(super) fn interpret<const FLAT: bool>(
    template: &str,
    inputs: &dyn Lookup,
    order: Order,
    out: Out<'_>,
) {
    let Some((case, mut steps)) = Reader::new(template) else { return };
    let mut next = steps.step();
    let mut has_begun = next.as_ref().is_some_and(|first| !first.lead.is_empty());
    let out: Out<'_> = &mut |text: &str| {
        if !text.is_empty() {
            // The first class needs no space before it.
            out.put(if has_begun { text } else { text.get(1..).unwrap_or_default() });
            has_begun = true;
        }
    };
    let mut written = Written([0; MOST_REPEATS / 8]);
    while let Some(step) = next {
        out.put(step.lead);
        let writer =
            StepWriter::<FLAT> { step: &step, later: steps, inputs: Inputs { inputs, case } };
        if writer.inputs.allow(&step) {
            writer.write(order, &mut written, out);
        }
        next = steps.step();
    }
}

/// The repeated classes that are already out.
struct Written([u8; MOST_REPEATS / 8]);

impl Written {
    fn is_first_time(&mut self, once: Option<usize>) -> bool {
        let Some(number) = once else { return true };
        let (byte, bit) = (&mut self.0[number % MOST_REPEATS / 8], 1 << (number % 8));
        let is_first = *byte & bit == 0;
        *byte |= bit;
        is_first
    }
}

/// A modifier's name.
#[derive(Clone, Copy)]
enum Name<'a> {
    Pattern(&'a str),
    Word(Raw<'a>),
}

#[derive(Clone, Copy)]
struct Inputs<'a, const FLAT: bool> {
    inputs: &'a dyn Lookup,
    case: Case,
}

impl<const FLAT: bool> Inputs<'_, FLAT> {
    /// Whether the step's conditions hold and all its words are present.
    fn allow(self, step: &Step<'_>) -> bool {
        let guards_hold = step.guards.iter().flatten().all(
            |guard| matches!(self.inputs.input(guard.input), Input::Arm(arm) if arm == guard.arm),
        );
        let patterns = [step.stem, step.name, step.rest];
        guards_hold
            && (FLAT
                || step.kind == Kind::Text
                || patterns.iter().all(|p| p.is_empty() || self.has_words(p)))
    }

    fn has_words(self, pattern: &str) -> bool {
        template::pieces(pattern).all(|piece| match piece {
            Piece::Text(_) => true,
            Piece::Word { input, .. } => self.has_word(input),
        })
    }

    fn has_word(self, input: usize) -> bool {
        let Input::Value(value) = self.inputs.input(input) else { return false };
        let mut is_present = matches!(value.peek(), Peek::Integer(_));
        if !is_present {
            self.write_word(input, self.case, &mut |_: &str| is_present = true);
        }
        is_present
    }

    /// Writes the input's first word. Only generic code can bring more than one, or a flag.
    fn write_word(self, input: usize, case: Case, out: Out<'_>) {
        let Input::Value(value) = self.inputs.input(input) else { return };
        match value.peek() {
            Peek::Integer(integer) => return Raw::Formatted(integer).chunks(out),
            Peek::Text(text) if !text.is_empty() && is_plainly_clean(text) => return out.put(text),
            _ => {}
        }
        let mut is_done = false;
        value.for_each(case, &mut |item: Item<'_>| {
            if let (Item::Word(word), false) = (item, is_done) {
                word.cleaned_chunks(&mut |text: &str| {
                    is_done = true;
                    out.put(text);
                });
            }
        });
    }

    fn write(self, name: Name<'_>, out: Out<'_>) {
        let pattern = match name {
            Name::Word(word) => return word.cleaned_chunks(out),
            Name::Pattern(text) if FLAT => return out.put(text),
            Name::Pattern(pattern) => pattern,
        };
        for piece in template::pieces(pattern) {
            match piece {
                Piece::Text(text) => out.put(text),
                Piece::Word { input, case: Some(case) } => self.write_word(input, case, out),
                Piece::Word { case: None, .. } => {}
            }
        }
    }

    fn is_same(self, name: Name<'_>, spread_name: &str) -> bool {
        cleans_to(spread_name, &|out| self.write(name, out))
    }

    /// Whether `step` sets the modifier `name`, which came from a spread if `spread_name` is given.
    fn overrides(self, step: &Step<'_>, name: Name<'_>, spread_name: Option<&str>) -> bool {
        let mut overrides = false;
        match (step.kind, self.inputs.input(step.input), spread_name) {
            (Kind::Spread, Input::Spread(spread), _) => {
                for_each_modifier(spread, self.case, Order::Any, &mut |later, _| {
                    overrides = overrides || self.is_same(name, later);
                });
            }
            (Kind::Bare, Input::Value(value), Some(earlier)) => {
                value.for_each(self.case, &mut |item: Item<'_>| {
                    overrides |= self.is_same(bare_name(step, item), earlier);
                });
            }
            (Kind::Keyed, Input::Value(_), Some(earlier))
            | (Kind::Class | Kind::Nothing, _, Some(earlier)) => {
                overrides = self.is_same(Name::Pattern(step.name), earlier);
            }
            _ => {}
        }
        overrides && self.allow(step)
    }
}

/// The modifier that one item of `{input}` alone names.
fn bare_name<'a>(step: &Step<'a>, item: Item<'a>) -> Name<'a> {
    match item {
        Item::Flag(_) => Name::Pattern(step.name),
        Item::Word(word) => Name::Word(word),
    }
}

struct StepWriter<'a, const FLAT: bool> {
    step: &'a Step<'a>,
    later: Reader<'a>,
    inputs: Inputs<'a, FLAT>,
}

impl<const FLAT: bool> StepWriter<'_, FLAT> {
    fn write(&self, order: Order, written: &mut Written, out: Out<'_>) {
        let (step, inputs) = (self.step, self.inputs);
        let name = Name::Pattern(step.name);
        match (step.kind, inputs.inputs.input(step.input)) {
            (Kind::Text, _) if self.is_first_time(written) => out.put(step.stem),
            (Kind::Class, _) if !FLAT && self.stands(name, None) && self.is_first_time(written) => {
                self.write_name(name, out);
                inputs.write(Name::Pattern(step.rest), out);
            }
            (Kind::Keyed, Input::Value(value)) if self.stands(name, None) => {
                self.write_keyed(name, value, written, out);
            }
            (Kind::Bare, Input::Value(value)) => {
                value.for_each(inputs.case, &mut |item: Item<'_>| {
                    if self.stands(bare_name(step, item), None) {
                        match item {
                            Item::Word(word) => self.write_word(None, word, out),
                            Item::Flag(true) if !step.name.is_empty() => {
                                self.write_flag(name, written, out);
                            }
                            Item::Flag(_) => {}
                        }
                    }
                });
            }
            (Kind::Mix, Input::Mix(mix)) => write_mix(mix, out),
            (Kind::Spread, Input::Spread(spread)) if !FLAT => {
                for_each_modifier(spread, inputs.case, order, &mut |text, value| {
                    let name = Name::Word(Raw::Text(text));
                    if !Raw::Text(text).is_blank() && self.stands(name, Some(text)) {
                        self.write_keyed(name, value, written, out);
                    }
                });
            }
            _ => {}
        }
    }

    fn is_first_time(&self, written: &mut Written) -> bool {
        FLAT || written.is_first_time(self.step.once)
    }

    /// Whether no later modifier of the entry overrides this one.
    fn stands(&self, name: Name<'_>, spread_name: Option<&str>) -> bool {
        let mut later = self.later;
        FLAT || self.step.group.is_none()
            || !core::iter::from_fn(|| later.step())
                .take_while(|step| step.group == self.step.group)
                .any(|step| self.inputs.overrides(&step, name, spread_name))
    }

    fn write_keyed(
        &self,
        name: Name<'_>,
        value: &dyn AnyValue,
        written: &mut Written,
        out: Out<'_>,
    ) {
        let mut is_flag = false;
        value.for_each(self.inputs.case, &mut |item: Item<'_>| {
            let gives_flag = match item {
                Item::Flag(is_on) => is_on,
                Item::Word(word) if !FLAT && self.step.rest.is_empty() => !word.is_blank(),
                Item::Word(word) => return self.write_word(Some(name), word, out),
            };
            if gives_flag && !core::mem::replace(&mut is_flag, true) {
                self.write_flag(name, written, out);
            }
        });
    }

    fn write_flag(&self, name: Name<'_>, written: &mut Written, out: Out<'_>) {
        if self.is_first_time(written) {
            self.write_name(name, out);
        }
    }

    fn write_name(&self, name: Name<'_>, out: Out<'_>) {
        self.inputs.write(Name::Pattern(self.step.stem), out);
        self.inputs.write(name, out);
    }

    /// Writes the class for `word`, unless cleaning leaves nothing of it.
    fn write_word(&self, key: Option<Name<'_>>, word: Raw<'_>, out: Out<'_>) {
        let mut has_begun = false;
        word.cleaned_chunks(&mut |text: &str| {
            if !core::mem::replace(&mut has_begun, true) {
                self.write_name(key.unwrap_or(Name::Pattern("")), out);
                out.put(self.step.rest);
            }
            out.put(text);
        });
    }
}
