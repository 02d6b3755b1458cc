//! Loads the project's stylesheets and its baseline, and gives each rule the span where it was
//! written.
//!
//! Start at [`Styles::load`]. `choice` decides which stylesheets to load, and the `bem-sheets`
//! crate compiles them. `rule_spans` and `sass_spans` then find each rule in its source, such as
//! the `&__title` that makes `.card__title`.

pub mod baseline;
mod broken;
mod choice;
mod errors;
mod marks;
mod rule;
mod rule_spans;
mod sass_blocks;
mod sass_spans;
mod sources;

pub use errors::LoadErrors;
pub use rule::Rule;

use crate::class::{Catalog, DefinitionId, Typo, TypoIndex};
use crate::files::Files;
use crate::outline::WantedSheets;
use crate::settings::Settings;
use crate::source::{Provenance, Source, SourceId, Span};
use crate::text::{ScannedText, SpannedText, borrowed_classes, transition_name};
use anyhow::{Result, bail, ensure};
use baseline::Baseline;
use bem_sheets::paths::{real, shown};
use bem_sheets::{BrokenSheet, Request, imported_by, is_sass};
use broken::BrokenWords;
use choice::{Group, Loader};
use rule_spans::take_rules;
use rustc_hash::{FxHashMap, FxHashSet};
use sources::Sources;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// The project's stylesheets and their rules.
pub struct Styles {
    pub rules: Catalog<Rule>,
    /// The accepted findings that `cargo bem baseline` wrote. That file is a stylesheet, but its
    /// empty rules are not among `rules`.
    pub baseline: Baseline,
    /// Every stylesheet that was read, keyed by its canonical path. The files that
    /// `cargo bem baseline` wrote are left out.
    pub sheets: BTreeMap<PathBuf, Sheet>,
    pub under_banners: Vec<UnderBanner>,
    /// The class names that stylesheets refer to after `@extend`, `@apply` and `composes:`. They
    /// keep those classes' rules from being reported as unused.
    pub borrowed: Vec<ScannedText>,
    /// Whether the user named the stylesheets, so that no others were searched for.
    pub are_named: bool,
    pub errors: LoadErrors,
    pub broken: BrokenWords,
    pub warnings: Vec<String>,
    groups: Vec<Group>,
    definition_ids: FxHashSet<Option<DefinitionId>>,
    typos: OnceLock<TypoIndex>,
    prefix_typos: OnceLock<TypoIndex>,
}

/// A stylesheet that starts with a `/*!` comment, together with the files that it imports from its
/// own folder. If most of their classes are unused, they may be taken for a copied library.
pub struct UnderBanner {
    pub sheets: FxHashSet<SourceId>,
    /// Whether the stylesheet's opening `/*!` comment has a version, a year or a licence, which
    /// suggests a copied library.
    pub is_signed: bool,
}

/// One stylesheet file that was read.
pub struct Sheet {
    pub source: Arc<Source>,
    pub provenance: Provenance,
    /// Whether another checkout may lack the stylesheet, because git ignores it or only a page's
    /// `<link>` leads to it.
    may_be_absent: bool,
}

/// Returns the options with which `cargo bem` loads any stylesheet: it records where each rule is
/// written, and runs itself as the Sass compiler. The caller adds the paths.
pub fn base_request() -> Request {
    Request {
        wants_spans: true,
        worker: std::env::current_exe().ok(),
        ..Request::new("", Vec::new())
    }
}

