//! Reads one file of Rust, template or script into a value: what it says about classes.

mod attributes;
mod call;
mod facts;
mod html;
mod markup;
mod project;
mod purpose;
mod rust;
mod script;
mod strings;
mod templates;

pub use call::{Call, Context, Reading, UserMacro};
pub use facts::{FileFacts, InlineRule, LinkKind, Module};
pub use project::{FileReading, Project, read_from_disk};
pub use purpose::Purpose;

use crate::source::{Provenance, Source};
use crate::text::SpannedText;
use std::path::Path;
use std::sync::Arc;
use templates::{ANY, HANDLEBARS, JINJA, RUCTE, SAILFISH, Syntax};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Rust,
    Script,
    Html,
    /// Its classes keep rules in use, but may be examples or answer to sheets of their own.
    UncheckedHtml,
    /// Each of its words may be a class.
    Words,
    Css,
}

/// A file's language, and the template syntaxes that it may be written through.
fn language(path: &Path) -> Option<(Language, &'static [Syntax])> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let (stem, ending) = name.rsplit_once('.')?;
    let syntaxes: &[Syntax] = match ending {
        "rs" => return Some((Language::Rust, &[])),
        "js" | "mjs" | "cjs" | "jsx" | "ts" | "mts" | "tsx" => {
            return Some((Language::Script, &[]));
        }
        "svelte" => return Some((Language::Words, &[])),
        "md" | "svg" | "vue" => return Some((Language::UncheckedHtml, ANY)),
        "html" if Path::new(stem).extension().is_some_and(|it| it == "rs") => &[RUCTE],
        "html" | "htm" | "xhtml" => ANY,
        "j2" | "jinja" | "jinja2" | "askama" | "tera" | "njk" | "twig" | "liquid" => &[JINJA],
        "hbs" | "handlebars" | "mustache" => &[HANDLEBARS],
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

pub fn is_source(path: &Path) -> bool {
    language(path).is_some()
}

/// Whether a file is a page or a template.
pub fn is_page(path: &Path) -> bool {
    matches!(language(path), Some((Language::Html, _)))
}

/// It needs a deep stack, and looks at no other file.
pub fn read(source: &Arc<Source>) -> FileFacts {
    let mut facts = FileFacts::new(source);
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
        Language::Script if syntaxes.is_empty() => {
            return script::read(&file, facts, strings::read);
        }
        Language::Script => _ = script::read(&template.masked, facts, strings::read),
        Language::Html | Language::UncheckedHtml => html::read(&template, facts, strings::read),
        Language::Words => facts.words(file),
        Language::Css => facts.style(&template.masked),
    }
    Ok(())
}
