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
    /// The paths in the settings at which there is no stylesheet.
    pub absent: Vec<String>,
    /// The errors in stylesheets that the user named.
    pub named: Vec<String>,
    /// The errors in the project's own stylesheets that were found by searching.
    pub found: Vec<String>,
    /// The errors in other stylesheets. They matter only if some class has no other rule.
    pub lost: Vec<String>,
}

impl LoadErrors {
    pub fn all(&self) -> impl Iterator<Item = &String> {
        self.absent.iter().chain(&self.named).chain(&self.found).chain(&self.lost)
    }

    pub fn is_empty(&self) -> bool {
        self.all().next().is_none()
    }

    /// Adds one message for each cause among `errors`, to the list of its most important stylesheet.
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

/// How a stylesheet came to be read. The way that makes its error matter most sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Chosen {
    /// A setting, a flag or one of the program's `define!`s names the stylesheet.
    Named,
    /// The search found the stylesheet, and it is the project's own.
    FoundOwn,
    /// The search found the stylesheet, and it is a test's or third-party code.
    FoundOther,
    /// An import, or a `define!` that the user cannot be blamed for, leads to the stylesheet.
    Indirectly,
}

/// The error of one path.
#[derive(Clone)]
pub struct SheetError {
    /// The stylesheets at that path. The message may name only a file that they import.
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

/// Returns a line that says how to leave out stylesheets that the user did not name.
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
/// `package.json` that lists it.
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
