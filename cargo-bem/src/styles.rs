//! Chooses the sheets, and loads them.

use crate::baseline::{Baseline, is_baseline};
use crate::build::{Built, Definition};
use crate::files::{Files, Standing};
use crate::settings::{Entry, Settings};
use crate::text::USUAL_DELIMITERS;
use anyhow::{Result, anyhow, bail};
use bem_sheets::paths::real;
use bem_sheets::{Request, Rule, Sheets, find_sheets, is_partial};
use std::collections::{BTreeSet, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub struct Styles {
    pub all: Vec<Style>,
    /// Its lines are in none of the styles.
    pub baseline: Baseline,
    /// The real path of each sheet that was read, but for baselines.
    pub files: BTreeSet<PathBuf>,
    /// The files whose rules are the project's own to remove, as the rules name them.
    own_files: HashSet<OsString>,
    /// Whether the user named the sheets.
    pub are_named: bool,
    /// Why a sheet that was found could not be read.
    pub fault: Option<String>,
    pub warnings: Vec<String>,
}

/// The sheets of one `define!`, or those that the command was given or has found.
pub struct Style {
    /// That of its `define!`.
    pub key: Option<u64>,
    pub sheets: Sheets,
    pub allow: Vec<Entry>,
    /// What follows a base class in the classes that extend it.
    pub delimiters: Vec<String>,
    /// Whether it is a library's, so that nothing in it is reported.
    pub is_foreign: bool,
}

pub fn load(settings: &Settings, built: &Built, files: &Files) -> Result<Styles> {
    let mut all = named(settings, built)?;
    let are_named = !settings.stylesheet.is_empty() || all.iter().any(|it| !it.is_foreign);
    let is_own =
        |it: &PathBuf| matches!(files.layout.standing(it), Standing::Own | Standing::Example(_));
    let (own, others): (Vec<_>, Vec<_>) = files.sheets.iter().cloned().partition(is_own);
    let (mut fault, mut warnings) = (None, Vec::new());
    if !are_named {
        all.extend(Style::of_files(&entry_points(&own, &[]), false, settings, built));
        fault = faults(&all).next();
        let libraries =
            Vec::from_iter(Style::of_files(&entry_points(&others, &all), true, settings, built));
        warnings.extend(faults(&libraries));
        all.extend(libraries);
        let read = files_read(&all);
        let orphans = own.iter().filter(|it| fault.is_none() && !read.contains(&real(it)));
        warnings.extend(orphans.map(|it| {
            format!("skipped `{}`: it is a partial that no sheet imports", settings.name(it))
        }));
    }
    let own_styles = || all.iter().filter(|it| !it.is_foreign);
    warnings.extend(own_styles().flat_map(|it| &it.sheets.warnings).map(|it| it.message.clone()));

    // With `--stylesheet`, a baseline counts only if it is named.
    let lying_about = own.iter().filter(|_| settings.may_build).map(|it| real(it));
    let baselines = files_read(own_styles())
        .into_iter()
        .chain(lying_about)
        .filter(|it| is_baseline(it))
        .collect();
    let is_reported =
        |it: &Path| files.layout.standing(it) != Standing::Vendor && !settings.exclude.contain(it);
    let own_files = files_with_rules(own_styles())
        .filter(|it| is_reported(it.as_ref()) && is_reported(&real(it.as_ref())))
        .collect();
    let files = &files_read(&all) - &baselines;
    drop_rules_of(&baselines, &mut all);
    Ok(Styles {
        all,
        baseline: Baseline::read(&baselines),
        files,
        own_files,
        are_named,
        fault,
        warnings,
    })
}

/// The sheets of the `define!`s and of the settings, all of which must be read.
fn named(settings: &Settings, built: &Built) -> Result<Vec<Style>> {
    let (mut all, mut files) = (Vec::<Style>::new(), Vec::new());
    for definition in &built.definitions {
        if all.iter().all(|it| it.key != Some(definition.key)) {
            all.push(Style::of_definition(definition, built));
        }
    }
    for (folder, typed) in &settings.stylesheet {
        files.extend(find_sheets(folder, typed).map_err(|why| anyhow!(why))?);
    }
    files.retain(|it| !settings.exclude.contain(it) && !settings.exclude.contain(&real(it)));
    all.extend(Style::of_files(&files, false, settings, built));
    let fault = faults(&all).next();
    fault.map_or(Ok(all), |why| bail!(why))
}

/// The sheets that are worth loading after `loaded`.
fn entry_points(sheets: &[PathBuf], loaded: &[Style]) -> Vec<PathBuf> {
    let read = files_read(loaded);
    sheets.iter().filter(|it| !is_partial(it) && !read.contains(&real(it))).cloned().collect()
}

fn faults(styles: &[Style]) -> impl Iterator<Item = String> {
    styles.iter().flat_map(|it| &it.sheets.faults).map(|it| it.message.clone())
}

fn files_read<'a>(styles: impl IntoIterator<Item = &'a Style>) -> BTreeSet<PathBuf> {
    let files = styles.into_iter().flat_map(|it| it.sheets.files_read());
    files.filter(|it| !it.ends_with("package.json")).map(real).collect()
}

