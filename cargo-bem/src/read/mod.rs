//! Reads one file of Rust, template or script into a value: what it says about classes.

mod attributes;
mod call;
mod html;
mod markup;
mod notes;
mod purpose;
mod rust;
mod script;
mod strings;
mod templates;

pub use call::{Call, Context, Reading, UserMacro};
pub use notes::{InlineRule, LinkKind, Module, Notes};
pub use purpose::Purpose;

use crate::source::Source;
use crate::text::Passage;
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
pub fn read(source: &Arc<Source>) -> Notes {
    let mut notes = Notes::new(source);
    notes.fault = read_into(source, &mut notes).err();
    notes
}

fn read_into(source: &Arc<Source>, notes: &mut Notes) -> Result<(), String> {
    let Some((language, syntaxes)) = language(&source.path) else { return Ok(()) };
    // A minified script is a library or a build's output, whatever its name.
    let is_checked = language != Language::UncheckedHtml
        && !(language == Language::Script && source.is_minified());
    let file = Passage::whole(source, is_checked);
    let template = templates::weave(&file, syntaxes, notes);
    templates::note_calls(&file, &template, notes);
    match language {
        Language::Rust => return rust::read(&file, notes),
        Language::Script if syntaxes.is_empty() => {
            return script::read(&file, notes, strings::read);
        }
        Language::Script => _ = script::read(&template.masked, notes, strings::read),
        Language::Html | Language::UncheckedHtml => html::read(&template, notes, strings::read),
        Language::Words => notes.words(file),
        Language::Css => notes.style(&template.masked),
    }
    Ok(())
}
