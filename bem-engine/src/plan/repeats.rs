//! Finds the classes that a call names more than once, so that each is written only once.

use crate::syntax::ExpressionId;
use std::collections::BTreeMap;

/// Identifies a class within one call. Every occurrence of the class has the same id.
#[derive(Clone, Copy, Hash)]
pub struct ClassId(usize);

/// The key that makes two occurrences in a call the same class: the class's text, and the Rust
/// expressions of its run-time values.
type Identity = (String, Vec<ExpressionId>);

/// Finds the classes that a call names more than once, as in `card[on if a, on if b]`. Each gets a
/// number, by which the generated code writes it only once.
#[derive(Default)]
pub struct Repeats {
    ids: BTreeMap<Identity, ClassId>,
    classes: Vec<Seen>,
    count: usize,
}

/// What is known about one distinct class of a call, to decide how its repeats are dropped.
struct Seen {
    /// Whether the first occurrence of the class is always written, so that later ones can be
    /// dropped at compile time.
    is_unconditional: bool,
    /// The class's index among the repeated classes, once it has occurred a second time.
    number: Option<usize>,
}

impl Repeats {
    /// Registers an occurrence of a class. Returns `None` if an earlier occurrence is always
    /// written, so that this one can be dropped.
    pub(super) fn note_literal(
        &mut self,
        class: Identity,
        is_unconditional: bool,
    ) -> Option<ClassId> {
        match self.ids.get(&class) {
            Some(id) if self.classes[id.0].is_unconditional => None,
            _ => Some(self.note(class, is_unconditional)),
        }
    }

    /// Registers the class that a run-time value produces if it is `true`, such as `card--busy` for
    /// `card[{busy}]`, so that a repeat of it is noticed.
    pub(super) fn note_flag(&mut self, class: Identity) -> ClassId {
        self.note(class, false)
    }

    fn note(&mut self, class: Identity, is_unconditional: bool) -> ClassId {
        let id = *self.ids.entry(class).or_insert(ClassId(self.classes.len()));
        match self.classes.get_mut(id.0) {
            None => self.classes.push(Seen { is_unconditional, number: None }),
            Some(Seen { number: number @ None, .. }) => {
                *number = Some(self.count);
                self.count += 1;
            }
            Some(_) => {}
        }
        id
    }

    /// Returns how many classes need a run-time check to avoid being written twice.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Returns the index of `class` among the classes that need a run-time check to avoid being
    /// written twice, or `None` if it needs no such check.
    pub fn number(&self, class: ClassId) -> Option<usize> {
        self.classes[class.0].number
    }
}
