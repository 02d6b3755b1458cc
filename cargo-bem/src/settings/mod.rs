//! Resolves the settings, before any other file is read.
//!
//! Start at `Settings::resolve`. It merges the `metadata.bem` tables of the workspace and its
//! members (`manifest`) with the command line (`cli`). A flag adds to the setting of the same
//! purpose.

pub mod cli;
mod manifest;
mod paths;
pub mod workspace;

pub use manifest::Entry;
pub use paths::{Paths, TypedPath};

use crate::settings::cli::Options;
use crate::settings::workspace::{Workspace, folder_of};
use crate::source::Span;
use anyhow::{Context, Result, ensure};
use bem_sheets::paths::{real, shown};
use std::path::{Path, PathBuf};

/// A command line from a setting, such as a Sass command or a build's Cargo flags, and the folder
/// from which its relative paths start.
#[derive(Clone)]
pub struct CommandLine {
    pub folder: PathBuf,
    pub words: Vec<String>,
}

/// The settings of one run of `cargo bem`, merged from the manifests' `metadata.bem` tables and the
/// command line.
pub struct Settings {
    /// The folder that is searched for files. Reports name files relative to it.
    pub root: PathBuf,
    /// The Cargo workspace that is checked. It is `None` only if `--stylesheet` was passed and
    /// Cargo found no usable manifest.
    pub workspace: Option<Workspace>,
    /// Whether `--stylesheet` was passed. If so, nothing is built, and only the stylesheets that
    /// the user names count.
    pub has_stylesheet_flag: bool,
    pub stylesheet: Vec<TypedPath>,
    /// The files that hold all rules from outside the project. `None` means that the setting is
    /// absent, while an empty list states that there are no such rules.
    pub libraries: Option<Vec<TypedPath>>,
    /// Further folders in which Sass looks for imports.
    pub load_paths: Vec<String>,
    /// The command that runs the user's own Sass compiler. If it is empty, the embedded compiler is
    /// used.
    pub sass_command: CommandLine,
    /// Patterns for the classes that need no rule.
    pub allow: Vec<Entry>,
    /// Patterns for the classes whose rules are not reported when no code uses them.
    pub keep: Vec<Entry>,
    /// Third-party files, including `libraries`. Nothing in them is reported.
    pub vendor: Paths,
    /// The files that are not read at all.
    pub exclude: Paths,
    /// Cargo's flags for each build that the project ships.
    pub builds: Vec<CommandLine>,
    pub warnings: Vec<String>,
}

impl Settings {
    /// Reads the manifests and merges them with the flags. Lists are joined, and the last
    /// `sass-command` wins.
    pub fn resolve(options: &Options) -> Result<Self> {
        let here = folder_of_flags(options.cargo.manifest_path.as_deref())?;
        let has_stylesheet_flag = !options.project.stylesheet.is_empty();
        let mut warnings = Vec::new();
        let needs_workspace = !has_stylesheet_flag || !options.build.package.is_empty();
        let workspace = match Workspace::find(&options.cargo) {
            Err(why) if !needs_workspace => {
                if here.join("Cargo.toml").exists() {
                    let why = why.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
                    warnings.push(format!("the settings in Cargo.toml were not read: {why}"));
                }
                None
            }
            found => Some(found?),
        };
        let mut given = workspace.as_ref().map_or(Ok(Vec::new()), of_manifests)?;
        let names_sheets = given.iter().any(|it| it.key == "stylesheet");
        let in_use = workspace.as_ref().filter(|_| needs_workspace || names_sheets);
        let root = in_use.map_or(&here, |it| &it.root);
        given.extend(of_flags(options, &here));

        let all = |key: &'static str| given.iter().filter(move |it| it.key == key);
        let entries = |key| all(key).flat_map(|it| &it.entries).cloned().collect();
        let paths = |key| -> Vec<_> { all(key).flat_map(SettingValue::paths).collect() };
        let joined = |it: &TypedPath| it.folder.join(&it.text).display().to_string();
        let no_command = || CommandLine { folder: root.clone(), words: Vec::new() };
        Ok(Self {
            root: root.clone(),
            has_stylesheet_flag,
            stylesheet: paths("stylesheet"),
            libraries: all("libraries").next().map(|_| paths("libraries")),
            load_paths: paths("load-paths").iter().map(joined).collect(),
            sass_command: all("sass-command")
                .next_back()
                .map_or_else(no_command, SettingValue::command),
            allow: entries("allow"),
            keep: entries("keep"),
            vendor: Paths::new(&[paths("vendor"), paths("libraries")].concat())?,
            exclude: Paths::new(&paths("exclude"))?,
            builds: all("builds").flat_map(SettingValue::builds).collect::<Result<_>>()?,
            workspace,
            warnings,
        })
    }

