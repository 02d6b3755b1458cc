//! Finds unfinished syntax in Rust, including the markup in its macros, which always parses.

use super::flaws::Flaws;
use crate::text::{is_in_class, is_in_identifier};
use proc_macro2::{TokenStream, TokenTree};

pub fn flaws(text: &str) -> Flaws {
    let tokens = text.parse::<TokenStream>();
    let mut flaws = Flaws { ends_open: tokens.is_err(), run_ons: 0 };
    let mut waiting = Vec::from_iter(tokens);
    while let Some(stream) = waiting.pop() {
        for token in stream {
            match token {
                TokenTree::Group(group) => waiting.push(group.stream()),
                TokenTree::Punct(mark) if matches!(mark.as_char(), '.' | '-' | '=' | ':') => {
                    let range = mark.span().byte_range();
                    let around = text.get(..range.start).zip(text.get(range.end..));
                    flaws.note(around.is_some_and(|it| lacks_value(it.0, mark.as_char(), it.1)));
                }
                // After a lost quote, what was a string is code, and it touches the quotes around it.
                TokenTree::Literal(literal) => {
                    let range = literal.span().byte_range();
                    let around = text.get(..range.start).zip(text.get(range));
                    flaws.note(around.is_some_and(|it| is_string_touching_a_word(it.0, it.1)));
                }
                _ => {}
            }
        }
    }
    // The lexer would otherwise keep the text of every edit.
    proc_macro2::extra::invalidate_current_thread_spans();
    flaws
}

/// Returns whether `literal` is a string with a word directly before or after it. That suggests
/// that a quote is not typed yet, so that strings and code have swapped roles.
fn is_string_touching_a_word(before: &str, literal: &str) -> bool {
    literal.starts_with('"') && (before.ends_with(is_in_identifier) || !literal.ends_with('"'))
}

/// Returns whether a class is still to be typed after the punctuation `mark`, so that the next
/// token would be mistaken for it. That is so in Maud's `div. p` and `div.card- p`, in
/// `class= "Text"`, and if `class:` ends a line.
fn lacks_value(before: &str, mark: char, after: &str) -> bool {
    let gap = &after[..after.len() - after.trim_start().len()];
    match mark {
        '.' => !gap.is_empty() && !before.ends_with('.'),
        '-' => !gap.is_empty() && before.ends_with(is_in_class),
        '=' if before.ends_with("class") => !gap.is_empty(),
        _ => before.trim_end().ends_with("class") && gap.contains('\n'),
    }
}
