//! What Cargo says about the project. Asking builds nothing and writes nothing.

use crate::settings::cli::CargoOptions;
use anyhow::{Result, bail};
use bem_sheets::paths::real;
use cargo_metadata::{DependencyKind, Metadata, MetadataCommand, Package};
use std::path::{Path, PathBuf};

const OUR_PACKAGES: [&str; 5] =
    ["bem-classes", "bem-macros", "bem-engine", "bem-runtime", "bem-sheets"];

pub struct Workspace {
    pub root: PathBuf,
    pub members: Vec<Package>,
    /// `[workspace.metadata]`
    pub metadata: serde_json::Value,
    /// The folders of the packages that the members depend on by path, at any depth.
    pub dependencies: Vec<PathBuf>,
    /// Those of our own crates among them, whose strings are not the project's classes.
    pub ours: Vec<PathBuf>,
    pub target_folder: PathBuf,
    /// The target folder too, unless Cargo keeps its intermediate files elsewhere.
    pub build_folder: PathBuf,
    pub depends_on_macros: bool,
}

impl Workspace {
    pub fn find(cargo: &CargoOptions) -> Result<Self> {
        let metadata = metadata(cargo.manifest_path.as_deref(), cargo)?;
        let root = real(metadata.workspace_root.as_ref());
        let (mut dependencies, mut ours) = (Vec::new(), Vec::new());
        // Only the lock file tells what a registry's package depends on.
        let lock = std::fs::read_to_string(root.join("Cargo.lock")).unwrap_or_default();
        let mut depends_on_macros = lock.contains("name = \"bem-macros\"");
        let members: Vec<_> = metadata.packages.iter().map(folder_of).collect();
        let mut waiting = metadata.packages.clone();
        while let Some(package) = waiting.pop() {
            for dependency in
                package.dependencies.iter().filter(|it| it.kind != DependencyKind::Development)
            {
                let folder = dependency.path.as_ref().map(|it| real(it.as_ref()));
                depends_on_macros |= has_macros(&dependency.name);
                if is_ours(&dependency.name) {
                    ours.extend(folder);
                } else if let Some(folder) =
                    folder.filter(|it| !members.contains(it) && !dependencies.contains(it))
                {
                    // If it cannot be read, a build will say so.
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

/// Whether a package is one through which users call our macros.
pub fn has_macros(package: &str) -> bool {
    ["bem-classes", "bem-macros"].contains(&package)
}

pub fn is_ours(package: &str) -> bool {
    OUR_PACKAGES.contains(&package)
}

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
