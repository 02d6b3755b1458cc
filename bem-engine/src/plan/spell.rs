//! Turns a name into the text that it has in a class.

use crate::casing;
use crate::errors::Location;
use crate::syntax::{ExpressionId, Name, Segment};
use bem_runtime::__private::Case;

/// The placeholder for a run-time value, such as `{n}` in `col-{n}`, in the text of a name or
/// class. It is a control character, which no name or delimiter can contain.
pub const WORD: char = '\x01';

/// A name from a call, converted to its text in a class, such as `title-bar` for `title_bar`.
#[derive(Clone)]
pub struct Spelled {
    /// The name's text in a class, with the placeholder [`WORD`] for each run-time `{value}`.
    pub pattern: String,
    /// The Rust expression of each run-time value in the name, such as `n` in `col-{n}`, and the
    /// letter case for that value.
    pub words: Vec<(ExpressionId, Case)>,
    /// The name as the user wrote it, if it is a single identifier.
    pub identifier: Option<String>,
    pub at: Location,
    /// Whether an error was already reported for this name, so that the stylesheet check skips it.
    pub has_error: bool,
}

/// Converts `name` to its text in a class. In kebab case, `title_bar-{n}` becomes `title-bar-` and
/// then [`WORD`], the placeholder for the run-time value.
pub fn spell(name: &Name, mut case: Case) -> Spelled {
    let (mut pattern, mut words) = (String::new(), Vec::new());
    for segment in &name.segments {
        if !pattern.is_empty() {
            pattern.push('-');
        }
        match segment {
            Segment::Words(words) => pattern.push_str(&casing::apply(case, words)),
            Segment::Verbatim(text) => pattern.push_str(text),
            Segment::Braces(expression) => {
                pattern.push(WORD);
                words.push((*expression, case));
            }
        }
        // Only a name's first word can be an ABEM prefix such as `a-`, so the rest is plain camel
        // case.
        if matches!(case, Case::Atomic) {
            case = Case::Camel;
        }
    }
    let identifier = match &name.segments[..] {
        [Segment::Words(word)] if !word.contains('-') => Some(word.clone()),
        _ => None,
    };
    Spelled { pattern, words, identifier, at: name.at, has_error: name.has_error }
}
