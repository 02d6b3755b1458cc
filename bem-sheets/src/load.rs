//! Collects the rules of the requested stylesheets, and of every file that they import.

use crate::broken::BrokenSheet;
use crate::compiled::{Compiled, Failure};
use crate::css::{self, Dialect, Found};
use crate::decode::{self, Language, is_sass};
use crate::files::Files;
use crate::paths::real;
use crate::request::Request;
use crate::sheets::{Css, PathMessage, Rule, SelectorSpan, Sheets};
use crate::source_map::SourceMap;
use crate::text::{LONGEST_MESSAGE, shorten};
use crate::{find, imports, sass, url};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Finds, compiles and reads the requested stylesheets. Errors are returned inside the result.
pub fn load(request: &Request) -> Sheets {
    let mut loader = Loader {
        request,
        sheets: Sheets { files: Files::of(request), ..Sheets::default() },
        seen: HashSet::new(),
        compiled: Vec::new(),
        failed: Vec::new(),
    };
    for (position, path) in request.paths.iter().enumerate() {
        loader.path(position, path);
    }
    for failed in loader.outermost_failures() {
        loader.report(failed);
    }
    let mut sheets = loader.sheets;
    sheets.errors.sort_by_key(|fault| fault.path);
    sheets.errors.dedup_by_key(|fault| fault.path);
    for rules in [&mut sheets.classes, &mut sheets.patterns] {
        rules.sort_by(|a, b| a.name.cmp(&b.name));
        rules.dedup_by(|a, b| !request.wants_spans && a.name == b.name);
    }
    sheets.unread_imports.sort_by_key(|url| (url.contains("//"), url.clone()));
    sheets.unread_imports.dedup();
    sheets
}

/// The state of one call of [`load`], which reads stylesheets and follows their imports: the rules
/// found so far, and the files that were read, compiled or failed.
struct Loader<'a> {
    request: &'a Request,
    sheets: Sheets,
    /// Each file that was read, with the way that `&__x` was interpreted in it and whether it was
    /// compiled as Sass. No file is read twice in the same way, which ends import cycles.
    seen: HashSet<(PathBuf, Dialect, bool)>,
    /// Each Sass file that compiled, with the files that it loaded. Those files need not compile
    /// alone, so their own errors are not reported.
    compiled: Vec<(PathBuf, Vec<PathBuf>)>,
    /// Each Sass file that failed to compile. That is not an error if another stylesheet imports
    /// it.
    failed: Vec<Failed>,
}

/// A file that could not be read or compiled.
#[derive(Clone)]
struct Failed {
    path: PathBuf,
    error: PathMessage,
    /// The files that the compiler read before it failed.
    sources: Vec<PathBuf>,
}

fn remark(position: usize, message: &str) -> PathMessage {
    PathMessage { path: position, message: shorten(message, LONGEST_MESSAGE) }
}

