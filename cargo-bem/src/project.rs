//! A project's sheets, and its uses of classes.

use crate::build::{self, Allowed, Definition};
use crate::cli::{CargoOptions, SheetOptions};
use crate::evidence::{Mentions, Site, Use};
use crate::report;
use anyhow::{Context, Result, bail, ensure};
use bem_sheets::{Known, Request, Sheets};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Project {
    pub root: PathBuf,
    /// The folder of each package on this disk, and whether its markup is to be checked.
    pub packages: Vec<(PathBuf, bool)>,
    pub styles: Vec<Style>,
    pub uses: Vec<Use>,
    pub mentions: Mentions,
    /// Classes that have a rule in a `<style>` element or in a string.
    pub styled_inline: HashSet<String>,
    pub was_built: bool,
}

/// The sheets and settings of one `define!`, or of the command line.
pub struct Style {
    pub key: u64,
    pub sheets: Sheets,
    pub allow: Vec<String>,
    pub allowed_at: Vec<Site>,
    /// What follows a base class in the classes that extend it.
    pub delimiters: Vec<String>,
    pub is_foreign: bool,
}

impl Project {
    pub fn open(sheets: &SheetOptions, cargo: &CargoOptions) -> Result<Self> {
        let (mut project, definitions, cache) = if sheets.stylesheet.is_empty() {
            let build::Built { root, packages, uses, definitions, folder } = build::run(cargo)?;
            let project = Self { root, packages, uses, was_built: true, ..Self::default() };
            (project, definitions, Some(folder.join("sass")))
        } else {
            let root = folder_of(cargo.manifest_path.as_deref())?;
            let definition = definition(sheets, &root);
            (Self { root, ..Self::default() }, vec![definition], None)
        };
        for mut definition in definitions {
            if project.styles.iter().all(|style| style.key != definition.key) {
                let site = Site { file: "--allow".into(), ..Site::default() };
                let more =
                    sheets.allow.iter().map(|it| Allowed { entry: it.clone(), site: site.clone() });
                definition.allow.extend(more);
                project.styles.push(Style::load(definition, cache.clone())?);
            }
        }
        Ok(project)
    }

    pub fn with_sheets(self) -> Result<Self> {
        ensure!(
            !self.styles.is_empty(),
            "no `define!` in this project names a `stylesheet`; add one, or pass `--stylesheet PATH`"
        );
        Ok(self)
    }

    /// A file as findings name it.
    pub fn name(&self, file: &Path) -> String {
        let real = file.canonicalize().ok().filter(|_| file.is_absolute());
        let below = real.as_ref().and_then(|real| real.strip_prefix(&self.root).ok());
        let name = below.or(file.strip_prefix(&self.root).ok()).unwrap_or(file);
        name.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }
}

fn folder_of(manifest: Option<&Path>) -> Result<PathBuf> {
    let Some(manifest) = manifest else { return Ok(Path::new(".").canonicalize()?) };
    let file =
        manifest.canonicalize().with_context(|| format!("cannot read `{}`", manifest.display()))?;
    ensure!(file.is_file(), "`--manifest-path` takes the path of a Cargo.toml");
    Ok(file.parent().unwrap_or(&file).into())
}

fn definition(options: &SheetOptions, root: &Path) -> Definition {
    let sass_command = match &options.sass_command[..] {
        [line] if !root.join(line).is_file() => line.split_whitespace().map(String::from).collect(),
        words => words.to_vec(),
    };
    Definition {
        folder: root.into(),
        paths: options.stylesheet.clone(),
        load_paths: options.load_path.clone(),
        sass_command,
        delimiters: vec!["__".into(), "--".into()],
        ..Definition::default()
    }
}

impl Style {
    fn load(definition: Definition, cache: Option<PathBuf>) -> Result<Self> {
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
        let request = Request {
            load_paths,
            sass_command,
            cache,
            wants_places: true,
            ..Request::new(folder, paths)
        };
        let sheets = bem_sheets::load(&request);
        if let Some(fault) = sheets.faults.first() {
            bail!("{}", fault.message);
        }
        sheets.warnings.iter().for_each(|warning| report::warning(&warning.message));
        let (allow, allowed_at) = allow.into_iter().map(|it| (it.entry, it.site)).unzip();
        Ok(Self { key, sheets, allow, allowed_at, delimiters, is_foreign })
    }

    pub fn known(&self) -> Known<'_> {
        Known::new(&self.sheets, &self.allow)
    }
}
