//! Every package among the files, whether or not the workspace has it, and the names of its crate.

use crate::settings::workspace::has_macros;
use crate::source::Source;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use toml::de::DeTable;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PackageId(usize);

/// What the first name of a path may stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Crate {
    Ours,
    Package(PackageId),
}

#[derive(Default)]
pub struct Packages {
    folders: Vec<PathBuf>,
    by_folder: FxHashMap<PathBuf, PackageId>,
    /// By each name that some package's code knows them by.
    crates: FxHashMap<String, Crate>,
    /// Whether any depends on our macros.
    pub use_macros: bool,
}

impl Packages {
    pub fn read<'a>(manifests: impl Iterator<Item = &'a Path>) -> Self {
        let (mut packages, mut dependencies) = (Self::default(), Vec::new());
        let mut by_name = FxHashMap::default();
        for source in manifests.filter_map(|file| Source::read(file).ok()) {
            let Ok(manifest) = DeTable::parse(&source.text).map(toml::Spanned::into_inner) else {
                continue;
            };
            list_dependencies(&manifest, &mut dependencies);
            if let Some((name, folder)) =
                string_at(&manifest, &["package", "name"]).zip(source.path.parent())
            {
                let id = PackageId(packages.folders.len());
                packages.folders.push(folder.into());
                packages.by_folder.insert(folder.into(), id);
                let library =
                    string_at(&manifest, &["lib", "name"]).unwrap_or(name.replace('-', "_"));
                packages.crates.insert(library, Crate::Package(id));
                by_name.insert(name, id);
            }
        }
        for Dependency { name, package } in dependencies {
            packages.use_macros |= has_macros(&package);
            let of_project = by_name.get(&package).copied().map(Crate::Package);
            let renamed = has_macros(&package)
                .then_some(Crate::Ours)
                .or(of_project)
                .filter(|_| name != package);
            packages.crates.extend(renamed.map(|it| (name.replace('-', "_"), it)));
        }
        packages.crates.extend(["bem", "bem_macros"].map(|name| (name.into(), Crate::Ours)));
        packages
    }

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
    /// What the manifest calls it.
    name: String,
    package: String,
}

/// Those of each kind and each target, and those of a workspace.
fn list_dependencies(table: &DeTable<'_>, all: &mut Vec<Dependency>) {
    for (key, value) in table {
        let Some(inner) = value.get_ref().as_table() else { continue };
        if !key.get_ref().ends_with("dependencies") {
            list_dependencies(inner, all);
            continue;
        }
        for name in inner.keys().map(|it| it.get_ref().to_string()) {
            let package = string_at(inner, &[&name, "package"]).unwrap_or(name.clone());
            all.push(Dependency { name, package });
        }
    }
}

/// The string that some keys lead to, one inside the other.
pub fn string_at(table: &DeTable<'_>, keys: &[&str]) -> Option<String> {
    let (first, rest) = keys.split_first()?;
    let value = rest.iter().try_fold(table.get(*first)?, |value, key| value.get_ref().get(*key))?;
    value.get_ref().as_str().map(String::from)
}
