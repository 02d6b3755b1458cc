//! Lists every Cargo package among the files, in the workspace or not, and the names by which Rust
//! code refers to its crate.

use super::configuration::{TomlReader, string_at};
use crate::settings::workspace::has_macros;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use toml::Table;

/// Identifies one of the project's Cargo packages, as an index into [`Packages`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PackageId(usize);

/// The crate that the first segment of a Rust path refers to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Crate {
    /// The name refers to a crate that exports `bem!`, possibly as a renamed dependency.
    Ours,
    /// The first name of a path, such as `kit` in `kit::ui!`, is this local package. Its source has
    /// been read, so the macro can be looked up there.
    Package(PackageId),
}

/// The Cargo packages among the project's files, for finding the package of a file and the crate
/// that a Rust path begins with.
#[derive(Default)]
pub struct Packages {
    folders: Vec<PathBuf>,
    by_folder: FxHashMap<PathBuf, PackageId>,
    /// The crate that each name at the start of a Rust path refers to, including the names of
    /// renamed dependencies.
    crates: FxHashMap<String, Crate>,
    /// Whether any of the project's packages depends on a crate that exports `bem!`.
    pub use_macros: bool,
}

impl Packages {
    /// Reads each package's crate name and dependencies from its `Cargo.toml`. `toml` records any
    /// manifest that cannot be read.
    pub fn read<'a>(manifests: impl Iterator<Item = &'a Path>, toml: &mut TomlReader) -> Self {
        let (mut packages, mut dependencies) = (Self::default(), Vec::new());
        let mut by_name = FxHashMap::default();
        for path in manifests {
            let Some(manifest) = toml.read(path) else { continue };
            list_dependencies(&manifest, &mut dependencies);
            let name = string_at(&manifest, &["package", "name"]);
            if let Some((name, folder)) = name.zip(path.parent()) {
                let id = PackageId(packages.folders.len());
                packages.folders.push(folder.into());
                packages.by_folder.insert(folder.into(), id);
                let library =
                    string_at(&manifest, &["lib", "name"]).unwrap_or(name).replace('-', "_");
                packages.crates.insert(library, Crate::Package(id));
                by_name.insert(name.to_owned(), id);
            }
        }
        for Dependency { name, package } in dependencies {
            let is_ours = has_macros(&package);
            packages.use_macros |= is_ours;
            let of_project = by_name.get(&package).copied().map(Crate::Package);
            let renamed = is_ours.then_some(Crate::Ours).or(of_project).filter(|_| name != package);
            packages.crates.extend(renamed.map(|it| (name.replace('-', "_"), it)));
        }
        packages.crates.extend(["bem", "bem_macros"].map(|name| (name.into(), Crate::Ours)));
        packages
    }

    /// Returns the innermost package whose folder contains `file`.
    pub fn of_file(&self, file: &Path) -> Option<PackageId> {
        file.ancestors().find_map(|folder| self.by_folder.get(folder)).copied()
    }

    pub fn folder(&self, id: PackageId) -> &Path {
        &self.folders[id.0]
    }

    pub fn crate_named(&self, name: &str) -> Option<Crate> {
        self.crates.get(name).copied()
    }
}

struct Dependency {
    /// The dependency's key in the manifest, which differs from `package` if it is renamed.
    name: String,
    package: String,
}

/// Adds a manifest's dependencies to `all`: those of every kind and target, and the workspace's.
fn list_dependencies(table: &Table, all: &mut Vec<Dependency>) {
    for (key, value) in table {
        let Some(inner) = value.as_table() else { continue };
        if !key.ends_with("dependencies") {
            list_dependencies(inner, all);
            continue;
        }
        for name in inner.keys() {
            let package = string_at(inner, &[name, "package"]).unwrap_or(name).into();
            all.push(Dependency { name: name.clone(), package });
        }
    }
}
