//! Finds the file that the URL in a Sass `@use`, `@forward` or `@import` refers to.

use crate::decode::Language;
use crate::files::Files;
use crate::packages::Lookup;
use crate::paths::respelt;
use crate::request::Request;
use crate::url::{file_path, normalised, unescape};
use std::path::{Path, PathBuf};

/// The kind of Sass at-rule that loads a file, which decides the file names that are tried.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Rule {
    /// The file is loaded by `@use` or `@forward`, which never try `name.import.scss`.
    Use,
    /// `@import`, which prefers `name.import.scss` to `name.scss`.
    Import,
}

/// Returns the file that `url` refers to. Like a bundler, it looks beside `importer`, then in the
/// load paths, then in npm packages.
pub fn resolve(
    url: &str,
    rule: Rule,
    importer: &Path,
    request: &Request,
    files: &mut Files,
) -> Option<PathBuf> {
    let spellings = |path: &str| spellings(path, rule);
    let file_at = |path: &Path, files: &mut Files| {
        // Checking that the folder exists saves checking some twenty names inside it.
        files.is_folder(path.parent()?).then_some(())?;
        respelt(path, spellings).into_iter().find(|path| files.is_file(path))
    };
    let takes_main = !url.starts_with("pkg:");
    let packages = Lookup {
        conditions: &["sass", "style"],
        takes_main,
        spellings: &spellings,
        file_at: &file_at,
    };
    if let Some(specifier) = url.strip_prefix("pkg:") {
        return packages.find(specifier.trim_start_matches('/'), importer, files);
    }
    let path = file_path(url).unwrap_or_else(|| unescape(url).into());
    let mut folders =
        importer.parent().map(Path::to_owned).into_iter().chain(request.load_folders());
    folders
        .find_map(|folder| file_at(&normalised(&folder.join(&path)), files))
        .or_else(|| packages.find(url.strip_prefix('~').unwrap_or(url), importer, files))
}

/// Returns the file names that Sass tries for `path`, in order: `a` becomes `_a.scss`, `a.scss`,
/// `_a.sass` and so on, and then the same for `a/index`.
fn spellings(path: &str, rule: Rule) -> Vec<String> {
    let mut found = Vec::new();
    let mut add = |stem: &str, endings: &[&str]| {
        let (folder, name) =
            stem.split_at(stem.rfind(std::path::is_separator).map_or(0, |at| at + 1));
        let infixes: &[&str] = if rule == Rule::Import { &[".import", ""] } else { &[""] };
        for infix in infixes {
            for ending in endings {
                found.extend(["_", ""].map(|mark| format!("{folder}{mark}{name}{infix}.{ending}")));
            }
        }
    };
    let language = Language::of(Path::new(path));
    if let (Some(Language::Scss | Language::IndentedSass | Language::Css), Some((stem, ending))) =
        (language, path.rsplit_once('.'))
    {
        add(stem, &[ending]);
    } else {
        add(path, &["scss", "sass", "css"]);
        add(&format!("{path}/index"), &["scss", "sass", "css"]);
    }
    found
}
