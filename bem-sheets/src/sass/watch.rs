//! Finds the files that a `sass_command` will read, so that a change to any of them is noticed. Its
//! source map leaves out files that hold only variables, so this follows everything that looks like
//! an import. Finding extra files does no harm.

use super::resolve::{Rule, resolve};
use crate::decode::{self, is_sass};
use crate::files::Files;
use crate::find;
use crate::paths::real;
use crate::request::Request;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// Reads the Sass files in `waiting` and every file that they may import, so that `files` notices
/// when a source of the stylesheet `sheet` changes.
pub fn follow(sheet: &Path, mut waiting: Vec<PathBuf>, request: &Request, files: &mut Files) {
    let request = &Request { load_paths: all_load_paths(request), ..request.clone() };
    let mut has_lost_track = false;
    while let Some(file) = waiting.pop() {
        if files.has_read(&file) {
            continue;
        }
        let text = decode::as_sass(&files.read(&file).unwrap_or_default());
        for (rule, url) in urls_in(&text) {
            let found = resolve(url, rule, &file, request, files);
            if found.is_none() && !std::mem::replace(&mut has_lost_track, true) {
                waiting.extend(neighbours(sheet, request, files));
            }
            waiting.extend(found);
        }
    }
}

/// Returns the canonical paths of the files that `sheets` import, directly or indirectly.
pub fn imported_by(mut sheets: Vec<PathBuf>, request: &Request) -> HashSet<PathBuf> {
    let request = &Request { load_paths: all_load_paths(request), ..request.clone() };
    let (files, mut imported) = (&mut Files::of(request), HashSet::new());
    while let Some(file) = sheets.pop() {
        let text = decode::as_sass(&files.read(&file).unwrap_or_default());
        for (rule, url) in urls_in(&text) {
            let found = resolve(url, rule, &file, request, files).filter(|it| *it != file);
            sheets.extend(found.filter(|it| imported.insert(real(it))));
        }
    }
    imported
}

/// Returns every folder in which the user's Sass compiler looks for imports: those in its `-I` or
/// `--load-path` arguments, in the `load_paths` setting and in `SASS_PATH`.
fn all_load_paths(request: &Request) -> Vec<String> {
    let words = &request.sass_command;
    let own = words.iter().enumerate().filter_map(|(at, word)| match &**word {
        "-I" | "--load-path" => words.get(at + 1).map(String::as_str),
        _ => word.strip_prefix("--load-path=").or_else(|| word.strip_prefix("-I")),
    });
    let variable = std::env::var_os("SASS_PATH").unwrap_or_default();
    let inherited = std::env::split_paths(&variable).map(|it| it.to_string_lossy().into_owned());
    own.map(String::from).chain(request.load_paths.iter().cloned()).chain(inherited).collect()
}

/// Returns every Sass file below the stylesheet's folder or the project's. This is the fallback for
/// a URL that cannot be resolved, because it is computed or relies on a wrapper script's paths.
fn neighbours(path: &Path, request: &Request, files: &mut Files) -> Vec<PathBuf> {
    let folders = path.parent().into_iter().chain([&*request.folder]);
    folders.flat_map(|it| find::below(it, &["**"], files)).filter(|it| is_sass(it)).collect()
}

/// Returns the URLs after `@use`, `@forward`, `@import` and `load-css(`, except those that cannot
/// be local Sass files, such as `sass:math`.
pub fn urls_in(text: &str) -> Vec<(Rule, &str)> {
    let mut urls = Vec::new();
    for keyword in ["@use", "@forward", "load-css(", "@import"] {
        let rule = if keyword == "@import" { Rule::Import } else { Rule::Use };
        for mut rest in text.split(keyword).skip(1) {
            loop {
                let (url, after) = first_url(rest.trim_start());
                if !url.starts_with("sass:") && !url.starts_with("url(") && !url.contains("//") {
                    urls.push((rule, url));
                }
                match after.trim_start().strip_prefix(',') {
                    Some(next) if rule == Rule::Import => rest = next,
                    _ => break,
                }
            }
        }
    }
    urls
}

/// Splits `text` into the URL that it begins with and the rest.
fn first_url(text: &str) -> (&str, &str) {
    match text.chars().next() {
        Some(quote @ ('"' | '\'')) => text[1..].split_once(quote).unwrap_or_default(),
        // The indented syntax needs no quotes.
        _ => text.split_at(text.find([',', ';', ' ', '\n', '\r']).unwrap_or(text.len())),
    }
}