impl Loader<'_> {
    /// Loads the stylesheets that the path or glob pattern `typed` names, and their imports.
    /// `position` is the index of `typed` in `Request::paths`, with which errors are labelled.
    fn path(&mut self, position: usize, typed: &str) {
        let paths = match find::sheets(typed, &mut self.sheets.files) {
            Ok(paths) => paths,
            Err(message) => return self.sheets.errors.push(remark(position, &message)),
        };
        if let Some(path) = paths.iter().find(|it| Language::of(it) == Some(Language::LessOrStylus))
        {
            let message = format!(
                "`{}` is read as plain CSS, which misses the names that it builds; name the compiled file instead",
                self.sheets.files.name(path)
            );
            self.sheets.warnings.push(remark(position, &message));
        }
        let mut waiting: Vec<_> = paths.into_iter().rev().map(|path| (path, None)).collect();
        while let Some((path, inherited)) = waiting.pop() {
            let is_nested = Language::of(&path) == Some(Language::PostCss);
            let dialect =
                if is_nested { Dialect::Joining } else { inherited.unwrap_or(Dialect::Css) };
            // With no compiler, Sass that CSS imports is still worth reading as CSS.
            let needs_sass = is_sass(&path) && (cfg!(feature = "scss") || inherited.is_none());
            if !self.seen.insert((real(&path), dialect, needs_sass)) {
                continue;
            }
            let mut sources = Vec::new();
            match self.sheet(&path, dialect, needs_sass, &mut sources) {
                // A chain of `../` would otherwise grow with each import.
                Ok(imports) => waiting.extend(imports.iter().map(|it| (real(it), Some(dialect)))),
                Err(why) => {
                    let error = remark(position, &self.request.settings_in.respell(&why));
                    let failed = Failed { path, error, sources };
                    if needs_sass { self.failed.push(failed) } else { self.report(failed) }
                }
            }
        }
    }

    /// Adds the error of a stylesheet that could not be read or compiled to the loaded result. If
    /// the file exists, the error's location is recorded too, for an editor to underline.
    fn report(&mut self, Failed { path, error, sources }: Failed) {
        if self.sheets.files.is_file(&path) {
            let folder = &self.request.folder;
            self.sheets.broken.push(BrokenSheet::new(&path, &error.message, &sources, folder));
        }
        self.sheets.errors.push(error);
    }

    /// Returns the Sass entry points that failed to compile. The files that an entry
    /// point imports often fail with it, so they are left out.
    fn outermost_failures(&self) -> Vec<Failed> {
        if self.failed.is_empty() || self.sheets.has_timed_out {
            return Vec::from_iter(self.failed.last().cloned());
        }
        let (sheets, sources): (_, Vec<_>) = self.compiled.iter().cloned().unzip();
        let sources: HashSet<_> = sources.iter().flatten().map(|it| real(it)).collect();
        // Intersect the two sets, as either may have extra files: a `sass_command`'s sources are
        // guessed, and `imported_by` also follows imports in comments.
        let loaded = &sources & &sass::imported_by(sheets, self.request);
        let errors: Vec<_> =
            self.failed.iter().filter(|it| !loaded.contains(&real(&it.path))).collect();
        let inner =
            sass::imported_by(errors.iter().map(|it| it.path.clone()).collect(), self.request);
        let outermost: Vec<_> =
            errors.iter().filter(|it| !inner.contains(&real(&it.path))).collect();
        // If the failed files import each other in a cycle, none is outermost.
        let chosen = if outermost.is_empty() { Vec::from_iter(errors.first()) } else { outermost };
        chosen.into_iter().map(|it| Failed::clone(it)).collect()
    }

    /// Adds the rules of one file to the result, and returns the files that it imports. If the file
    /// is compiled, `sources` receives the files that the compiler read, even if it fails.
    fn sheet(
        &mut self,
        path: &Path,
        dialect: Dialect,
        needs_sass: bool,
        sources: &mut Vec<PathBuf>,
    ) -> Result<Vec<PathBuf>, String> {
        let compiled = if needs_sass {
            self.compile(path, sources)?
        } else {
            let css = decode::as_browser(&self.sheets.files.read(path)?);
            Compiled { css, ..Compiled::default() }
        };
        let Found { selectors, imports, has_tailwind } = css::walk(&compiled.css, dialect)
            .map_err(|limit| format!("`{}` {limit}", self.sheets.files.name(path)))?;
        let map = self.request.wants_spans.then(|| SourceMap::new(&compiled));
        let css =
            Arc::new(Css { file: path.into(), text: compiled.css, sources: compiled.sources });
        for selector in selectors {
            let offset = selector.offset;
            let span = |map: &SourceMap| SelectorSpan {
                css: css.clone(),
                offset,
                origin: map.origin(offset),
            };
            let span = map.as_ref().map(span);
            let Sheets { classes, patterns, .. } = &mut self.sheets;
            let rules = if selector.is_pattern { patterns } else { classes };
            rules.push(Rule { name: selector.name, span, needs_use: selector.needs_use });
        }
        self.sheets.has_tailwind |= has_tailwind;
        Ok(imports.into_iter().flat_map(|url| self.import(url, path, &css.sources)).collect())
    }

    fn compile(&mut self, path: &Path, sources: &mut Vec<PathBuf>) -> Result<Compiled, String> {
        // After one timeout, skip the other Sass files, because the compiler would hang on each.
        if self.sheets.has_timed_out {
            return Ok(Compiled::default());
        }
        let mut files = Files::of(self.request);
        let result = sass::compile(path, self.request, &mut files);
        sources.extend(files.read_paths().map(Path::to_owned));
        self.sheets.files.absorb(files);
        match result {
            Ok(compiled) => {
                // Dart Sass prints a source map even for an empty sheet.
                if compiled.css.trim().is_empty() && compiled.map.is_empty() {
                    let name = self.sheets.files.name(path);
                    let message = format!("the `sass_command` printed nothing for `{name}`");
                    let message = self.request.settings_in.respell(&message);
                    let broken = BrokenSheet::new(path, &message, sources, &self.request.folder);
                    self.sheets.broken.push(broken);
                    self.sheets.empty_outputs.push(message);
                }
                self.compiled.push((path.into(), compiled.sources.clone()));
                Ok(compiled)
            }
            Err(Failure { message, has_timed_out }) => {
                self.sheets.has_timed_out = has_timed_out;
                Err(message)
            }
        }
    }

    /// Returns the files that a CSS `@import` refers to. If there are none, it records the URL so
    /// that messages can say that its classes are unknown, unless it is for fonts or Tailwind.
    fn import(&mut self, url: String, importer: &Path, partials: &[PathBuf]) -> Vec<PathBuf> {
        let (files, mut found) = (&mut self.sheets.files, Vec::new());
        if let Some(import) = url::relative_path(&url) {
            found.extend(imports::resolve(&import, importer, self.request, files));
            found.extend(imports::beside_partials((&url, &import), partials, files));
        }
        if found.is_empty() && !url::is_for_fonts(&url) && !url::is_tailwind(&url) {
            self.sheets.unread_imports.push(url);
        }
        found
    }
}
