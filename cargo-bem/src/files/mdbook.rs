//! Finds an mdBook's theme, which styles mdBook's own markup and is not part of the app.

use super::configuration::TomlReader;
use bem_sheets::url::normalised;
use serde::Deserialize;
use std::path::{Path, PathBuf};

#[derive(Default, Deserialize)]
#[serde(default)]
struct BookToml {
    output: Output,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Output {
    html: Html,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
struct Html {
    theme: Option<PathBuf>,
    additional_css: Vec<PathBuf>,
    additional_js: Vec<PathBuf>,
}

/// Returns an mdBook's theme folder, and the stylesheets and scripts that its `book.toml` adds, so
/// that they are not checked as part of the app.
///
/// An added file outside the book's folder is left out, as the book may share it with the app. So
/// is a theme folder that contains the book.
pub fn theme_of(path: &Path, toml: &mut TomlReader) -> Vec<PathBuf> {
    let html = toml.read::<BookToml>(path).unwrap_or_default().output.html;
    let book = path.parent().unwrap_or(path);
    let in_book = |it: PathBuf| normalised(&book.join(it));
    let theme = in_book(html.theme.unwrap_or_else(|| "theme".into()));
    let added = html.additional_css.into_iter().chain(html.additional_js).map(in_book);
    let paths = added.filter(|it| it.starts_with(book)).chain([theme]);
    paths.filter(|it| !book.starts_with(it)).collect()
}
