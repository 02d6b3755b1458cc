//! Splits an attribute's value into classes, where it holds run-time values and branches.

use super::notes::Class;

/// More ways than this to spell one word make it a run-time value.
const MOST_WAYS: usize = 32;

pub struct Spelling<'a> {
    classes: &'a mut Vec<Class>,
    /// Each way in which the current word may have begun. A prefix takes no more text.
    ways: Vec<Class>,
    branches: Vec<Branches>,
    /// The branches that ended last, if nothing has come since.
    just_ended: Option<Branches>,
}

struct Branches {
    before: Vec<Class>,
    after: Vec<Class>,
    may_be_skipped: bool,
}

impl<'a> Spelling<'a> {
    pub fn new(classes: &'a mut Vec<Class>) -> Self {
        Self { classes, ways: vec![Class::default()], branches: Vec::new(), just_ended: None }
    }

    /// `offset` is where the text begins in its file.
    pub fn text(&mut self, text: &str, mut offset: usize) {
        for piece in text.split_inclusive(|c: char| c.is_ascii_whitespace()) {
            let word = piece.trim_ascii_end();
            for way in self.ways.iter_mut().filter(|way| !way.is_prefix) {
                if way.text.is_empty() {
                    way.offset = offset;
                }
                way.text.push_str(word);
            }
            if word.len() < piece.len() {
                self.end_word();
            }
            (offset, self.just_ended) = (offset + piece.len(), None);
        }
    }

    /// A value that is known only at run time.
    pub fn value(&mut self) {
        self.ways.iter_mut().for_each(|way| way.is_prefix = true);
        self.just_ended = None;
    }

    /// Conditions with nothing between them are taken to exclude each other.
    pub fn begin_branches(&mut self) {
        let fresh =
            || Branches { before: self.ways.clone(), after: Vec::new(), may_be_skipped: true };
        let branches = self.just_ended.take().unwrap_or_else(fresh);
        self.ways.clone_from(&branches.before);
        self.branches.push(branches);
    }

    pub fn next_branch(&mut self, is_last: bool) {
        self.just_ended = None;
        let Some(branches) = self.branches.last_mut() else { return self.value() };
        branches.after.append(&mut self.ways);
        bound(&mut branches.after);
        branches.may_be_skipped &= !is_last;
        self.ways.clone_from(&branches.before);
    }

    pub fn end_branches(&mut self) {
        let Some(mut branches) = self.branches.pop() else { return self.value() };
        branches.after.append(&mut self.ways);
        bound(&mut branches.after);
        self.ways.clone_from(&branches.after);
        if branches.may_be_skipped {
            self.ways.extend_from_slice(&branches.before);
        }
        bound(&mut self.ways);
        self.just_ended = Some(branches);
    }

    pub fn end_word(&mut self) {
        for mut way in std::mem::replace(&mut self.ways, vec![Class::default()]) {
            // What is left of another template language, or an entity.
            let is_foreign = way.text.contains(['{', '}', '<', '$', ';']);
            if way.text.contains(char::is_alphanumeric) && !is_foreign {
                way.is_prefix |= way.text.ends_with(['-', '_']);
                self.classes.push(way);
            }
        }
    }
}

fn bound(ways: &mut Vec<Class>) {
    ways.sort_unstable();
    ways.dedup();
    if ways.len() > MOST_WAYS || ways.iter().any(|way| way.text.len() > 1000) {
        *ways = vec![Class { is_prefix: true, ..Class::default() }];
    }
}
