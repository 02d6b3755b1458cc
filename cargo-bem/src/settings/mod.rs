//! The settings of the manifests and the flags, resolved before any other file is read.

mod manifest;
mod paths;

pub use paths::Paths;

use crate::cli::Options;
use crate::source::Site;
use crate::workspace::{Workspace, folder_of};
use anyhow::{Context, Result, ensure};
use bem_sheets::paths::real;
use serde::Deserialize;
use std::path::{Path, PathBuf};

/// One string of a setting, and where it was written.
#[derive(Clone, Deserialize)]
pub struct Entry {
    #[serde(rename = "entry")]
    pub text: String,
    #[serde(flatten)]
    pub site: Site,
}

pub struct Settings {
    /// Where files are sought, and where their names in a report start.
    pub root: PathBuf,
    /// With `--stylesheet`, there may be none.
    pub workspace: Option<Workspace>,
    pub may_build: bool,
    /// Each with the folder that it starts from.
    pub stylesheet: Vec<(PathBuf, String)>,
    pub load_paths: Vec<String>,
    /// The folder to run it in, and its words.
    pub sass_command: (PathBuf, Vec<String>),
    pub allow: Vec<Entry>,
    pub keep: Vec<Entry>,
    pub vendor: Paths,
    pub exclude: Paths,
    /// The flags of each, with the folder that their paths start from.
    pub builds: Vec<(PathBuf, Vec<String>)>,
    pub warnings: Vec<String>,
}

impl Settings {
    pub fn resolve(options: &Options) -> Result<Self> {
        let (flags, manifest) = (&options.project, options.cargo.manifest_path.as_deref());
        let (here, may_build, mut warnings) =
            (folder_of_flags(manifest)?, flags.stylesheet.is_empty(), Vec::new());
        let workspace = match Workspace::find(manifest) {
            Err(why) if !may_build => {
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
        let root =
            workspace.as_ref().filter(|_| may_build || names_sheets).map_or(&here, |it| &it.root);
        given.extend(of_flags(options, &here));

        let all = |key: &'static str| given.iter().filter(move |it| it.key == key);
        let strings =
            |key| all(key).flat_map(|it| it.entries.iter().map(|entry| (it.folder.clone(), entry)));
        let entries = |key| strings(key).map(|it| it.1.clone()).collect();
        let paths = |key| Paths::new(strings(key).map(|(folder, entry)| (folder, &*entry.text)));
        let builds = strings("builds").map(|(folder, Entry { text, .. })| {
            Ok((
                folder,
                shlex::split(text)
                    .with_context(|| format!("`{text}` in `builds` has an open quote"))?,
            ))
        });
        Ok(Self {
            root: root.clone(),
            may_build,
            stylesheet: strings("stylesheet")
                .map(|(folder, it)| (folder, it.text.clone()))
                .collect(),
            load_paths: strings("load-paths")
                .map(|(folder, it)| folder.join(&it.text).display().to_string())
                .collect(),
            sass_command: all("sass-command")
                .next_back()
                .map_or((root.clone(), Vec::new()), command),
            allow: entries("allow"),
            keep: entries("keep"),
            vendor: paths("vendor")?,
            exclude: paths("exclude")?,
            builds: builds.collect::<Result<_>>()?,
            workspace,
            warnings,
        })
    }

    /// A file as reports name it.
    pub fn name(&self, file: &Path) -> String {
        let real = if file.is_absolute() { real(file) } else { file.into() };
        let below = real.strip_prefix(&self.root).or(file.strip_prefix(&self.root));
        below.unwrap_or(file).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }
}

/// One setting of one manifest, or one flag.
struct Given {
    key: &'static str,
    folder: PathBuf,
    entries: Vec<Entry>,
}

fn of_manifests(workspace: &Workspace) -> Result<Vec<Given>> {
    let members = workspace.members.iter().map(|it| ("package", folder_of(it), &it.metadata));
    let tables =
        [("workspace", workspace.root.clone(), &workspace.metadata)].into_iter().chain(members);
    let mut given = Vec::new();
    for (table, folder, _) in tables.filter(|it| it.2.get("bem").is_some()) {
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
        ("load-paths", &project.load_path),
        ("sass-command", &project.sass_command),
        ("allow", &project.allow),
        ("keep", &project.keep),
        ("vendor", &project.vendor),
        ("exclude", &project.exclude_path),
    ];
    flags.into_iter().filter(|it| !it.1.is_empty()).map(|(key, texts)| {
        let site = Site::line(Path::new(&format!("--{key}")), 0);
        let entries = texts.iter().map(|text| Entry { text: text.clone(), site: site.clone() });
        Given { key, folder: folder.into(), entries: entries.collect() }
    })
}

/// One string is split into words, unless it is a program's path.
fn command(Given { folder, entries, .. }: &Given) -> (PathBuf, Vec<String>) {
    let words = match &entries[..] {
        [line] if !folder.join(&line.text).is_file() => {
            line.text.split_whitespace().map(String::from).collect()
        }
        words => words.iter().map(|word| word.text.clone()).collect(),
    };
    (folder.clone(), words)
}

fn folder_of_flags(manifest: Option<&Path>) -> Result<PathBuf> {
    let Some(manifest) = manifest else { return Ok(real(&std::env::current_dir()?)) };
    let file =
        manifest.metadata().with_context(|| format!("cannot read `{}`", manifest.display()))?;
    ensure!(file.is_file(), "`--manifest-path` takes the path of a Cargo.toml");
    Ok(real(manifest).parent().unwrap_or(manifest).into())
}
