//! The sheets that a file's, a folder's or a pattern's path stands for.

use crate::decode::{Language, is_sass};
use crate::files::Files;
use crate::text::{matches, shorten};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub fn sheets(typed: &str, files: &mut Files) -> Result<Vec<PathBuf>, String> {
    let path = files.folder.join(typed);
    if files.is_file(&path) || !(typed.contains('*') || files.is_folder(&path)) {
        return Ok(vec![path]);
    }
    let found = if files.is_folder(&path) {
        below(&path, &["**"], files)
    } else {
        let (before, _) = typed.split_once('*').unwrap_or_default();
        let (start, pattern) =
            typed.split_at(before.rfind(std::path::is_separator).map_or(0, |at| at + 1));
        let names: Vec<_> =
            pattern.split(std::path::is_separator).filter(|it| !it.is_empty()).collect();
        below(&files.folder.join(start), &names, files)
    };
    let (partials, sheets): (Vec<_>, Vec<_>) = found.into_iter().partition(|path| is_partial(path));
    if !sheets.is_empty() {
        return Ok(sheets);
    }
    let why = if partials.is_empty() {
        "paths start at the folder of Cargo.toml"
    } else {
        "it has only Sass partials, so name the sheet that uses them"
    };
    Err(format!("no stylesheet is found by `{}`; {why}", shorten(typed, 150)))
}

fn is_partial(path: &Path) -> bool {
    is_sass(path) && path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"_"))
}

/// The sheets that `names`, a pattern for each level, lead to from `start`.
pub fn below(start: &Path, names: &[&str], files: &mut Files) -> BTreeSet<PathBuf> {
    let takes_any_name = names.last().is_some_and(|name| name.ends_with('*'));
    let (mut found, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut waiting = vec![(start.to_owned(), names, false)];
    while let Some((path, names, is_inside)) = waiting.pop() {
        let Some((&name, rest)) = names.split_first() else {
            if files.is_folder(&path) && !takes_any_name {
                waiting.push((path, &["**"], true));
            } else if files.is_file(&path)
                && (Language::of(&path).is_some() || !(takes_any_name || is_inside))
            {
                found.insert(path);
            }
            continue;
        };
        if !name.contains('*') {
            waiting.push((path.join(name), rest, is_inside));
            continue;
        }
        // A link can lead back to a folder above it.
        if !seen.insert((path.canonicalize().unwrap_or_default(), names)) {
            continue;
        }
        for child in files.list(&path) {
            let is_hidden = child.starts_with('.') && !name.starts_with('.');
            if is_hidden || child == "node_modules" || !matches(name, &child) {
                continue;
            }
            let child = path.join(child);
            // Cargo puts this file in its target folder.
            if child.join("CACHEDIR.TAG").exists() {
                continue;
            }
            if name == "**" && child.is_dir() {
                waiting.push((child, names, is_inside));
            } else if name != "**" || (rest.is_empty() && Language::of(&child).is_some()) {
                waiting.push((child, rest, is_inside));
            }
        }
        if name == "**" && !rest.is_empty() {
            waiting.push((path, rest, is_inside));
        }
    }
    found
}
