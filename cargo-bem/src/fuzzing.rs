//! The readers, with no project around them.

use crate::source::Source;
use crate::text::{Names, Speller};
use crate::{read, threads};

/// Each word of each value in a file of this name, with its line and column.
pub fn words_in(name: &str, text: &str) -> Vec<(String, usize, usize)> {
    threads::with_deep_stack(|| {
        let (notes, mut names) = (read::read(&Source::new(name.as_ref(), text)), Names::default());
        names.add(notes.source.id(), &notes.names);
        for call in &notes.calls {
            call.read(&bem_engine::reading::Front::default());
        }
        let mut speller = Speller::new(&names);
        let words = notes.values.iter().flat_map(|value| speller.spell(&value.text).0);
        words.map(|word| (word.spelling.text, word.place.line(), word.place.column())).collect()
    })
}
