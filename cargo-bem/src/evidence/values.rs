//! Spells each value whose purpose is known, and files its words by that purpose.

use super::Evidence;
use crate::outline::Part;
use crate::read::{Call, Purpose};
use crate::text::{Speller, Word, in_selector};
use crate::uses::{Role, Use, Weight};

impl<'a> Evidence<'a> {
    pub(super) fn add_values(&mut self) {
        let outline = self.outline;
        for Part { notes, .. } in &outline.parts {
            let (mut speller, is_file_checked) =
                (Speller::new(&outline.names), self.is_checked(notes.source.id()));
            let first_use = self.uses.len();
            for value in &notes.values {
                let ((words, literals), is_checked) =
                    (speller.spell(&value.text), is_file_checked && value.is_checked);
                match value.purpose {
                    Purpose::Classes => {
                        self.add_uses(words, is_checked);
                        self.class_strings.extend(literals);
                    }
                    Purpose::Selector => words.iter().for_each(|word| self.add_selector(word)),
                    Purpose::SoughtClasses => {
                        for word in words {
                            self.add_sought(word, is_checked);
                        }
                    }
                    Purpose::Address | Purpose::Label => {
                        self.other_purposes.add(value.purpose, words, &literals);
                    }
                }
            }
            self.drop_repeats_from(first_use);
            self.cut_short.extend(speller.is_cut_short().then(|| notes.source.id()));
        }
    }

    /// Those of a call whose other classes are not known.
    pub(super) fn add_plain_strings(&mut self, call: &'a Call) {
        let (words, _) = Speller::new(&self.outline.names).spell(&call.strings);
        self.add_uses(words, self.is_checked(call.place.source.id()));
    }

    fn weighed(&self, word: Word, is_checked: bool) -> Use {
        let is_checked =
            is_checked && !word.spelling.is_doubtful && self.is_checked(word.place.source.id());
        Use::plain(word, if is_checked { Weight::Checked } else { Weight::Excused })
    }

    fn add_uses(&mut self, words: Vec<Word>, is_checked: bool) {
        for word in words {
            self.uses.push(self.weighed(word, is_checked));
        }
    }

    fn add_selector(&mut self, Word { spelling, place }: &Word) {
        for class in in_selector(&spelling.text) {
            self.selected.entry(class.into()).or_insert_with(|| place.clone());
        }
    }

    fn add_sought(&mut self, word: Word, is_checked: bool) {
        self.selected.entry(word.spelling.text.clone()).or_insert_with(|| word.place.clone());
        self.sought.push(Use { role: Role::Sought, ..self.weighed(word, is_checked) });
    }

    /// A constant that one file uses on every line is one use.
    fn drop_repeats_from(&mut self, first: usize) {
        let mut of_file = self.uses.split_off(first);
        let identity = |it: &Use| {
            (it.place.source.id(), it.place.range.start, it.is_prefix, it.weight == Weight::Excused)
        };
        of_file.sort_by(|a, b| identity(a).cmp(&identity(b)).then_with(|| a.text.cmp(&b.text)));
        of_file.dedup_by(|a, b| identity(a) == identity(b) && a.text == b.text);
        self.uses.append(&mut of_file);
    }
}
