//! Turns a recorded class with run-time values into the exact classes that those values can produce.
//!
//! If `size` is an enum, `chip--size-*` becomes `chip--size-small` and `chip--size-large`. A value
//! whose type is not known for sure stays a `*`, so that no live rule is ever lost.

use super::record::{Class, DerivedType, Member, TypeReport};
use crate::class::{Producer, Role};
use bem_engine::reading::{FLAG, TEXT, WORD};
use rustc_hash::FxHashMap;

/// The most classes that a name with several enum values, such as `ink--{hue}-{shade}`, is expanded
/// to. A value that would exceed the limit is treated as any text.
const MOST_COMBINATIONS: usize = 10_000;

/// The types of the run-time values in calls, and the variants and fields of those types. They turn
/// `chip--*` into exact classes such as `chip--small`.
#[derive(Default)]
pub struct Types {
    /// The variants or fields of each type that derives `Value` or `Modifiers`, keyed by the number
    /// that identifies the type.
    members: FxHashMap<u64, Vec<Member>>,
    /// The type of each run-time value as the compiler reported it, keyed by the number that the
    /// macro gave the value. See [`TypeReport::types`].
    reports: FxHashMap<u64, Vec<u64>>,
}

/// The type of a run-time value such as `size` in `card[{size}]`, and the letter case in which the
/// value is written into the class.
#[derive(Clone, Copy)]
struct TypedValue {
    type_number: u64,
    case: usize,
}

impl Types {
    pub fn add_type(&mut self, DerivedType { number, members }: DerivedType) {
        self.members.insert(number, members);
    }

    pub fn add_report(&mut self, TypeReport { probe, types }: TypeReport) {
        self.reports.insert(probe, types);
    }

    /// Returns the type of the run-time value numbered `probe` if `position` is 0, or else the type
    /// of one of its generic fields. A type that the compiler did not report counts as text.
    fn reported(&self, probe: u64, position: usize) -> u64 {
        self.reports.get(&probe).and_then(|types| types.get(position)).copied().unwrap_or(TEXT)
    }

    /// Expands the run-time values in `class` as far as their types are known. If `size` is an
    /// enum, `chip--{size}` may become `chip--small` and `chip--large`.
    pub fn exact_classes(&self, class: Class) -> Vec<Class> {
        let typed = class.values.iter();
        let mut values: Vec<_> = typed
            .map(|it| TypedValue { type_number: self.reported(it.probe, 0), case: it.case })
            .collect();
        let Some(&last) = class.values.last() else { return vec![class] };
        let fields =
            self.members.get(&self.reported(last.probe, 0)).filter(|_| class.role == Role::Spread);
        let Some(fields) = fields else {
            let mut classes = self.fill_in(class.clone(), &values);
            // Without `strict`, the compiler wants a rule that begins with the text before the
            // braces, even if no variant needs one.
            if class.has_prefix_checked_by_compiler() && !classes.iter().any(Class::needs_rule) {
                classes.push(Class { role: Role::OmittedBase, ..class });
            }
            return classes;
        };
        values.pop();
        let of_field = |field: &Member| {
            let of_generic =
                || field.generic_field.map_or(TEXT, |at| self.reported(last.probe, 1 + at));
            let type_number = field.probe.map_or_else(of_generic, |probe| self.reported(probe, 0));
            let own = TypedValue { type_number, case: last.case };
            let modifier = class.modifier_of_field(field, last.case);
            let own = modifier.flag.is_some().then_some(own);
            self.fill_in(modifier, &[&values, own.as_slice()].concat())
        };
        fields.iter().flat_map(of_field).collect()
    }

    /// Returns the classes that result from trying each variant for every enum value in `class`,
    /// and `true` for a bool. The last value goes first, so that the others keep their indices.
    fn fill_in(&self, class: Class, values: &[TypedValue]) -> Vec<Class> {
        let mut classes = vec![class];
        for (position, &TypedValue { type_number, case }) in values.iter().enumerate().rev() {
            let is_few = |it: &&Vec<Member>| {
                classes.len() == 1 || classes.len() * it.len() <= MOST_COMBINATIONS
            };
            if let Some(variants) = self.members.get(&type_number).filter(is_few) {
                let each = |class: Class| {
                    variants.iter().map(move |it| class.with_word(position, it, case))
                };
                classes = classes.into_iter().flat_map(each).collect();
            } else if type_number == FLAG {
                classes = classes.into_iter().map(Class::into_flag).collect();
            }
        }
        classes
    }
}

impl Class {
    fn needs_rule(&self) -> bool {
        self.producer.as_ref().is_none_or(|it| it.needs_rule)
    }

    fn has_prefix_checked_by_compiler(&self) -> bool {
        self.definition_id.is_some() && !self.is_strict && self.role != Role::Spread
    }

    /// Returns the note of which variants and fields produce this class, and first adds an empty
    /// note if there is none.
    fn producer(&mut self) -> &mut Producer {
        let prefix = &self.pieces[0];
        self.producer.get_or_insert_with(|| Producer {
            members: Vec::new(),
            needs_rule: true,
            prefix: prefix.clone(),
        })
    }

    /// Returns this class with a variant's or field's text in place of the run-time value at the
    /// index `position`. With `Size::Huge`, `card--{size}` becomes `card--huge`.
    fn with_word(&self, position: usize, member: &Member, case: usize) -> Self {
        let (mut class, word) = (self.clone(), member.words.get(case).map_or("", String::as_str));
        class.producer().members.push(member.name.clone());
        class.producer().needs_rule &= member.needs_rule;
        if position + 2 == class.pieces.len() && class.flag.take().is_some() {
            // The value is not a bool, so the flag's rule does not satisfy it.
            class.alternatives.clear();
        }
        let after = class.pieces.remove(position + 1);
        class.pieces[position].extend([word, &after]);
        for text in class.stems.iter_mut().chain(&mut class.alternatives) {
            if let Some((at, _)) = text.match_indices(WORD).nth(position) {
                text.replace_range(at..at + WORD.len_utf8(), word);
            }
        }
        class
    }

    /// Returns the class that results if the last run-time value is `true`: `tab[selected={x}]`
    /// becomes `tab--selected`.
    fn into_flag(mut self) -> Self {
        if let Some(flag) = self.flag.take() {
            self.producer();
            self.pieces = flag.split(WORD).map(String::from).collect();
            self.alternatives.clear();
        }
        self
    }

    /// Returns the class that one struct field adds in a spread such as `card[..look]`. The field
    /// `size` adds `card--size-{value}`, or `card--size` if classes show no values.
    fn modifier_of_field(&self, field: &Member, case: usize) -> Self {
        let mut class = self.with_word(self.values.len() - 1, field, case);
        (class.role, class.stems) = (Role::Modifier, Vec::new());
        if !self.value_delimiter.is_empty() {
            let flag = class.pieces.join(&WORD.to_string());
            (class.alternatives, class.flag) = (vec![flag.clone()], Some(flag));
            class.pieces.last_mut().into_iter().for_each(|key| key.push_str(&self.value_delimiter));
            class.pieces.push(String::new());
        }
        class
    }
}
