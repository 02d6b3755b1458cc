//! Sees to it that a class which the call names twice is written once.

use crate::syntax::ExpressionId;
use std::collections::BTreeMap;

/// One class, however often the call names it.
#[derive(Clone, Copy, Hash)]
pub struct ClassId(usize);

/// A class's pattern, and the words in it.
type Identity = (String, Vec<ExpressionId>);

#[derive(Default)]
pub struct Repeats {
    ids: BTreeMap<Identity, ClassId>,
    classes: Vec<Seen>,
    count: usize,
}

struct Seen {
    /// Whether the first place that names it always writes it.
    is_sure: bool,
    number: Option<usize>,
}

impl Repeats {
    /// Notes a class that is written out. `None` if it is sure to have been written already.
    pub(super) fn note_literal(&mut self, class: Identity, is_sure: bool) -> Option<ClassId> {
        match self.ids.get(&class) {
            Some(id) if self.classes[id.0].is_sure => None,
            _ => Some(self.note(class, is_sure)),
        }
    }

    /// Notes the class that a value gives if it turns out to be `true`.
    pub(super) fn note_flag(&mut self, class: Identity) -> ClassId {
        self.note(class, false)
    }

    fn note(&mut self, class: Identity, is_sure: bool) -> ClassId {
        let id = *self.ids.entry(class).or_insert(ClassId(self.classes.len()));
        match self.classes.get_mut(id.0) {
            None => self.classes.push(Seen { is_sure, number: None }),
            Some(Seen { number: number @ None, .. }) => {
                *number = Some(self.count);
                self.count += 1;
            }
            Some(_) => {}
        }
        id
    }

    /// How many classes are repeated in ways that only run time can sort out.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The class's number among those, if it is one.
    pub fn number(&self, class: ClassId) -> Option<usize> {
        self.classes[class.0].number
    }
}
