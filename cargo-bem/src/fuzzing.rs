//! The readers, with no project around them.

use crate::process::threads;
use crate::read;
use crate::source::Source;
use crate::text::{Names, Speller};

/// Each word of each value in a file of this name, with its line and column.
pub fn words_in(name: &str, text: &str) -> Vec<(String, usize, usize)> {
    threads::with_deep_stack(|| {
        let (facts, mut names) = (read::read(&Source::new(name.as_ref(), text)), Names::default());
        names.add(facts.source.id(), &facts.names);
        for call in &facts.calls {
            call.read(&bem_engine::reading::MacroSettings::default());
        }
        let mut speller = Speller::new(&names);
        let words = facts.values.iter().flat_map(|value| speller.spell(&value.text).0);
        words.map(|word| (word.spelling.text, word.span.line(), word.span.column())).collect()
    })
}
