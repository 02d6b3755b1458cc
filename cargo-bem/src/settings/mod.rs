//! The settings of the manifests and the flags, resolved before any other file is read.

pub mod cli;
mod manifest;
mod paths;
pub mod workspace;

pub use paths::{Paths, TypedPath};

use crate::settings::cli::Options;
use crate::settings::workspace::{Workspace, folder_of};
use crate::source::Span;
use anyhow::{Context, Result, ensure};
use bem_sheets::paths::{real, shown};
use std::path::{Path, PathBuf};

/// One string of a setting, and where it was written.
#[derive(Clone)]
pub struct Entry {
    pub text: String,
    pub span: Span,
}

/// A command line, and the folder that its paths start from.
#[derive(Clone)]
pub struct Words {
    pub folder: PathBuf,
    pub words: Vec<String>,
}

pub struct Settings {
    /// Where files are sought, and where their names in a report start.
    pub root: PathBuf,
    /// With `--stylesheet`, there may be none.
    pub workspace: Option<Workspace>,
    /// With it, nothing is built, and no sheet counts that is not named.
    pub has_stylesheet_flag: bool,
    pub stylesheet: Vec<TypedPath>,
    /// `None` unless the project says where all its other rules are. It may say that there are none.
    pub libraries: Option<Vec<TypedPath>>,
    pub load_paths: Vec<String>,
    pub sass_command: Words,
    pub allow: Vec<Entry>,
    pub keep: Vec<Entry>,
    pub vendor: Paths,
    pub exclude: Paths,
    /// The flags of each.
    pub builds: Vec<Words>,
    pub warnings: Vec<String>,
}

impl Settings {
    pub fn resolve(options: &Options) -> Result<Self> {
        let here = folder_of_flags(options.cargo.manifest_path.as_deref())?;
        let (has_stylesheet_flag, mut warnings) =
            (!options.project.stylesheet.is_empty(), Vec::new());
        let needs_workspace = !has_stylesheet_flag || !options.build.package.is_empty();
        let workspace = match Workspace::find(&options.cargo) {
            Err(why) if !needs_workspace => {
                let is_there = here.join("Cargo.toml").exists();
                warnings.extend(
                    is_there.then(|| format!("the settings in Cargo.toml were not read: {why}")),
                );
                None
            }
            found => Some(found?),
        };
        let mut given = workspace.as_ref().map_or(Ok(Vec::new()), of_manifests)?;
        let names_sheets = given.iter().any(|it| it.key == "stylesheet");
        let root = workspace
            .as_ref()
            .filter(|_| needs_workspace || names_sheets)
            .map_or(&here, |it| &it.root);
        given.extend(of_flags(options, &here));

        let all = |key: &'static str| given.iter().filter(move |it| it.key == key);
        let entries = |key| all(key).flat_map(|it| &it.entries).cloned().collect();
        let paths = |key| -> Vec<_> { all(key).flat_map(Given::paths).collect() };
        let no_command = || Words { folder: root.clone(), words: Vec::new() };
        Ok(Self {
            root: root.clone(),
            has_stylesheet_flag,
            stylesheet: paths("stylesheet"),
            libraries: all("libraries").next().map(|_| paths("libraries")),
            load_paths: paths("load-paths")
                .iter()
                .map(|it| it.folder.join(&it.text).display().to_string())
                .collect(),
            sass_command: all("sass-command").next_back().map_or_else(no_command, Given::command),
            allow: entries("allow"),
            keep: entries("keep"),
            vendor: Paths::new(&[paths("vendor"), paths("libraries")].concat())?,
            exclude: Paths::new(&paths("exclude"))?,
            builds: all("builds").flat_map(Given::builds).collect::<Result<_>>()?,
            workspace,
            warnings,
        })
    }

    /// A file as reports name it.
    pub fn name(&self, file: &Path) -> String {
        let real = if file.is_absolute() { real(file) } else { file.into() };
        shown(real.strip_prefix(&self.root).or(file.strip_prefix(&self.root)).unwrap_or(file))
    }

    /// `file:line`, or what has no lines by its name alone.
    pub fn name_of_line(&self, span: &Span) -> String {
        let file = self.name(span.file());
        if span.has_line() { format!("{file}:{}", span.line()) } else { file }
    }
}

/// One setting of one manifest, or one flag.
struct Given {
    key: &'static str,
    folder: PathBuf,
    entries: Vec<Entry>,
}

impl Given {
    fn paths(&self) -> impl Iterator<Item = TypedPath> {
        self.entries.iter().map(|entry| TypedPath::new(&self.folder, &entry.text))
    }

    /// One string is split into words, unless it is a program's path.
    fn command(&self) -> Words {
        let words = match &self.entries[..] {
            [line] if !self.folder.join(&line.text).is_file() => {
                line.text.split_whitespace().map(String::from).collect()
            }
            words => words.iter().map(|word| word.text.clone()).collect(),
        };
        Words { folder: self.folder.clone(), words }
    }

    fn builds(&self) -> impl Iterator<Item = Result<Words>> {
        self.entries.iter().map(|Entry { text, .. }| {
            let words = shlex::split(&paths::with_slashes(text));
            let words = words.with_context(|| format!("`{text}` in `builds` has an open quote"))?;
            Ok(Words { folder: self.folder.clone(), words })
        })
    }
}

fn of_manifests(workspace: &Workspace) -> Result<Vec<Given>> {
    let members = workspace.members.iter().map(|it| ("package", folder_of(it), &it.metadata));
    let tables =
        [("workspace", workspace.root.clone(), &workspace.metadata)].into_iter().chain(members);
    let mut given = Vec::new();
    for (table, folder, _) in tables.filter(|(.., metadata)| metadata.get("bem").is_some()) {
        let settings = manifest::read(&folder.join("Cargo.toml"), table, &workspace.root)?;
        given.extend(settings.into_iter().map(|(key, entries)| Given {
            key,
            folder: folder.clone(),
            entries,
        }));
    }
    Ok(given)
}

fn of_flags(Options { project, .. }: &Options, folder: &Path) -> impl Iterator<Item = Given> {
    let flags = [
        ("stylesheet", &project.stylesheet),
        ("libraries", &project.library),
        ("load-paths", &project.load_path),
        ("sass-command", &project.sass_command),
        ("allow", &project.allow),
        ("keep", &project.keep),
        ("vendor", &project.vendor),
        ("exclude", &project.exclude_path),
    ];
    flags.into_iter().filter(|(_, texts)| !texts.is_empty()).map(|(key, texts)| {
        let span = Span::somewhere_in(format!("--{key}"));
        let entries = texts.iter().map(|text| Entry { text: text.clone(), span: span.clone() });
        Given { key, folder: folder.into(), entries: entries.collect() }
    })
}

fn folder_of_flags(manifest: Option<&Path>) -> Result<PathBuf> {
    let Some(manifest) = manifest else { return Ok(real(&std::env::current_dir()?)) };
    let file = manifest.metadata().with_context(|| format!("cannot read `{}`", shown(manifest)))?;
    ensure!(file.is_file(), "`--manifest-path` takes the path of a Cargo.toml");
    Ok(real(manifest).parent().unwrap_or(manifest).into())
}