impl Styles {
    /// Loads the stylesheets. This never fails: errors are collected in the result.
    pub fn load(settings: &Settings, files: &Files, wanted: &WantedSheets, base: &Request) -> Self {
        let loader = Loader::load(settings, files, wanted, base);
        let (read, mut sources) = (loader.files_read(), Sources::new(files, &base.unsaved));
        let Loader { mut groups, are_named, errors, broken, mut warnings, .. } = loader;
        let mut rules: Vec<_> = groups
            .iter_mut()
            .flat_map(|it| take_rules(&mut it.sheets, it.definition_id, &mut sources))
            .collect();
        let own_groups = groups.iter().filter(|it| it.provenance.is_reported());
        warnings.extend(
            own_groups.clone().flat_map(|it| &it.sheets.warnings).map(|it| it.message.clone()),
        );

        let is_reported = |it: &Path| {
            !files.layout.provenance(it).is_third_party() && !settings.exclude.contain(it)
        };
        let reached = own_groups.flat_map(|it| it.sheets.files_read()).filter(|it| is_reported(it));
        let own: BTreeSet<_> = reached.map(real).filter(|it| is_reported(it)).collect();
        // With `--stylesheet`, a baseline counts only if it is named.
        let lying_about = files.sheets.iter().filter(|it| {
            !settings.has_stylesheet_flag
                && matches!(it.provenance, Provenance::Own | Provenance::Example)
        });
        let is_baseline = |it: &&PathBuf| baseline::is_baseline(it, &base.unsaved);
        let baselines: BTreeSet<_> =
            own.iter().chain(lying_about.map(|it| &it.real)).filter(is_baseline).cloned().collect();

        let sheet = |path: &PathBuf| {
            (path.clone(), Sheet::new(path, own.contains(path), &mut sources, wanted))
        };
        let sheets: BTreeMap<_, _> = read.difference(&baselines).map(sheet).collect();
        let baseline = load_baseline(&baselines, base, &mut sources);
        let by_source: FxHashMap<_, _> = sheets.values().map(|it| (it.source.id(), it)).collect();
        rules.retain(|rule| baseline.sources.values().all(|it| it.id() != rule.span.source.id()));
        for rule in &mut rules {
            if let Some(sheet) = by_source.get(&rule.span.source.id()) {
                (rule.provenance, rule.may_be_absent) = (sheet.provenance, sheet.may_be_absent);
            }
        }
        let broken: Vec<_> = broken.iter().map(|it| sources.read(it)).collect();
        let unlisted = broken.iter().filter(|it| !by_source.contains_key(&it.id()));
        let borrowed = (sheets.values().map(|it| &it.source).chain(unlisted))
            .flat_map(|it| borrowed_classes(&SpannedText::whole(it, Provenance::Own)))
            .collect();
        Self {
            rules: Catalog::new(rules),
            under_banners: under_banners(
                &sheets,
                &Request { load_paths: settings.load_paths.clone(), ..base.clone() },
            ),
            borrowed,
            broken: BrokenWords::new(&broken),
            definition_ids: groups.iter().map(|it| it.definition_id).collect(),
            typos: OnceLock::new(),
            prefix_typos: OnceLock::new(),
            baseline,
            sheets,
            are_named,
            errors,
            warnings,
            groups,
        }
    }

    /// Returns whether the stylesheets that a `define!` names were read. For `None`, it returns
    /// whether any stylesheet was read that was chosen in another way.
    pub fn has_sheets_of(&self, definition_id: Option<DefinitionId>) -> bool {
        self.definition_ids.contains(&definition_id)
    }

    /// Returns the text of the stylesheet or baseline with this real path, as it was loaded.
    pub fn source(&self, real: &Path) -> Option<&Arc<Source>> {
        self.sheets.get(real).map(|it| &it.source).or_else(|| self.baseline.sources.get(real))
    }

    pub fn has_sheet_in(&self, folder: &Path) -> bool {
        let folder = real(folder);
        self.sheets.range(folder.clone()..).next().is_some_and(|(path, _)| path.starts_with(folder))
    }

    /// Returns the rules' names, indexed for finding typos. It includes `fade` for the rule
    /// `fade-enter-active`.
    pub fn typos(&self) -> &TypoIndex {
        let names = || self.rules.iter().filter(|it| !it.is_pattern).map(|it| &*it.name);
        self.typos
            .get_or_init(|| TypoIndex::new(names().chain(names().filter_map(transition_name))))
    }

