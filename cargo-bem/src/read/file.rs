//! Picks the reader for a file by its name, and runs it.

use super::facts::FileFacts;
use super::templates::{self, ANY, HANDLEBARS, JINJA, RUCTE, SAILFISH, Syntax};
use super::{html, rust, script, strings};
use crate::files::{Language, Syntaxes, Templating, language};
use crate::source::{Provenance, Source};
use crate::text::{InterpolatedText, SpannedText};
use std::sync::Arc;

/// Finds everything that bears on classes in one Rust, template or script file, without looking at
/// any other. Call it on a thread with a large stack.
pub fn read(source: &Arc<Source>, syntaxes: &Syntaxes) -> FileFacts {
    read_with_template(source, syntaxes).0
}

/// Reads one file as [`read`] does, and also returns its text with any template tags masked.
pub fn read_with_template(
    source: &Arc<Source>,
    syntaxes: &Syntaxes,
) -> (FileFacts, InterpolatedText) {
    let mut facts = FileFacts::new(source, syntaxes, strings::read);
    let template = read_into(source, &mut facts);
    (facts, template)
}

fn read_into(source: &Arc<Source>, facts: &mut FileFacts) -> InterpolatedText {
    let Some((language, templating)) = language(&source.path) else {
        return InterpolatedText::new(&facts.whole, Vec::new());
    };
    let syntaxes: &[Syntax] = match templating {
        Templating::None => &[],
        Templating::Unknown => ANY,
        Templating::Jinja => &[JINJA],
        Templating::Handlebars => &[HANDLEBARS],
        Templating::Ructe => &[RUCTE],
        Templating::Sailfish => &[SAILFISH],
    };
    // A minified script is a library or a build's output, whatever its name.
    let is_uncertain = language == Language::UncheckedHtml
        || (language == Language::Script && source.is_minified());
    let provenance = if is_uncertain { Provenance::Uncertain } else { Provenance::Own };
    let file = SpannedText::whole(source, provenance);
    let template = if matches!(templating, Templating::Unknown | Templating::Jinja) {
        templates::interpolate_askama(&file, syntaxes, &facts.syntaxes.clone(), facts)
    } else {
        templates::interpolate(&file, syntaxes, facts)
    };
    templates::note_calls(&file, &template, facts);
    match language {
        Language::Rust => facts.error = rust::read(&file, facts).err(),
        Language::Script if syntaxes.is_empty() => facts.error = script::read(&file, facts).err(),
        Language::Script => _ = script::read(&template.masked, facts),
        Language::Html | Language::UncheckedHtml => html::read(&template, facts),
        Language::Words => facts.words(file),
        Language::Css => facts.style(&template.masked),
    }
    template
}
