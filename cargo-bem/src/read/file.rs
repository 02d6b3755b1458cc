//! Picks the reader for a file by its name, and runs it.

use super::facts::FileFacts;
use super::templates::{self, ANY, HANDLEBARS, JINJA, RUCTE, SAILFISH, Syntax};
use super::{html, rust, script, strings};
use crate::ecosystem::{markup, scripts};
use crate::source::{Provenance, Source};
use crate::text::SpannedText;
use std::path::Path;
use std::sync::Arc;

/// What a file holds once any template tags in it are masked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Rust,
    Script,
    Html,
    /// HTML whose classes keep rules in use, but are not checked: they may be examples, or belong
    /// to another stylesheet.
    UncheckedHtml,
    /// Text that is not parsed, so each of its words may be a class.
    Words,
    Css,
}

/// Returns a file's language, and the template syntaxes whose tags it may contain.
fn language(path: &Path) -> Option<(Language, &'static [Syntax])> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let (stem, ending) = name.rsplit_once('.')?;
    let syntaxes: &[Syntax] = match ending {
        "rs" => return Some((Language::Rust, &[])),
        _ if scripts::FILES.has(ending) => return Some((Language::Script, &[])),
        "svelte" => return Some((Language::Words, &[])),
        _ if markup::UNCHECKED_FILES.has(ending) => return Some((Language::UncheckedHtml, ANY)),
        "html" if Path::new(stem).extension().is_some_and(|it| it == "rs") => &[RUCTE],
        "html" | "htm" | "xhtml" => ANY,
        _ if markup::JINJA_FILES.has(ending) => &[JINJA],
        _ if markup::HANDLEBARS_FILES.has(ending) => &[HANDLEBARS],
        "stpl" => &[SAILFISH],
        _ => return None,
    };
    let language = match stem.rsplit_once('.') {
        Some((_, "js")) => Language::Script,
        Some((_, "css")) => Language::Css,
        _ => Language::Html,
    };
    Some((language, syntaxes))
}

/// Returns whether some reader understands a file with this name.
pub fn is_source(path: &Path) -> bool {
    language(path).is_some()
}

/// Whether a file is a page or a template.
pub fn is_page(path: &Path) -> bool {
    matches!(language(path), Some((Language::Html, _)))
}

/// Reads one file, without looking at any other. Call it on a thread with a deep stack.
pub fn read(source: &Arc<Source>) -> FileFacts {
    let mut facts = FileFacts::new(source, strings::read);
    facts.fault = read_into(source, &mut facts).err();
    facts
}

fn read_into(source: &Arc<Source>, facts: &mut FileFacts) -> Result<(), String> {
    let Some((language, syntaxes)) = language(&source.path) else { return Ok(()) };
    // A minified script is a library or a build's output, whatever its name.
    let is_uncertain = language == Language::UncheckedHtml
        || (language == Language::Script && source.is_minified());
    let provenance = if is_uncertain { Provenance::Uncertain } else { Provenance::Own };
    let file = SpannedText::whole(source, provenance);
    let template = templates::interpolate(&file, syntaxes, facts);
    templates::note_calls(&file, &template, facts);
    match language {
        Language::Rust => return rust::read(&file, facts),
        Language::Script if syntaxes.is_empty() => return script::read(&file, facts),
        Language::Script => _ = script::read(&template.masked, facts),
        Language::Html | Language::UncheckedHtml => html::read(&template, facts),
        Language::Words => facts.words(file),
        Language::Css => facts.style(&template.masked),
    }
    Ok(())
}
