//! Expands a configured path, which is a file, a folder or a glob pattern, to a list of
//! stylesheets.

use crate::decode::{is_sass, is_sheet};
use crate::files::Files;
use crate::paths::{is_cargo_output, real};
use crate::text::{alternatives, matches, shorten};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Returns the stylesheets that the path or pattern `typed` names, relative to `folder`. Folders
/// and patterns leave out Sass partials.
///
/// # Errors
/// If a folder or a pattern matches no stylesheet.
pub fn find_sheets(folder: &Path, typed: &str) -> Result<Vec<PathBuf>, String> {
    sheets(typed, &mut Files::new(folder))
}

/// Returns the stylesheets that the path or glob pattern `typed` names, as [`find_sheets`] does. It
/// also records each access in `files`, so that a new or removed stylesheet is noticed.
pub fn sheets(typed: &str, files: &mut Files) -> Result<Vec<PathBuf>, String> {
    let path = files.folder.join(typed);
    let mut patterns = if files.is_folder(&path) { Vec::new() } else { alternatives(typed) };
    if files.is_file(&path)
        || !(typed.contains('*') || patterns.len() > 1 || files.is_folder(&path))
    {
        return Ok(vec![path]);
    }
    // The braces may also be part of a folder's name.
    patterns.push(typed.into());
    patterns.dedup();
    let found: BTreeSet<_> = patterns.iter().flat_map(|it| matching(it, files)).collect();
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

/// Returns the files that match one path or pattern, whose `{a,b}` lists are already expanded.
fn matching(typed: &str, files: &mut Files) -> BTreeSet<PathBuf> {
    let path = files.folder.join(typed);
    let Some((before, _)) = typed.split_once('*').filter(|_| !files.is_folder(&path)) else {
        return if files.is_file(&path) { [path].into() } else { below(&path, &["**"], files) };
    };
    let (start, pattern) =
        typed.split_at(before.rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let names: Vec<_> =
        pattern.split(std::path::is_separator).filter(|it| !it.is_empty()).collect();
    below(&files.folder.join(start), &names, files)
}

/// Returns whether the file is a Sass partial, such as `_card.scss`, which only other files load.
pub fn is_partial(path: &Path) -> bool {
    is_sass(path) && path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"_"))
}

/// Returns the stylesheets below `start` that match `names`, which has one pattern per path
/// component. Wildcards skip hidden entries, `node_modules` and Cargo's target folders.
pub fn below(start: &Path, names: &[&str], files: &mut Files) -> BTreeSet<PathBuf> {
    let takes_any_name = names.last().is_some_and(|name| name.ends_with('*'));
    let (mut found, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut waiting = vec![(start.to_owned(), names, false)];
    while let Some((path, names, is_inside)) = waiting.pop() {
        let Some((&name, rest)) = names.split_first() else {
            if files.is_folder(&path) && !takes_any_name {
                waiting.push((path, &["**"], true));
            } else if files.is_file(&path) && (is_sheet(&path) || !(takes_any_name || is_inside)) {
                found.insert(path);
            }
            continue;
        };
        if !name.contains('*') {
            waiting.push((path.join(name), rest, is_inside));
            continue;
        }
        // A link can lead back to a folder above it.
        if !seen.insert((real(&path), names)) {
            continue;
        }
        for child in files.list(&path) {
            let is_hidden = child.starts_with('.') && !name.starts_with('.');
            if is_hidden || child == "node_modules" || !matches(name, &child) {
                continue;
            }
            let child = path.join(child);
            if is_cargo_output(&child) {
                continue;
            }
            if name == "**" && child.is_dir() {
                waiting.push((child, names, is_inside));
            } else if name != "**" || (rest.is_empty() && is_sheet(&child)) {
                waiting.push((child, rest, is_inside));
            }
        }
        if name == "**" && !rest.is_empty() {
            waiting.push((path, rest, is_inside));
        }
    }
    found
}
