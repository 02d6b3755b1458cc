//! Identifies a source file's language from its name.

use crate::ecosystem::{markup, scripts};
use std::path::Path;

/// What a file holds once any template tags in it are masked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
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

/// The template language whose tags a file may contain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Templating {
    None,
    /// The file's name does not tell which, as with `.html`.
    Unknown,
    /// Jinja, or a language with the same delimiters, such as Askama or Tera.
    Jinja,
    Handlebars,
    Ructe,
    Sailfish,
}

/// Returns a file's language and its template language, or `None` if no reader understands it.
pub fn language(path: &Path) -> Option<(Language, Templating)> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let (stem, ending) = name.rsplit_once('.')?;
    let templating = match ending {
        "rs" => return Some((Language::Rust, Templating::None)),
        _ if scripts::FILES.has(ending) => return Some((Language::Script, Templating::None)),
        "svelte" => return Some((Language::Words, Templating::None)),
        _ if markup::UNCHECKED_FILES.has(ending) => {
            return Some((Language::UncheckedHtml, Templating::Unknown));
        }
        "html" if Path::new(stem).extension().is_some_and(|it| it == "rs") => Templating::Ructe,
        "html" | "htm" | "xhtml" => Templating::Unknown,
        _ if markup::JINJA_FILES.has(ending) => Templating::Jinja,
        _ if markup::HANDLEBARS_FILES.has(ending) => Templating::Handlebars,
        "stpl" => Templating::Sailfish,
        _ => return None,
    };
    let language = match stem.rsplit_once('.') {
        Some((_, "js")) => Language::Script,
        Some((_, "css")) => Language::Css,
        _ => Language::Html,
    };
    Some((language, templating))
}

/// Returns whether some reader understands a file with this name.
pub fn is_source(path: &Path) -> bool {
    language(path).is_some()
}

/// Returns whether a file is a page or a template.
pub fn is_page(path: &Path) -> bool {
    matches!(language(path), Some((Language::Html, _)))
}
