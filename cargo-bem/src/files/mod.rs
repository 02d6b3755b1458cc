//! Finds the project's source files and stylesheets, and decides whose code each one is.
//!
//! Start at `find`. `walk` lists the files, `layout` assigns each a provenance, and `packages`
//! assigns each a Cargo package. Only manifests and other configuration are read at this stage.

mod attributes;
mod git;
mod language;
mod layout;
mod packages;
mod trunk;
mod walk;

pub use git::repository_of;
pub use language::{Language, Templating, is_page, language};
pub use layout::ProjectLayout;
pub use packages::{Crate, PackageId, Packages};

use crate::build::BuildRecords;
use crate::ecosystem::conventions::{NPM_FOLDER, TRUNK_CONFIGURATIONS};
use crate::settings::Settings;
use crate::settings::cli::BuildOptions;
use crate::source::Provenance;
use anyhow::Result;
use bem_sheets::is_sheet;
use language::is_source;
use std::path::{Path, PathBuf};
use walk::ListedFile;

/// The most bytes that are read from `node_modules`. A larger folder was probably installed by a
/// package manager, rather than chosen and committed.
const MOST_IN_PACKAGES: u64 = 8 << 20;

/// The files that one run reads.
pub struct Files {
    /// The files that may use classes, sorted by path.
    pub sources: Vec<File>,
    /// The stylesheets, sorted by path.
    pub sheets: Vec<File>,
    pub layout: ProjectLayout,
    pub packages: Packages,
    /// The folders that were listed, and the configuration files that affect the listing, such as
    /// `.gitignore`. The language server watches them to know when to list files again.
    pub watched_paths: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

/// A source file or a stylesheet that was found.
#[derive(PartialEq, Eq)]
pub struct File {
    /// The path by which the file was found, which may lead through a symbolic link.
    pub path: PathBuf,
    /// The path with all symbolic links resolved.
    pub real: PathBuf,
    /// The provenance that the path suggests. The outline corrects it from `mod` declarations.
    pub provenance: Provenance,
    pub package: Option<PackageId>,
    /// Whether a `.gitignore` matches the file, which is read only because git tracks it.
    pub is_ignored: bool,
}

/// Lists the files under the project's root and in its local packages.
pub fn find(settings: &Settings, options: &BuildOptions, built: &BuildRecords) -> Result<Files> {
    let workspace = settings.workspace.as_ref().filter(|it| it.root == settings.root);
    let members =
        workspace.iter().flat_map(|it| &it.members).map(crate::settings::workspace::folder_of);
    let others = workspace.iter().flat_map(|it| &it.dependencies).chain(&built.packages).cloned();
    let mut roots = vec![settings.root.clone()];
    let is_of_workspace = !settings.has_stylesheet_flag || !options.package.is_empty();
    roots.extend(members.chain(others).filter(|_| is_of_workspace));

    let found =
        walk::walk(&roots, settings, |it| is_source(it) || is_sheet(it) || is_configuration(it));
    let mut warnings = found.warnings;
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
    let layout = ProjectLayout::new(
        settings,
        options,
        built,
        attributes::Attributes::read(&found.attributes),
    )?;
    let file = |ListedFile { path, real, is_ignored }| File {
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
    let watched_paths = found.folders.into_iter().chain(rules).collect();
    Ok(Files { sources, sheets, layout, packages, watched_paths, warnings })
}

fn is_configuration(path: &Path) -> bool {
    path.ends_with("Cargo.toml") || TRUNK_CONFIGURATIONS.iter().any(|it| path.ends_with(it))
}

/// Removes the files in `node_modules` if they are too large in total, and then returns a warning.
fn drop_installed_packages(files: &mut Vec<ListedFile>, root: &Path) -> Option<String> {
    let is_in_package = |file: &ListedFile| {
        file.path.strip_prefix(root).is_ok_and(|it| it.iter().any(|name| name == NPM_FOLDER))
    };
    let sizes =
        files.iter().filter(|it| is_in_package(it)).filter_map(|it| it.path.metadata().ok());
    (sizes.map(|it| it.len()).sum::<u64>() > MOST_IN_PACKAGES).then(|| {
        files.retain(|file| !is_in_package(file));
        "skipped `node_modules`, except for files that a stylesheet imports or a page links: it is too large, and git does not ignore it".into()
    })
}
