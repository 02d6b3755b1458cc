//! Finds the file of a CSS `@import`, as postcss-import and the bundlers do.

use crate::files::Files;
use crate::packages::Lookup;
use crate::paths::respelt;
use crate::request::Request;
use std::path::{Path, PathBuf};

/// Returns the file that `import` refers to. It looks beside `importer`, then in the load paths,
/// then in npm packages.
pub fn resolve(
    import: &str,
    importer: &Path,
    request: &Request,
    files: &mut Files,
) -> Option<PathBuf> {
    let own_ending = importer.extension().and_then(|ending| ending.to_str()).unwrap_or("css");
    let own_ending = if crate::decode::is_sass(importer) { "css" } else { own_ending };
    let endings = [String::new(), ".css".into(), format!(".{own_ending}"), "/index.css".into()];
    let spellings = |path: &str| endings.iter().map(|it| format!("{path}{it}")).collect::<Vec<_>>();
    let file_at = |path: &Path, files: &mut Files| {
        respelt(path, spellings).into_iter().find(|path| files.is_file(path))
    };
    let mut folders =
        importer.parent().map(Path::to_owned).into_iter().chain(request.load_folders());
    folders.find_map(|folder| file_at(&folder.join(import), files)).or_else(|| {
        let lookup = Lookup {
            conditions: &["style"],
            takes_main: true,
            spellings: &spellings,
            file_at: &file_at,
        };
        lookup.find(import.strip_prefix('~').unwrap_or(import), importer, files)
    })
}

/// Returns the files that a CSS import refers to beside the Sass partials that contain its URL.
/// Sass copies such an import to its output unchanged, and a bundler resolves it from the partial.
pub fn beside_partials(
    (url, import): (&str, &str),
    partials: &[PathBuf],
    files: &mut Files,
) -> Vec<PathBuf> {
    let beside = |partial: &PathBuf| {
        let path = partial.parent()?.join(import);
        let is_its_import = files.is_file(&path)
            && crate::decode::as_sass(&std::fs::read(partial).ok()?).contains(url);
        is_its_import.then_some(path)
    };
    partials.iter().filter_map(beside).collect()
}
