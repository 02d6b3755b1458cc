//! Turns a name into the text that it has in a class.

use crate::casing;
use crate::errors::Location;
use crate::syntax::{ExpressionId, Name, Part};
use bem_runtime::__private::Case;
use bem_runtime::__private::template::{WORD, push_word};

#[derive(Clone)]
pub struct Spelled {
    /// The text, with a reference for each word in braces.
    pub pattern: String,
    /// References that need the same words, but write nothing.
    pub needs: String,
    /// If the only word in braces comes last: where its reference begins, and its input.
    pub last_word: Option<(usize, usize)>,
    pub at: Location,
    pub is_faulty: bool,
}

impl Spelled {
    /// A name of which nothing is known until run time.
    pub fn unknown(name: &Name) -> Self {
        Self {
            pattern: WORD.into(),
            needs: String::new(),
            last_word: None,
            at: name.at,
            is_faulty: name.is_faulty,
        }
    }

    #[cfg(feature = "css")]
    pub fn is_unknown(&self) -> bool {
        self.pattern.strip_prefix(WORD) == Some("")
    }
}

/// `input_for` gives each word in braces its place among the inputs.
pub fn spell(name: &Name, case: Case, input_for: &mut dyn FnMut(ExpressionId) -> usize) -> Spelled {
    let (mut pattern, mut needs, mut case) = (String::new(), String::new(), case);
    let mut last_word = None;
    for part in &name.parts {
        last_word = None;
        if !pattern.is_empty() {
            pattern.push('-');
        }
        match part {
            Part::Words(words) => pattern.push_str(&casing::apply(case, words)),
            Part::Verbatim(text) => pattern.push_str(text),
            Part::Braces(expression) => {
                let input = input_for(*expression);
                last_word = needs.is_empty().then_some((pattern.len(), input));
                push_word(&mut pattern, input, Some(case));
                push_word(&mut needs, input, None);
            }
        }
        // Only a name's first word can be a prefix.
        if matches!(case, Case::Atomic) {
            case = Case::Camel;
        }
    }
    Spelled { pattern, needs, last_word, at: name.at, is_faulty: name.is_faulty }
}
