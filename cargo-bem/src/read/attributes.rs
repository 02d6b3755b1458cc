//! What an attribute says about classes, whether it is in a page or in a view.

use super::facts::FileFacts;
use super::purpose::Purpose;
use crate::ecosystem::markup::{HTMX_ATTRIBUTES, HTMX_VERBS, PROSE_ATTRIBUTES};
use crate::text::{SpannedText, Text};
use heck::{ToLowerCamelCase, ToSnakeCase, ToUpperCamelCase};

/// Records an HTML attribute's value as classes, an id or a label, as the attribute's name implies.
/// `at` is the code in which the attribute is written.
pub fn note(name: &str, value: &Text, at: &SpannedText, facts: &mut FileFacts) {
    let first_word = value.first_literal().and_then(|it| it.trim_ascii_start().split_once(' '));
    if HTMX_ATTRIBUTES.has(name) && first_word.is_some_and(|(word, _)| HTMX_VERBS.has(word)) {
        facts.value(Some(Purpose::Classes), &value.map_literals(&without_htmx_verbs), at);
    } else if PROSE_ATTRIBUTES.has(name) {
        // Only text that is written right there can be mistaken for a class.
        facts.value(matches!(value, Text::Literal(_)).then_some(Purpose::Label), value, at);
    } else {
        facts.value(Purpose::of_attribute(name), value, at);
    }
}

/// Reduces a value of htmx's class-tools extension to its classes, so that `add flash:1s` leaves
/// `flash`. Verbs, delays and separators become spaces.
fn without_htmx_verbs(operations: &SpannedText) -> SpannedText {
    let is_mark = |c: char| c.is_ascii_whitespace() || matches!(c, ',' | '&');
    let (mut text, mut follows_verb) = (String::new(), false);
    for piece in operations.split_inclusive(is_mark) {
        let word = piece.trim_end_matches(is_mark);
        let is_verb = !follows_verb && HTMX_VERBS.has(word);
        let is_delay = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
        let class =
            word.rsplit_once(':').filter(|(_, end)| is_delay(end)).map_or(word, |(class, _)| class);
        let class = if is_verb { "" } else { class };
        text.push_str(class);
        text.extend(std::iter::repeat_n(' ', piece.len() - class.len()));
        follows_verb = is_verb || (follows_verb && word.is_empty());
    }
    operations.replaced(text)
}

/// A class that is written in an attribute's name, such as `open` in Leptos's `class:open` or
/// Datastar's `data-class:open`.
pub struct ClassInName<'a> {
    /// The class as it is written in the attribute's name, such as `open` in `class:open`.
    pub written: &'a str,
    /// The class, after any change of case that Datastar's `__case.camel` asks for.
    pub class: String,
}

impl<'a> ClassInName<'a> {
    /// Finds the class in an attribute's name. Datastar's older `data-class-open` could be any data
    /// attribute, so it counts only if its value reads a signal.
    pub fn of(name: &'a str, written_value: &str) -> Option<Self> {
        let of_datastar = name
            .strip_prefix("data-class:")
            .or_else(|| name.strip_prefix("data-class-").filter(|_| written_value.contains('$')));
        let (written, case) = match of_datastar {
            Some(rest) => rest.split_once("__case.").unwrap_or((rest, "")),
            None => (name.strip_prefix("class:")?, ""),
        };
        let class = match case {
            "camel" => written.to_lower_camel_case(),
            "pascal" => written.to_upper_camel_case(),
            "snake" => written.to_snake_case(),
            _ => written.into(),
        };
        (!written.is_empty() && !written.starts_with(':')).then_some(Self { written, class })
    }
}
