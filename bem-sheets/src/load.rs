//! Gathers the rules of some sheets and of all that they import.

use crate::compiled::{Compiled, Failure};
use crate::css::{self, Dialect, Found};
use crate::decode::{self, Language, is_sass};
use crate::files::Files;
use crate::request::Request;
use crate::sheets::{Place, Remark, Rule, Sheets};
use crate::source_map::SourceMap;
use crate::text::{LONGEST_MESSAGE, shorten};
use crate::{find, imports, sass, url};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Reads the sheets. What goes wrong is in the result.
pub fn load(request: &Request) -> Sheets {
    let sheets = Sheets { files: Files::new(&request.folder), ..Sheets::default() };
    let mut loader = Loader { request, sheets, seen: HashSet::new(), has_sass_failed: false };
    for (position, path) in request.paths.iter().enumerate() {
        if let Err(message) = loader.path(position, path) {
            let message = shorten(&message, LONGEST_MESSAGE);
            loader.sheets.faults.push(Remark { path: position, message });
        }
    }
    let mut sheets = loader.sheets;
    for rules in [&mut sheets.classes, &mut sheets.patterns] {
        rules.sort_unstable_by(|a, b| a.name.cmp(&b.name).then_with(|| a.place.cmp(&b.place)));
        let file = |rule: &Rule| rule.place.as_ref().map(|place| Arc::clone(&place.file));
        rules.dedup_by(|a, b| a.name == b.name && file(a) == file(b));
    }
    sheets.unread_imports.sort_by_key(|url| (url.contains("//"), url.clone()));
    sheets.unread_imports.dedup();
    sheets
}

struct Loader<'a> {
    request: &'a Request,
    sheets: Sheets,
    /// Ends cycles of imports.
    seen: HashSet<(PathBuf, Dialect, bool)>,
    /// A compiler that is missing or hangs would fail again for each sheet.
    has_sass_failed: bool,
}

impl Loader<'_> {
    fn path(&mut self, position: usize, typed: &str) -> Result<(), String> {
        let paths = find::sheets(typed, &mut self.sheets.files)?;
        if let Some(path) = paths.iter().find(|it| Language::of(it) == Some(Language::Foreign)) {
            let message = format!(
                "`{}` is read as plain CSS, which misses the names that it builds; name the compiled file instead",
                self.sheets.files.name(path)
            );
            self.sheets.warnings.push(Remark { path: position, message });
        }
        let mut waiting: Vec<_> = paths.into_iter().rev().map(|path| (path, None)).collect();
        while let Some((path, inherited)) = waiting.pop() {
            let is_nested = Language::of(&path) == Some(Language::PostCss);
            let dialect =
                if is_nested { Dialect::Joining } else { inherited.unwrap_or(Dialect::Css) };
            // With no compiler, Sass that CSS imports is still worth reading as CSS.
            let needs_sass = is_sass(&path) && (cfg!(feature = "scss") || inherited.is_none());
            if self.seen.insert((
                path.canonicalize().unwrap_or_else(|_| path.clone()),
                dialect,
                needs_sass,
            )) {
                // A chain of `../` would otherwise grow with each import.
                let imports = self.sheet(&path, dialect, needs_sass)?.into_iter();
                waiting.extend(imports.map(|it| (it.canonicalize().unwrap_or(it), Some(dialect))));
            }
        }
        Ok(())
    }

    /// Takes the rules of one file, and gives the files that it imports.
    fn sheet(
        &mut self,
        path: &Path,
        dialect: Dialect,
        needs_sass: bool,
    ) -> Result<Vec<PathBuf>, String> {
        let compiled = if needs_sass {
            self.compile(path)?
        } else {
            let css = decode::as_browser(&self.sheets.files.read(path)?);
            Compiled { css, ..Compiled::default() }
        };
        let Found { selectors, imports, has_tailwind } = css::walk(&compiled.css, dialect)
            .map_err(|limit| format!("`{}` {limit}", self.sheets.files.name(path)))?;
        let map = self.request.wants_places.then(|| SourceMap::new(path, &compiled));
        for selector in selectors {
            let place: Option<Place> = map.as_ref().map(|map| map.place(selector.offset));
            let Sheets { classes, patterns, .. } = &mut self.sheets;
            let rules = if selector.is_pattern { patterns } else { classes };
            rules.push(Rule { name: selector.name, place });
        }
        self.sheets.has_tailwind |= has_tailwind;
        Ok(imports.into_iter().flat_map(|url| self.import(url, path, &compiled.sources)).collect())
    }

    fn compile(&mut self, path: &Path) -> Result<Compiled, String> {
        if self.has_sass_failed {
            return Ok(Compiled::default());
        }
        sass::compile(path, self.request, &mut self.sheets.files).map_err(|failure: Failure| {
            (self.has_sass_failed, self.sheets.has_timed_out) = (true, failure.has_timed_out);
            failure.message
        })
    }

    fn import(&mut self, url: String, importer: &Path, partials: &[PathBuf]) -> Vec<PathBuf> {
        let (files, mut found) = (&mut self.sheets.files, Vec::new());
        if let Some(import) = url::relative_path(&url) {
            found.extend(imports::resolve(&import, importer, self.request, files));
            found.extend(imports::beside_partials((&url, &import), partials, files));
        }
        // A font's sheet has no class to miss.
        if found.is_empty() && !url.contains("//fonts.") {
            self.sheets.unread_imports.push(url);
        }
        found
    }
}
