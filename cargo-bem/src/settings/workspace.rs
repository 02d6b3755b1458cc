//! Describes the workspace, using `cargo metadata`, which builds nothing and writes nothing.

use crate::settings::cli::CargoOptions;
use anyhow::{Result, bail};
use bem_sheets::paths::real;
use cargo_metadata::{DependencyKind, Metadata, MetadataCommand, Package};
use std::path::{Path, PathBuf};

/// The packages that make up `bem!` itself.
const OUR_PACKAGES: [&str; 5] =
    ["bem-classes", "bem-macros", "bem-engine", "bem-runtime", "bem-sheets"];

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
    /// Whether any package depends on the macros, directly or not.
    pub depends_on_macros: bool,
}

impl Workspace {
    /// Asks Cargo for the workspace, and follows its path dependencies.
    pub fn find(cargo: &CargoOptions) -> Result<Self> {
        let metadata = metadata(cargo.manifest_path.as_deref(), cargo)?;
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

/// Returns whether users can call our macros through the package with this name.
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
