//! Builds the message for a stylesheet that does not compile.

use crate::settings::Settings;
use crate::source::Source;
use bem_sheets::{Request, imported_by};
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The error of one stylesheet.
pub struct SheetError {
    /// The stylesheet that was compiled. The message may name only a file that it imports.
    sheet: PathBuf,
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
        Self { sheet: sheet.into(), message }
    }
}

/// Adds to an error how to leave out a stylesheet that the user did not name.
pub fn of_found_sheet(SheetError { sheet, message }: &SheetError, settings: &Settings) -> String {
    let name = settings.name(sheet);
    // A flag's path starts at the current folder.
    let here = std::env::current_dir().map(|it| bem_sheets::paths::real(&it)).unwrap_or_default();
    let from_here = bem_sheets::paths::shown(sheet.strip_prefix(here).unwrap_or(sheet));
    let flag = shlex::try_quote(&from_here).unwrap_or_default();
    format!(
        "{message}\nNo setting names this stylesheet. To leave it out, pass `--exclude-path {flag}`, or put `{name}` in `exclude` under `[package.metadata.bem]`, which also takes `stylesheet`, `load-paths` and `sass-command`."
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
