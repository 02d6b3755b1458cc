//! Splits each value whose purpose is known into words, and records those as uses, selected classes
//! or other text.

use super::Evidence;
use crate::class::Use;
use crate::outline::ParsedFile;
use crate::read::{Call, Purpose};
use crate::source::Provenance;
use crate::text::{Speller, Word, classes_in_selector};

impl<'a> Evidence<'a> {
    /// Splits each class attribute, selector, id and label into words, and records them as classes
    /// that need a rule, as classes that scripts select, or as text that is no class.
    pub(super) fn add_values(&mut self) {
        let outline = self.outline;
        for ParsedFile { facts, .. } in &outline.files {
            let (mut speller, of_file) =
                (Speller::new(&outline.names), self.provenance_of(facts.source.id()));
            let first_use = self.uses.len();
            for value in &facts.values {
                let ((words, literals), provenance) =
                    (speller.spell(&value.text), value.provenance.within(of_file));
                match value.purpose {
                    Purpose::Classes => {
                        self.add_uses(words, provenance);
                        self.class_strings.extend(literals);
                    }
                    Purpose::Selector => words.iter().for_each(|word| self.add_selector(word)),
                    Purpose::SoughtClasses => {
                        for word in words {
                            self.add_sought(word, provenance);
                        }
                    }
                    Purpose::Address | Purpose::Label => {
                        self.other_purposes.add(value.purpose, words, &literals);
                    }
                }
            }
            self.drop_repeats_from(first_use);
            self.cut_short.extend(speller.is_cut_short().then(|| facts.source.id()));
        }
    }

    /// Adds the classes in a macro call's plain strings, such as `"wide"` in `bem!(card, "wide")`,
    /// when the call's other classes are not known.
    pub(super) fn add_plain_strings(&mut self, call: &'a Call) {
        let (words, _) = Speller::new(&self.outline.names).spell(&call.strings);
        self.add_uses(words, self.provenance_of(call.span.source.id()));
    }

    /// Creates the use of a class that is written in a string. A lack of a rule is reported only if
    /// the string and the code that uses it are both the project's own.
    fn plain_use(&self, word: Word, of_code: Provenance) -> Use {
        let of_word = if word.spelling.is_doubtful {
            Provenance::Uncertain
        } else {
            self.provenance_of(word.span.source.id())
        };
        Use::plain(word, of_word.within(of_code))
    }

    fn add_uses(&mut self, words: Vec<Word>, provenance: Provenance) {
        for word in words {
            self.uses.push(self.plain_use(word, provenance));
        }
    }

    fn add_selector(&mut self, Word { spelling, span }: &Word) {
        for class in classes_in_selector(&spelling.text) {
            self.selected.entry(class.into()).or_insert_with(|| span.clone());
        }
    }

    fn add_sought(&mut self, word: Word, provenance: Provenance) {
        self.selected.entry(word.spelling.text.clone()).or_insert_with(|| word.span.clone());
        self.sought.push(Use { is_query: true, ..self.plain_use(word, provenance) });
    }

    /// Removes duplicates from `self.uses`, from the index `first` on, so that a constant which a
    /// file uses on every line counts as one use of its class.
    fn drop_repeats_from(&mut self, first: usize) {
        let mut of_file = self.uses.split_off(first);
        let identity = |it: &Use| {
            (it.span.source.id(), it.span.range.start, it.is_prefix, !it.provenance.is_reported())
        };
        of_file.sort_by(|a, b| {
            identity(a).cmp(&identity(b)).then_with(|| (&a.text, &a.tail).cmp(&(&b.text, &b.tail)))
        });
        of_file.dedup_by(|a, b| {
            identity(a) == identity(b) && (&a.text, &a.tail) == (&b.text, &b.tail)
        });
        self.uses.append(&mut of_file);
    }
}
