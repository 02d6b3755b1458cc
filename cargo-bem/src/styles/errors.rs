//! Builds the messages for the stylesheets that cannot be read or compiled, one for each cause.

use crate::settings::Settings;
use crate::source::Source;
use bem_sheets::{Request, imported_by};
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The messages for the stylesheets that could not be read or compiled.
#[derive(Default)]
pub struct LoadErrors {
    /// An error message for each path in the settings at which there is no stylesheet.
    pub absent: Vec<String>,
    /// The errors in stylesheets that the user named.
    pub named: Vec<String>,
    /// The errors in the project's own stylesheets that were found by searching.
    pub found: Vec<String>,
    /// The errors in stylesheets that are third-party, are a test's, or were reached indirectly, as
    /// through a library's `define!`. They matter only if some class has no rule anywhere else.
    pub lost: Vec<String>,
}

impl LoadErrors {
    pub fn all(&self) -> impl Iterator<Item = &String> {
        self.absent.iter().chain(&self.named).chain(&self.found).chain(&self.lost)
    }

    pub fn is_empty(&self) -> bool {
        self.all().next().is_none()
    }

    /// Adds the stylesheets' `errors`, merging those with the same message. Each goes to the list
    /// for the way that its stylesheet was chosen, and a stylesheet that the user named takes
    /// precedence.
    pub(super) fn add(&mut self, mut errors: Vec<(Chosen, SheetError)>, settings: &Settings) {
        errors.sort_by_key(|(chosen, _)| *chosen);
        while let Some((chosen, SheetError { message, .. })) = errors.first().cloned() {
            let same = errors.extract_if(.., |(_, it)| it.message == message);
            let sheets: BTreeSet<_> = same.flat_map(|(_, it)| it.sheets).collect();
            let names: Vec<_> = sheets.iter().map(|it| settings.name(it)).collect();
            let message = match &names[..] {
                [_, _, ..] => format!("{message}; this stops `{}`", names.join("`, `")),
                _ => message,
            };
            match chosen {
                Chosen::Named => self.named.push(message),
                Chosen::FoundOwn => self.found.push(message + &how_to_exclude(&sheets, settings)),
                Chosen::FoundOther => self.lost.push(message + &how_to_exclude(&sheets, settings)),
                Chosen::Indirectly => self.lost.push(message),
            }
        }
    }
}

/// How a stylesheet came to be read, which decides how serious an error in it is. The most serious
/// variant sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Chosen {
    /// The user named the stylesheet in a setting, a flag or one of the program's `define!`s, so an
    /// error in it is the most serious.
    Named,
    /// The stylesheet is the project's own, and was found by searching the workspace. An error in
    /// it comes with advice on how to exclude it.
    FoundOwn,
    /// The stylesheet was found by searching the workspace, but is a test's or third-party code. An
    /// error in it matters only if some class has no rule anywhere else.
    FoundOther,
    /// The stylesheet was reached through an import, or through a `define!` that is in a library or
    /// whose path needs a build. An error in it matters only if some class has no rule anywhere
    /// else.
    Indirectly,
}

/// The error from loading one stylesheet path, which may be a file, a folder or a glob pattern.
#[derive(Clone)]
pub struct SheetError {
    /// The stylesheets that failed to load. The error's message may name only a file that they
    /// import.
    pub sheets: Vec<PathBuf>,
    pub message: String,
}

impl SheetError {
    pub fn new(sheet: &Path, message: &str, request: &Request, settings: &Settings) -> Self {
        let message = match absent_package(sheet, request) {
            // The usual advice to try another compiler is dropped, as no compiler would find the
            // package.
            Some((package, manifest)) => format!(
                "{}; the package `{package}` of `{}` is not installed, so run `npm install` there",
                message.split("; ").next().unwrap_or(message),
                settings.name(&manifest)
            ),
            None => message.into(),
        };
        Self { sheets: vec![sheet.into()], message }
    }
}

/// Returns the advice to append to the error of stylesheets that the user did not name, which says
/// how to exclude them from the check.
fn how_to_exclude(sheets: &BTreeSet<PathBuf>, settings: &Settings) -> String {
    const TABLE: &str = "in `exclude` under `[package.metadata.bem]`, which also takes `stylesheet`, `load-paths` and `sass-command`";
    let Some(sheet) = sheets.first().filter(|_| sheets.len() == 1) else {
        return format!(
            "\nNo setting names these stylesheets. To leave them out, pass `--exclude-path` for each, or put them {TABLE}."
        );
    };
    let name = settings.name(sheet);
    // A flag's path starts at the current folder.
    let here = std::env::current_dir().map(|it| bem_sheets::paths::real(&it)).unwrap_or_default();
    let from_here = bem_sheets::paths::shown(sheet.strip_prefix(here).unwrap_or(sheet));
    let flag = shlex::try_quote(&from_here).unwrap_or_default();
    format!(
        "\nNo setting names this stylesheet. To leave it out, pass `--exclude-path {flag}`, or put `{name}` {TABLE}."
    )
}

/// Returns an npm package that the stylesheet imports and that is not installed, with the
/// `package.json` that lists it, so that the error can suggest `npm install`.
fn absent_package(sheet: &Path, request: &Request) -> Option<(String, PathBuf)> {
    let files = imported_by(vec![sheet.into()], request).into_iter().chain([sheet.into()]);
    let texts: Vec<_> = files.filter_map(|it| Source::read(&it).ok()).collect();
    let is_imported = |package: &str| {
        let is_in = |text: &str| {
            text.match_indices(package).any(|(at, _)| {
                text[..at].ends_with(['"', '\'', '~', ':', '/'])
                    && text[at + package.len()..].starts_with(['"', '\'', '/'])
            })
        };
        texts.iter().any(|it| is_in(&it.text))
    };
    let is_installed =
        |package: &str| sheet.ancestors().any(|it| it.join("node_modules").join(package).exists());
    sheet.ancestors().map(|it| it.join("package.json")).find_map(|manifest| {
        let json: Value = serde_json::from_str(&Source::read(&manifest).ok()?.text).ok()?;
        let lists = ["dependencies", "devDependencies"].map(|it| json[it].as_object());
        let mut packages = lists.into_iter().flatten().flat_map(serde_json::Map::keys);
        Some((packages.find(|it| is_imported(it) && !is_installed(it))?.clone(), manifest))
    })
}
