//! Finds the file that a Sass URL means.

use crate::decode::Language;
use crate::files::Files;
use crate::packages::Lookup;
use crate::paths::respelt;
use crate::request::Request;
use crate::url::{file_path, normalised, unescape};
use std::path::{Path, PathBuf};

/// The rule that has the URL.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Rule {
    /// Or `@forward`.
    Use,
    /// It prefers `name.import.scss`.
    Import,
}

/// Beside the importer, then in the load paths, then in packages, as bundlers do.
pub fn resolve(
    url: &str,
    rule: Rule,
    importer: &Path,
    request: &Request,
    files: &mut Files,
) -> Option<PathBuf> {
    let spellings = |path: &str| spellings(path, rule);
    let file_at = |path: &Path, files: &mut Files| {
        // One look at a folder that is not there spares twenty inside it.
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

/// The files that a path may stand for, in Sass's order.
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