    /// Returns the names of the rules that `text` may be a typo of, for a "did you mean". The
    /// likeliest comes first.
    pub fn rules_near(&self, text: &str) -> Vec<Typo<'_>> {
        self.typos().of(text, |word| self.typos().count_of(word) > 0)
    }

    /// Returns the starts of the rules' names, such as `card__`, indexed for finding typos in
    /// prefixes.
    pub fn prefix_typos(&self) -> &TypoIndex {
        self.prefix_typos.get_or_init(|| TypoIndex::of_starts(self.rules.iter().map(Rule::text)))
    }

    fn groups_of_app(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().filter(|it| it.provenance != Provenance::Fixture)
    }

    /// Returns where a stylesheet loads Tailwind's utilities, or `None` if the project does not use
    /// Tailwind.
    pub fn tailwind(&self) -> Option<Span> {
        let is_asked_for = self.groups_of_app().any(|it| it.sheets.has_tailwind);
        is_asked_for
            .then(|| self.span_of(&["@tailwind", "\"tailwindcss", "'tailwindcss", "tailwindcss"]))
    }

    /// Returns the URL of each CSS `@import` for which no local file was found, so that its classes
    /// are unknown, and whether the import is in one of the project's own stylesheets.
    pub fn unread_imports(&self) -> impl Iterator<Item = (&str, bool)> {
        self.groups_of_app().flat_map(|group| {
            group.sheets.unread_imports.iter().map(|url| (&**url, group.provenance.is_reported()))
        })
    }

    /// Searches the stylesheets for each of `texts` in turn, and returns where the first match is,
    /// so that a message can point there. The project's own stylesheets are searched first.
    fn span_of(&self, texts: &[&str]) -> Span {
        let search = |is_own: bool| {
            let sheets = self.sheets.values().filter(|it| it.provenance.is_reported() == is_own);
            texts
                .iter()
                .find_map(|text| sheets.clone().find_map(|it| Span::of_text(&it.source, text)))
        };
        search(true).or_else(|| search(false)).unwrap_or_else(|| Span::somewhere_in("a sheet"))
    }

    /// Returns the span where a stylesheet imports `url`.
    pub fn span_of_import(&self, url: &str) -> Span {
        let starts = ["@import \"", "@import '", "url(\"", "url('", "url("];
        let ends = ["\"", "'", "\"", "'", ")"];
        let forms: Vec<_> =
            starts.iter().zip(ends).map(|(start, end)| [start, url, end].concat()).collect();
        self.span_of(&forms.iter().map(String::as_str).chain([url]).collect::<Vec<_>>())
    }

    /// Returns the real paths of the stylesheets that Tailwind wrote for this project. This also
    /// reads the stylesheets among `files` that the settings left out.
    pub fn tailwind_outputs<'a>(&'a self, files: &'a Files) -> BTreeSet<&'a PathBuf> {
        let is_output = |path: &&PathBuf| {
            let source = self.source(path).cloned().or_else(|| Source::read(path).ok());
            source.is_some_and(|it| marks::generated(&it) == Some(Provenance::TailwindOutput))
        };
        let paths = self.sheets.keys().chain(files.sheets.iter().map(|it| &it.real));
        paths.filter(|path| path.iter().all(|it| it != "node_modules")).filter(is_output).collect()
    }

    /// Returns a hint that says why `class` has no rule although a stylesheet seems to define it,
    /// for example because its Sass rule is empty.
    pub fn cause_of_missing(&self, class: &str) -> Option<String> {
        self.groups.iter().find_map(|it| it.sheets.cause_of_missing(class))
    }

    /// Returns each stylesheet that is there but has an error, and whether it is the project's own.
    pub fn broken_sheets(&self) -> impl Iterator<Item = (&BrokenSheet, bool)> {
        self.groups.iter().flat_map(|group| {
            group.sheets.broken.iter().map(|it| (it, group.provenance.is_reported()))
        })
    }

    /// Returns whether the stylesheets must be loaded again, because a file that was read or looked
    /// for has changed.
    pub fn is_stale(&self) -> bool {
        self.groups.iter().any(|it| !it.sheets.is_current())
    }

    /// Fails if there is no stylesheet, or if the settings name one that is not there. A stylesheet
    /// that does not compile is no reason to fail here, because the others can still be checked.
    pub fn require(&self, settings: &Settings) -> Result<()> {
        ensure!(self.errors.absent.is_empty(), "{}", self.errors.absent.join("\n"));
        if self.groups.is_empty() {
            bail!(
                "found no stylesheet in `{}`: no .css, .scss or .sass file is there, but for partials, hidden files, and those that git ignores or `exclude` leaves out; name one with `--stylesheet`, or with `stylesheet` in `[package.metadata.bem]`",
                shown(&settings.root)
            );
        }
        Ok(())
    }
}

impl Sheet {
    /// Reads a stylesheet, and decides whether it is the project's own, generated or third-party
    /// code. `is_reported` must be true if one of the project's stylesheets leads to the file, and
    /// no setting marks the file as third-party code.
    fn new(
        path: &PathBuf,
        is_reported: bool,
        sources: &mut Sources<'_>,
        wanted: &WantedSheets,
    ) -> Self {
        let (source, met) = (sources.read(path), sources.met.get(&**path));
        let provenance = match met {
            _ if is_reported => marks::generated(&source).unwrap_or(Provenance::Own),
            Some(file) if !file.provenance.is_third_party() => Provenance::Unselected,
            _ => Provenance::Vendor,
        };
        Self {
            source,
            provenance,
            may_be_absent: met.map_or(wanted.linked.contains(path), |it| it.is_ignored),
        }
    }
}

fn load_baseline(files: &BTreeSet<PathBuf>, base: &Request, sources: &mut Sources<'_>) -> Baseline {
    let paths = files.iter().map(|it| it.display().to_string()).collect();
    let lines =
        take_rules(&mut bem_sheets::load(&Request { paths, ..base.clone() }), None, sources);
    Baseline::new(lines, files.iter().map(|it| (it.clone(), sources.read(it))).collect())
}

/// Returns each of the project's stylesheets that starts with a `/*!` comment, with its imports.
/// Such a stylesheet may be a copied library, whose unused rules are not reported.
fn under_banners(sheets: &BTreeMap<PathBuf, Sheet>, request: &Request) -> Vec<UnderBanner> {
    let family = |(path, sheet): (&PathBuf, &Sheet)| {
        let is_signed = marks::is_signed(marks::banner(&sheet.source)?);
        let imported =
            if is_sass(path) { imported_by(vec![path.clone()], request) } else { [].into() };
        let beside =
            imported.iter().filter(|it| path.parent().is_some_and(|folder| it.starts_with(folder)));
        let sheets =
            beside.chain([path]).filter_map(|it| sheets.get(it)).map(|it| it.source.id()).collect();
        Some(UnderBanner { sheets, is_signed })
    };
    sheets.iter().filter(|(_, it)| it.provenance == Provenance::Own).filter_map(family).collect()
}
