//! The project's files, and whose they are.

mod attributes;
mod git;
mod layout;
mod packages;
mod trunk;
mod walk;

pub use git::repository_of;
pub use layout::Layout;
pub use packages::{Crate, PackageId, Packages};

use crate::build::Built;
use crate::read::is_source;
use crate::settings::Settings;
use crate::settings::cli::BuildOptions;
use crate::source::Provenance;
use anyhow::Result;
use bem_sheets::is_sheet;
use std::path::{Path, PathBuf};
use walk::Met;

/// Bytes. More than this in `node_modules` was installed, and not chosen and committed.
const MOST_IN_PACKAGES: u64 = 8 << 20;

pub struct Files {
    /// Both sorted.
    pub sources: Vec<File>,
    pub sheets: Vec<File>,
    pub layout: Layout,
    pub packages: Packages,
    /// The folders that were listed, and the files that say what to make of them.
    pub folders_and_rules: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

#[derive(PartialEq, Eq)]
pub struct File {
    /// As it was met, which may be through a link.
    pub path: PathBuf,
    pub real: PathBuf,
    /// By its path alone. That of a Rust file also depends on who declares it.
    pub provenance: Provenance,
    pub package: Option<PackageId>,
    /// Whether it counts only because git tracks it.
    pub is_ignored: bool,
}

pub fn find(settings: &Settings, options: &BuildOptions, built: &Built) -> Result<Files> {
    let workspace = settings.workspace.as_ref().filter(|it| it.root == settings.root);
    let members =
        workspace.iter().flat_map(|it| &it.members).map(crate::settings::workspace::folder_of);
    let others = workspace.iter().flat_map(|it| &it.dependencies).chain(&built.packages).cloned();
    let mut roots = vec![settings.root.clone()];
    let is_of_workspace = !settings.has_stylesheet_flag || !options.package.is_empty();
    roots.extend(members.chain(others).filter(|_| is_of_workspace));

    let found =
        walk::walk(&roots, settings, |it| is_source(it) || is_sheet(it) || is_configuration(it));
    let skipped =
        |fault: &walk::Fault| format!("skipped `{}`: {}", settings.name(&fault.path), fault.why);
    let mut warnings: Vec<_> = found.faults.iter().map(skipped).collect();
    let (configurations, mut files): (Vec<_>, Vec<_>) =
        found.files.into_iter().partition(|it| is_configuration(&it.path));
    warnings.extend(drop_installed_packages(&mut files, &settings.root));
    let outputs: Vec<_> =
        configurations.iter().filter_map(|it| trunk::output_of(it.path.parent()?)).collect();
    files.retain(|file| !outputs.iter().any(|it| file.path.starts_with(it)));

    // With `--stylesheet`, the folder may lie inside its package.
    let enclosing =
        settings.root.ancestors().map(|it| it.join("Cargo.toml")).find(|it| it.is_file());
    let manifests =
        configurations.iter().map(|it| &it.path).filter(|it| it.ends_with("Cargo.toml"));
    let packages = Packages::read(enclosing.iter().chain(manifests).map(PathBuf::as_path));
    let layout =
        Layout::new(settings, options, built, attributes::Attributes::read(&found.attributes))?;
    let file = |Met { path, real, is_ignored }| File {
        provenance: layout.provenance(&path),
        package: packages.of_file(&path),
        path,
        real,
        is_ignored,
    };
    let (sheets, sources) = files.into_iter().map(file).partition(|it| is_sheet(&it.path));
    let ignores: Vec<_> =
        found.folders.iter().map(|it| it.join(".gitignore")).filter(|it| it.is_file()).collect();
    let rules = configurations.into_iter().map(|it| it.path).chain(found.attributes).chain(ignores);
    let folders_and_rules = found.folders.into_iter().chain(rules).collect();
    Ok(Files { sources, sheets, layout, packages, folders_and_rules, warnings })
}

fn is_configuration(path: &Path) -> bool {
    path.ends_with("Cargo.toml") || trunk::is_configuration(path)
}

/// Gives a warning if it dropped any.
fn drop_installed_packages(files: &mut Vec<Met>, root: &Path) -> Option<String> {
    let is_in_package = |file: &Met| {
        file.path.strip_prefix(root).is_ok_and(|it| it.iter().any(|name| name == "node_modules"))
    };
    let sizes =
        files.iter().filter(|it| is_in_package(it)).filter_map(|it| it.path.metadata().ok());
    (sizes.map(|it| it.len()).sum::<u64>() > MOST_IN_PACKAGES).then(|| {
        files.retain(|file| !is_in_package(file));
        "skipped `node_modules`, but for what a sheet imports or a page links: it is too large, and git does not ignore it".into()
    })
}
