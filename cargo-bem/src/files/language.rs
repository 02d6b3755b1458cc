//! Identifies a source file's language from its name.

use crate::ecosystem::{markup, scripts};
use std::path::Path;

/// The language of a source file apart from any template tags in it, which decides how the file is
/// parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Rust,
    Script,
    Html,
    /// HTML whose classes keep rules in use, but are not checked: they may be examples, or belong
    /// to another stylesheet.
    UncheckedHtml,
    /// A file that is not parsed, such as Svelte's. Each of its words may be a class, and keeps the
    /// rule of that name in use.
    Words,
    Css,
}

/// The template language whose tags a file may contain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Templating {
    None,
    /// The file's name does not show its template language, as with `.html`, so the tags of several
    /// languages are recognised.
    Unknown,
    /// Jinja, or a language with the same delimiters, such as Askama or Tera.
    Jinja,
    Handlebars,
    Ructe,
    Sailfish,
}

/// Returns a file's language and its template language, to judge by its name, or `None` if classes
/// are not sought in such a file.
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

/// Returns whether a file with this name is searched for classes, as Rust, scripts and templates
/// are.
pub fn is_source(path: &Path) -> bool {
    language(path).is_some()
}

/// Returns whether a file is an HTML page or an HTML template, to judge by its name.
pub fn is_page(path: &Path) -> bool {
    matches!(language(path), Some((Language::Html, _)))
}
