//! Turns a name into the text that it has in a class.

use crate::casing;
use crate::errors::Location;
use crate::syntax::{ExpressionId, Name, Part};
use bem_runtime::__private::Case;

/// Stands for a word in braces. No name or delimiter can hold a control character.
pub const WORD: char = '\x01';

#[derive(Clone)]
pub struct Spelled {
    /// The text, with a [`WORD`] for each of `words`.
    pub pattern: String,
    pub words: Vec<(ExpressionId, Case)>,
    /// As typed, if it is one identifier.
    pub identifier: Option<String>,
    pub at: Location,
    pub is_faulty: bool,
}

pub fn spell(name: &Name, mut case: Case) -> Spelled {
    let (mut pattern, mut words) = (String::new(), Vec::new());
    for part in &name.parts {
        if !pattern.is_empty() {
            pattern.push('-');
        }
        match part {
            Part::Words(words) => pattern.push_str(&casing::apply(case, words)),
            Part::Verbatim(text) => pattern.push_str(text),
            Part::Braces(expression) => {
                pattern.push(WORD);
                words.push((*expression, case));
            }
        }
        // Only a name's first word can be a prefix.
        if matches!(case, Case::Atomic) {
            case = Case::Camel;
        }
    }
    let identifier = match &name.parts[..] {
        [Part::Words(word)] if !word.contains('-') => Some(word.clone()),
        _ => None,
    };
    Spelled { pattern, words, identifier, at: name.at, is_faulty: name.is_faulty }
}
