//! Helpers that write small projects to disk and load their stylesheets.

#![allow(dead_code, reason = "each test file uses some")]

use bem_sheets::Request;
use std::fs;
use std::path::Path;
use tempfile::TempDir;

pub fn write(folder: &Path, name: &str, bytes: impl AsRef<[u8]>) {
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}

pub fn project(files: &[(&str, impl AsRef<[u8]>)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        write(folder.path(), name, bytes);
    }
    folder
}

pub fn request(folder: &TempDir, path: &str) -> Request {
    Request { load_paths: vec!["vendor".into()], ..Request::new(folder.path(), vec![path.into()]) }
}

/// Loads the request, and returns its classes and then its patterns, or else its only error.
pub fn names(request: &Request) -> Result<String, String> {
    let sheets = bem_sheets::load(request);
    if let Some((fault, others)) = sheets.errors.split_first() {
        assert!(others.is_empty() && fault.message.chars().count() <= 300, "{:?}", sheets.errors);
        return Err(fault.message.clone());
    }
    let names: Vec<_> = sheets.classes.iter().chain(&sheets.patterns).map(|it| &*it.name).collect();
    Ok(names.join(" "))
}

/// Writes the files to a new project, and returns the [`names`] of the first file.
pub fn read(files: &[(&str, impl AsRef<[u8]>)]) -> Result<String, String> {
    names(&request(&project(files), files[0].0))
}

/// Returns the `file:line` of each rule for `class`.
pub fn places(request: &Request, class: &str) -> Vec<String> {
    let sheets = bem_sheets::load(&Request { wants_spans: true, ..request.clone() });
    let places =
        sheets.classes.iter().filter(|it| it.name == class).filter_map(|it| it.span.as_ref());
    let shown = |span: &bem_sheets::SelectorSpan| {
        let in_css = || (&*span.css.file, span.css.text[..span.offset].matches('\n').count());
        let origin = span.origin.as_ref().map(|it| (&*it.selector.file, it.selector.line));
        let (file, line) = origin.unwrap_or_else(in_css);
        format!("{}:{}", file.file_name().unwrap().to_string_lossy(), line + 1)
    };
    places.map(shown).collect()
}
