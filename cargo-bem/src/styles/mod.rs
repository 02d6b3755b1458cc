//! The rules of the project's sheets, each at its place.

pub mod baseline;
mod choice;
mod marks;
mod refusal;
mod rule;
mod rule_spans;
mod sass_blocks;
mod sass_spans;
mod sources;

pub use choice::Faults;
pub use rule::Rule;

use crate::class::{Catalog, DefinitionId, TypoIndex};
use crate::files::Files;
use crate::outline::Wanted;
use crate::settings::Settings;
use crate::source::{Provenance, Source, SourceId, Span};
use crate::text::{Scanned, SpannedText, borrowed_classes, transition_name};
use anyhow::{Result, bail};
use baseline::Baseline;
use bem_sheets::paths::{real, shown};
use bem_sheets::{Request, imported_by, is_sass};
use choice::{Group, Loader};
use rule_spans::take_rules;
use rustc_hash::{FxHashMap, FxHashSet};
use sources::Sources;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub struct Styles {
    pub rules: Catalog<Rule>,
    /// Its lines are not among the rules.
    pub baseline: Baseline,
    /// Each file that was read, but for baselines, by its real path.
    pub sheets: BTreeMap<PathBuf, Sheet>,
    pub under_banners: Vec<UnderBanner>,
    /// The text after each `@extend`, `@apply` and `composes:`.
    pub borrowed: Vec<Scanned>,
    /// Whether the user named the sheets.
    pub are_named: bool,
    pub faults: Faults,
    pub warnings: Vec<String>,
    groups: Vec<Group>,
    definition_ids: FxHashSet<Option<DefinitionId>>,
    typos: OnceLock<TypoIndex>,
    prefix_typos: OnceLock<TypoIndex>,
}

/// A sheet with a `/*!` banner, and those of its folder that it imports.
pub struct UnderBanner {
    pub sheets: FxHashSet<SourceId>,
    /// Whether the banner has a version or a licence.
    pub is_signed: bool,
}

pub struct Sheet {
    pub source: Arc<Source>,
    pub provenance: Provenance,
    /// Whether git ignores it, or it is not among the project's files at all.
    may_be_absent: bool,
}

/// All that a request has from the command, and not from the project.
pub fn base_request() -> Request {
    Request {
        wants_spans: true,
        worker: std::env::current_exe().ok(),
        ..Request::new("", Vec::new())
    }
}

impl Styles {
    /// What goes wrong is in `faults`.
    pub fn load(settings: &Settings, files: &Files, wanted: &Wanted, base: &Request) -> Self {
        let loader = Loader::load(settings, files, wanted, base);
        let (read, mut sources) = (loader.files_read(), Sources::new(files, &base.unsaved));
        let Loader { mut groups, are_named, faults, mut warnings, .. } = loader;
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
        Self {
            rules: Catalog::new(rules),
            under_banners: under_banners(
                &sheets,
                &Request { load_paths: settings.load_paths.clone(), ..base.clone() },
            ),
            borrowed: sheets
                .values()
                .flat_map(|it| borrowed_classes(&SpannedText::whole(&it.source, Provenance::Own)))
                .collect(),
            definition_ids: groups.iter().map(|it| it.definition_id).collect(),
            typos: OnceLock::new(),
            prefix_typos: OnceLock::new(),
            baseline,
            sheets,
            are_named,
            faults,
            warnings,
            groups,
        }
    }

    /// Whether the sheets of this `define!` were read, or with `None` any others.
    pub fn has_sheets_of(&self, definition_id: Option<DefinitionId>) -> bool {
        self.definition_ids.contains(&definition_id)
    }

    /// The text of the sheet or the baseline with this real path, as it was loaded.
    pub fn source(&self, real: &Path) -> Option<&Arc<Source>> {
        self.sheets.get(real).map(|it| &it.source).or_else(|| self.baseline.sources.get(real))
    }

    pub fn has_sheet_in(&self, folder: &Path) -> bool {
        let folder = real(folder);
        self.sheets.range(folder.clone()..).next().is_some_and(|(path, _)| path.starts_with(folder))
    }

    /// The rules' names, and the names that transitions make rules from.
    pub fn typos(&self) -> &TypoIndex {
        let names = || self.rules.iter().filter(|it| !it.is_pattern).map(|it| &*it.name);
        self.typos
            .get_or_init(|| TypoIndex::new(names().chain(names().filter_map(transition_name))))
    }

    /// The starts of the rules' names, each up to the end of a delimiter.
    pub fn prefix_typos(&self) -> &TypoIndex {
        fn starts(name: &str) -> impl Iterator<Item = &str> {
            let ends = name
                .match_indices(['-', '_'])
                .filter(|(at, _)| !name[at + 1..].starts_with(['-', '_']));
            ends.map(|(at, _)| &name[..=at])
        }
        self.prefix_typos
            .get_or_init(|| TypoIndex::new(self.rules.iter().map(Rule::text).flat_map(starts)))
    }

    /// Where a sheet asks for Tailwind's utilities.
    pub fn tailwind(&self) -> Option<Span> {
        let is_asked_for = self.groups.iter().any(|it| it.sheets.has_tailwind);
        is_asked_for
            .then(|| self.span_of(&["@tailwind", "\"tailwindcss", "'tailwindcss", "tailwindcss"]))
    }

    /// The URLs of the imports that are not on this disk, each with whether a sheet of the project's has it.
    pub fn unread_imports(&self) -> impl Iterator<Item = (&str, bool)> {
        self.groups.iter().flat_map(|group| {
            group.sheets.unread_imports.iter().map(|url| (&**url, group.provenance.is_reported()))
        })
    }

    /// The first place of the first of these texts that any sheet has.
    pub fn span_of(&self, texts: &[&str]) -> Span {
        let find =
            |text: &&str| self.sheets.values().find_map(|it| Span::of_text(&it.source, text));
        texts.iter().find_map(find).unwrap_or_else(|| Span::somewhere_in("a sheet"))
    }

    /// Why the sheets may lack a class that their author believes them to have.
    pub fn cause_of_missing(&self, class: &str) -> Option<String> {
        self.groups.iter().find_map(|it| it.sheets.cause_of_missing(class))
    }

    /// Whether any file that was read or looked for has changed since.
    pub fn is_stale(&self) -> bool {
        self.groups.iter().any(|it| !it.sheets.is_current())
    }

    /// Fails unless there is something to check against, and all of it could be read.
    pub fn require(&self, settings: &Settings) -> Result<()> {
        if let Some(faults) =
            [&self.faults.named, &self.faults.found].into_iter().find(|it| !it.is_empty())
        {
            bail!("{}", faults.join("\n"));
        }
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
    /// `is_reported` is whether a sheet of the project's leads to it, and no setting gives it away.
    fn new(path: &PathBuf, is_reported: bool, sources: &mut Sources<'_>, wanted: &Wanted) -> Self {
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
