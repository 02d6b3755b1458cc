//! Describes the workspace, using `cargo metadata`, which builds nothing and writes nothing.

use crate::ecosystem::conventions::NPM_FOLDER;
use crate::settings::cli::CargoOptions;
use anyhow::{Error, Result, anyhow, bail};
use bem_sheets::paths::{is_cargo_output, real, shown};
use cargo_metadata::{DependencyKind, Metadata, MetadataCommand, Package};
use std::path::{Path, PathBuf};

/// The packages that make up `bem!` itself.
const OUR_PACKAGES: [&str; 5] =
    ["bem-classes", "bem-macros", "bem-engine", "bem-runtime", "bem-sheets"];

/// The most levels of folders that are searched for a `Cargo.toml`, when the starting folder has
/// none.
const DEEPEST_MANIFEST: usize = 4;

/// The Cargo workspace that is being checked.
pub struct Workspace {
    pub root: PathBuf,
    pub members: Vec<Package>,
    /// The `[workspace.metadata]` table of the root manifest.
    pub metadata: serde_json::Value,
    /// The folders of the packages that the members depend on by path, at any depth.
    pub dependencies: Vec<PathBuf>,
    /// The folders of the crates of `bem!` itself, if they are path dependencies. They are not
    /// read, because their strings are not the project's classes.
    pub ours: Vec<PathBuf>,
    pub target_folder: PathBuf,
    /// The folder of Cargo's intermediate files. By default, it is the target folder.
    pub build_folder: PathBuf,
    /// Whether any package depends on `bem!`, directly or not. If none does, nothing needs to be
    /// built.
    pub depends_on_macros: bool,
}

impl Workspace {
    /// Asks Cargo for the workspace, and follows its path dependencies.
    pub fn find(cargo: &CargoOptions) -> Result<Self> {
        let metadata = metadata(cargo.manifest_path.as_deref(), cargo)
            .map_err(|error| advice_on_manifests_below(cargo).unwrap_or(error))?;
        let root = real(metadata.workspace_root.as_ref());
        let (mut dependencies, mut ours) = (Vec::new(), Vec::new());
        // Only the lock file shows what a registry's package depends on.
        let lock = std::fs::read_to_string(root.join("Cargo.lock")).unwrap_or_default();
        let mut depends_on_macros = lock.contains("name = \"bem-macros\"");
        let members: Vec<_> = metadata.packages.iter().map(folder_of).collect();
        let mut waiting = metadata.packages.clone();
        while let Some(package) = waiting.pop() {
            let all = package.dependencies.iter();
            for dependency in all.filter(|it| it.kind != DependencyKind::Development) {
                let folder = dependency.path.as_ref().map(|it| real(it.as_ref()));
                depends_on_macros |= has_macros(&dependency.name);
                if is_ours(&dependency.name) {
                    ours.extend(folder);
                } else if let Some(folder) =
                    folder.filter(|it| !members.contains(it) && !dependencies.contains(it))
                {
                    // An unreadable manifest is skipped here, because a build will report it.
                    let others = self::metadata(Some(&folder.join("Cargo.toml")), cargo)
                        .map(|it| it.packages);
                    waiting.extend(others.into_iter().flatten().find(|it| folder_of(it) == folder));
                    dependencies.push(folder);
                }
            }
        }
        let target_folder = metadata.target_directory.into_std_path_buf();
        Ok(Self {
            build_folder: metadata.build_directory.map_or(target_folder.clone(), Into::into),
            root,
            members: metadata.packages,
            metadata: metadata.workspace_metadata,
            dependencies,
            ours,
            target_folder,
            depends_on_macros,
        })
    }
}

/// Returns the outermost manifests in or below `folder`, in the order of their paths. Hidden and
/// ignored folders, and those of other tools' packages, are not searched.
pub fn manifests_below(folder: &Path) -> Vec<PathBuf> {
    let mut walk = ignore::WalkBuilder::new(folder);
    walk.ignore(false).git_global(false).git_exclude(false).sort_by_file_name(Ord::cmp);
    walk.max_depth(Some(DEEPEST_MANIFEST)).filter_entry(|it| {
        let is_in_package = it.path().with_file_name("Cargo.toml").exists();
        it.file_type().is_some_and(|kind| kind.is_dir())
            && !(is_in_package || it.file_name() == NPM_FOLDER || is_cargo_output(it.path()))
    });
    walk.build()
        .flatten()
        .map(|it| it.path().join("Cargo.toml"))
        .filter(|it| it.is_file())
        .collect()
}

/// Returns an error that names the manifests below the current folder, if Cargo failed because
/// there is none in or above it.
fn advice_on_manifests_below(cargo: &CargoOptions) -> Option<Error> {
    let here = std::env::current_dir().ok().filter(|it| {
        cargo.manifest_path.is_none() && it.ancestors().all(|it| !it.join("Cargo.toml").exists())
    })?;
    let below = manifests_below(&here);
    let names: Vec<_> =
        below.iter().map(|it| shown(it.strip_prefix(&here).unwrap_or(it))).collect();
    let (first, list) = (names.first()?, names.join("`, `"));
    Some(anyhow!(
        "could not find `Cargo.toml` in `{}` or any parent directory; below it, found `{list}`\nRun the command in a manifest's folder, or name the manifest, as in `--manifest-path {first}`.",
        shown(&here)
    ))
}

/// Returns whether the package with this name exports `bem!` and its companion macros.
pub fn has_macros(package: &str) -> bool {
    ["bem-classes", "bem-macros"].contains(&package)
}

/// Returns whether the package with this name is part of `bem!` itself.
pub fn is_ours(package: &str) -> bool {
    OUR_PACKAGES.contains(&package)
}

/// Returns the real path of the folder that holds a package's manifest.
pub fn folder_of(package: &Package) -> PathBuf {
    real(package.manifest_path.parent().unwrap_or(&package.manifest_path).as_ref())
}

fn metadata(manifest: Option<&Path>, cargo: &CargoOptions) -> Result<Metadata> {
    let mut command = MetadataCommand::new();
    if let Some(manifest) = manifest {
        command.manifest_path(manifest);
    }
    if let Some(folder) = cargo.target_folder() {
        command.env("CARGO_TARGET_DIR", folder);
    }
    let options = [vec!["--color=never".into()], cargo.configuration()].concat();
    match command.no_deps().other_options(options).exec() {
        Err(cargo_metadata::Error::CargoMetadata { stderr }) => {
            bail!("{}", stderr.trim().trim_start_matches("error: "))
        }
        result => Ok(result?),
    }
}
