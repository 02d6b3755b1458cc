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

/// Returns each group of file extensions that is read, with its language and its template language.
fn kinds_of_files() -> [(&'static [&'static str], Language, Templating); 8] {
    [
        (&["rs"], Language::Rust, Templating::None),
        (scripts::FILES.all(), Language::Script, Templating::None),
        (&["svelte"], Language::Words, Templating::None),
        (markup::UNCHECKED_FILES.all(), Language::UncheckedHtml, Templating::Unknown),
        (&["html", "htm", "xhtml"], Language::Html, Templating::Unknown),
        (markup::JINJA_FILES.all(), Language::Html, Templating::Jinja),
        (markup::HANDLEBARS_FILES.all(), Language::Html, Templating::Handlebars),
        (&["stpl"], Language::Html, Templating::Sailfish),
    ]
}

/// Returns a file's language and its template language, to judge by its name, or `None` if classes
/// are not sought in such a file.
pub fn language(path: &Path) -> Option<(Language, Templating)> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let (stem, ending) = name.rsplit_once('.')?;
    let (_, language, templating) =
        kinds_of_files().into_iter().find(|(endings, ..)| endings.contains(&ending))?;
    // A template's name may have a second extension, as in `app.js.j2` and Ructe's `page.rs.html`.
    Some(match (language, stem.rsplit_once('.')) {
        (Language::Html, Some((_, "rs"))) if ending == "html" => (language, Templating::Ructe),
        (Language::Html, Some((_, "js"))) => (Language::Script, templating),
        (Language::Html, Some((_, "css"))) => (Language::Css, templating),
        _ => (language, templating),
    })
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

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    #[test]
    fn the_vs_code_extension_selects_exactly_the_files_that_are_read() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../editors/vscode/extension.js");
        let script = std::fs::read_to_string(path).unwrap();
        let list = script.split_once("EXTENSIONS = `").unwrap().1.split_once('`').unwrap().0;
        let sources =
            super::kinds_of_files().into_iter().flat_map(|(endings, ..)| endings).copied();
        let read: BTreeSet<_> = sources.chain(bem_sheets::sheet_extensions()).collect();
        assert_eq!(list.split_whitespace().collect::<BTreeSet<_>>(), read);
    }
}