    /// Returns a file's name for reports: relative to the root if possible, and with `/`
    /// separators.
    pub fn name(&self, file: &Path) -> String {
        let real = if file.is_absolute() { real(file) } else { file.into() };
        shown(real.strip_prefix(&self.root).or(file.strip_prefix(&self.root)).unwrap_or(file))
    }

    /// Returns `file:line` for a span, or only the name if the span has no line, as for a flag.
    pub fn name_of_line(&self, span: &Span) -> String {
        let file = self.name(span.file());
        if span.has_line() { format!("{file}:{}", span.line()) } else { file }
    }
}

/// The value of one setting in one manifest, or of one command-line flag, before all such values
/// are merged.
struct SettingValue {
    key: &'static str,
    /// The folder from which relative paths in the setting's value start, such as the folder of its
    /// manifest.
    folder: PathBuf,
    entries: Vec<Entry>,
}

impl SettingValue {
    fn paths(&self) -> impl Iterator<Item = TypedPath> {
        self.entries.iter().map(|entry| TypedPath::new(&self.folder, &entry.text))
    }

    /// Converts the strings of the `sass-command` setting to a command line. A single string is
    /// split at spaces, unless it is the path of a file.
    fn command(&self) -> CommandLine {
        let words = match &self.entries[..] {
            [line] if !self.folder.join(&line.text).is_file() => {
                line.text.split_whitespace().map(String::from).collect()
            }
            words => words.iter().map(|word| word.text.clone()).collect(),
        };
        CommandLine { folder: self.folder.clone(), words }
    }

    /// Splits each string of the `builds` setting, such as `"--features ssr"`, into Cargo's
    /// arguments, as a shell would.
    fn builds(&self) -> impl Iterator<Item = Result<CommandLine>> {
        self.entries.iter().map(|Entry { text, .. }| {
            let words = shlex::split(&paths::with_slashes(text));
            let words =
                words.with_context(|| format!("`{text}` in `builds` has an unclosed quote"))?;
            Ok(CommandLine { folder: self.folder.clone(), words })
        })
    }
}

/// Returns the settings in the workspace's manifest, followed by those of each member.
fn of_manifests(workspace: &Workspace) -> Result<Vec<SettingValue>> {
    let members = workspace.members.iter().map(|it| ("package", folder_of(it), &it.metadata));
    let tables =
        [("workspace", workspace.root.clone(), &workspace.metadata)].into_iter().chain(members);
    let mut given = Vec::new();
    for (table, folder, _) in tables.filter(|(.., metadata)| metadata.get("bem").is_some()) {
        let settings = manifest::read(&folder.join("Cargo.toml"), table, &workspace.root)?;
        for (key, entries) in settings {
            given.push(SettingValue { key, folder: folder.clone(), entries });
        }
    }
    Ok(given)
}

/// Converts the command-line flags into values of the settings that they add to, such as
/// `--library` into `libraries`.
fn of_flags(
    Options { project, .. }: &Options,
    folder: &Path,
) -> impl Iterator<Item = SettingValue> {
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
        SettingValue { key, folder: folder.into(), entries: entries.collect() }
    })
}

/// Returns the folder from which paths in flags start: the folder of `--manifest-path`, or else the
/// current folder.
fn folder_of_flags(manifest: Option<&Path>) -> Result<PathBuf> {
    let Some(manifest) = manifest else { return Ok(real(&std::env::current_dir()?)) };
    let file = manifest.metadata().with_context(|| format!("cannot read `{}`", shown(manifest)))?;
    ensure!(file.is_file(), "`--manifest-path` takes the path of a Cargo.toml");
    Ok(real(manifest).parent().unwrap_or(manifest).into())
}
