//! An entry point for fuzzers, which runs the readers on one text with no project around it.

use crate::files::Syntaxes;
use crate::process::threads;
use crate::read;
use crate::source::Source;
use crate::text::{Names, Speller};

/// Reads `text` as a file called `name`, and returns each word of each value with its line and
/// column.
pub fn words_in(name: &str, text: &str) -> Vec<(String, usize, usize)> {
    threads::with_deep_stack(|| {
        let facts = read::read(&Source::new(name.as_ref(), text), &Syntaxes::default());
        let names = Names::new(std::iter::once((facts.source.id(), &facts.names)));
        for call in &facts.calls {
            call.read(&bem_engine::reading::MacroSettings::default());
        }
        let mut speller = Speller::new(&names);
        let words = facts.values.iter().flat_map(|value| speller.spell(&value.text).0);
        words.map(|word| (word.spelling.text, word.span.line(), word.span.column())).collect()
    })
}
