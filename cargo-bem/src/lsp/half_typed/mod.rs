//! Decides whether a file is half typed, so that findings in it would be noise.
//!
//! Start at [`of_stylesheet`] and [`of_source`]. They return the text's [`Flaws`]: whether it ends
//! inside a string, a comment or a bracket, and how often unfinished syntax runs on into other
//! code, as the value in `<p class="card><b class="x">` does. Each language has a file of its own.

mod flaws;
mod markup;
mod rust;
mod stylesheet;
#[cfg(test)]
mod tests;

pub use flaws::Flaws;

use super::css::Syntax;
use crate::files::{Language, Syntaxes, language};
use crate::read::{FileFacts, Purpose, read_with_template};
use crate::source::Source;
use crate::text::{Names, SpannedText, Speller};
use std::sync::Arc;

/// Returns the signs that a stylesheet is still being typed, such as an open brace or string.
pub fn of_stylesheet(source: &Source) -> Flaws {
    let extension = source.path.extension().unwrap_or_default().to_ascii_lowercase();
    let syntax = match extension.to_str() {
        Some("css") => Syntax::Css,
        Some("sass" | "styl") => Syntax::Indented,
        _ => Syntax::Scss,
    };
    stylesheet::flaws(&source.text, syntax)
}

/// Returns the signs that Rust, a template or a script is still being typed, such as an open quote.
/// Call it on a thread with a large stack, because parsing recurses.
pub fn of_source(source: &Arc<Source>, syntaxes: &Syntaxes) -> Flaws {
    let (facts, template) = read_with_template(source, syntaxes);
    let mut flaws = Flaws::default();
    match language(&source.path).map(|(language, _)| language) {
        Some(Language::Rust) => flaws = rust::flaws(&source.text),
        Some(Language::Html) => flaws = markup::html_flaws(&template.masked),
        // Markdown and Vue are not all HTML, so even their open end may be no mistake.
        Some(Language::UncheckedHtml) => flaws.add_embedded(markup::html_flaws(&template.masked)),
        Some(Language::Css) => flaws.add_embedded(stylesheet::flaws(&template.masked, Syntax::Css)),
        Some(Language::Script | Language::Words) | None => {}
    }
    if matches!(language(&source.path), Some((Language::Html, _))) {
        flaws.add_embedded(markup::template_flaws(&source.text, &template));
    }
    // The reader guesses at a file that does not parse, and may miss its imports or its tests.
    flaws.note(facts.error.is_some());
    flaws.run_ons += class_strings(&facts).iter().filter(|it| has_code(it)).count();
    for rules in facts.rules.chunk_by(|a, b| a.css.span() == b.css.span()) {
        flaws.add_embedded(stylesheet::flaws(&rules[0].css, Syntax::Css));
    }
    flaws
}

/// Returns the strings in a file that hold classes, such as the values of `class` attributes.
/// Constants from other files are not followed.
pub fn class_strings(facts: &FileFacts) -> Vec<SpannedText> {
    let names = Names::new(std::iter::once((facts.source.id(), &facts.names)));
    let mut speller = Speller::new(&names);
    let values = facts.values.iter().filter(|it| it.purpose == Purpose::Classes);
    values.flat_map(|it| speller.spell(&it.text).1).cloned().collect()
}

/// Returns whether a list of classes has characters of markup or code, which suggests that its
/// closing quote is not typed yet. Tailwind's classes have them only in brackets, as in
/// `[&>p]:flex`.
fn has_code(value: &str) -> bool {
    let mut outside_brackets = value.split('[').map(|it| it.rsplit(']').next().unwrap_or(it));
    outside_brackets.any(|it| it.contains(['<', '>', '=', '{', '}', ';', '"']))
}