/// Each once, as the rules name it.
fn files_with_rules<'a>(
    styles: impl IntoIterator<Item = &'a Style>,
) -> impl Iterator<Item = OsString> {
    let places = styles.into_iter().flat_map(Style::rules).filter_map(|it| it.0.place.as_ref());
    let files: HashSet<_> = places.map(|it| it.file.as_os_str()).collect();
    files.into_iter().map(OsString::from)
}

fn drop_rules_of(baselines: &BTreeSet<PathBuf>, styles: &mut [Style]) {
    let files: HashSet<_> =
        files_with_rules(&*styles).filter(|it| baselines.contains(&real(it.as_ref()))).collect();
    for Style { sheets, .. } in styles {
        for rules in [&mut sheets.classes, &mut sheets.patterns] {
            rules.retain(|rule| {
                !rule.place.as_ref().is_some_and(|it| files.contains(it.file.as_os_str()))
            });
        }
    }
}

impl Styles {
    /// Each rule, and whether it is a pattern.
    pub fn rules(&self) -> impl Iterator<Item = (&Rule, bool)> {
        self.all.iter().flat_map(Style::rules)
    }

    pub fn delimiters(&self) -> impl Iterator<Item = &str> {
        self.all.iter().flat_map(|it| &it.delimiters).map(String::as_str)
    }

    /// Whether the rule is the project's, and not a library's.
    pub fn is_own(&self, rule: &Rule) -> bool {
        rule.place.as_ref().is_some_and(|it| self.own_files.contains(it.file.as_os_str()))
    }

    /// Fails unless there is something to check against, and all of it could be read.
    pub fn require(&self, settings: &Settings) -> Result<()> {
        if let Some(fault) = &self.fault {
            bail!(
                "{fault}\nThis sheet was found unasked. To do without it, pass `--exclude-path`, or name the right ones with `--stylesheet`. `[package.metadata.bem]` in Cargo.toml takes `exclude`, `stylesheet`, `load-paths` and `sass-command`."
            );
        }
        if self.all.is_empty() {
            bail!(
                "found no stylesheet in `{}`: no .css, .scss or .sass file is there, but for partials, hidden files, and those that git ignores or `exclude` leaves out; name one with `--stylesheet`, or with `stylesheet` in `[package.metadata.bem]`",
                settings.root.display()
            );
        }
        Ok(())
    }
}

impl Style {
    fn of_definition(definition: &Definition, built: &Built) -> Self {
        let Definition {
            key,
            folder,
            paths,
            load_paths,
            sass_command,
            allow,
            delimiters,
            is_foreign,
        } = definition;
        Self {
            key: Some(*key),
            sheets: load_with(Request::new(folder, paths.clone()), load_paths, sass_command, built),
            allow: allow.clone(),
            delimiters: delimiters.clone(),
            is_foreign: *is_foreign,
        }
    }

    fn of_files(
        files: &[PathBuf],
        is_foreign: bool,
        settings: &Settings,
        built: &Built,
    ) -> Option<Self> {
        let (folder, sass_command) = &settings.sass_command;
        let request =
            Request::new(folder, files.iter().map(|it| it.display().to_string()).collect());
        (!files.is_empty()).then(|| Self {
            key: None,
            sheets: load_with(request, &settings.load_paths, sass_command, built),
            allow: Vec::new(),
            delimiters: USUAL_DELIMITERS.map(String::from).into(),
            is_foreign,
        })
    }

    pub fn rules(&self) -> impl Iterator<Item = (&Rule, bool)> {
        let classes = self.sheets.classes.iter().map(|rule| (rule, false));
        classes.chain(self.sheets.patterns.iter().map(|rule| (rule, true)))
    }
}

fn load_with(
    request: Request,
    load_paths: &[String],
    sass_command: &[String],
    built: &Built,
) -> Sheets {
    let (load_paths, sass_command, cache) =
        (load_paths.to_vec(), sass_command.to_vec(), built.cache.clone());
    bem_sheets::load(&Request { load_paths, sass_command, cache, wants_places: true, ..request })
}
