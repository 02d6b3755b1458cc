//! Finds the project's source files and stylesheets, and decides whose code each one is.
//!
//! Start at `find`. `walk` lists the files, `layout` assigns each a provenance, and `packages`
//! assigns each a Cargo package. Only manifests and other configuration are read at this stage.

mod askama;
mod attributes;
mod configuration;
mod git;
mod language;
mod layout;
mod mdbook;
mod packages;
mod trunk;
mod walk;

pub use askama::{Askama, Delimiters, JINJA_DELIMITERS, Syntaxes};
pub use git::repository_of;
pub use language::{Language, Templating, is_page, language};
pub use layout::ProjectLayout;
pub use packages::{Crate, PackageId, Packages};

use crate::build::BuildRecords;
use crate::ecosystem::conventions::{
    ASKAMA_CONFIGURATION, BOOK_CONFIGURATION, NPM_FOLDER, TRUNK_CONFIGURATIONS,
};
use crate::settings::Settings;
use crate::settings::cli::BuildOptions;
use crate::source::Provenance;
use anyhow::Result;
use bem_sheets::is_sheet;
use configuration::TomlReader;
use language::is_source;
use std::path::{Path, PathBuf};
use walk::ListedFile;

/// The most bytes that are read from `node_modules`. A larger folder was probably installed by a
/// package manager, rather than chosen and committed.
const MOST_IN_PACKAGES: u64 = 8 << 20;

/// The source files and stylesheets that one run of the command reads, and the packages that they
/// belong to.
pub struct Files {
    /// The files that may use classes, sorted by path.
    pub sources: Vec<File>,
    /// The stylesheets, sorted by path.
    pub sheets: Vec<File>,
    pub layout: ProjectLayout,
    pub packages: Packages,
    /// The packages whose `askama.toml` defines template delimiters. `read::assign_syntaxes`
    /// empties the list when it applies them to the files.
    pub askama: Vec<Askama>,
    /// The folders that were listed, and the configuration files that affect the listing, such as
    /// `.gitignore`. The language server watches them to know when to list files again.
    pub watched_paths: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

/// A source file or a stylesheet in the project, with its package and whose code it is.
#[derive(PartialEq, Eq)]
pub struct File {
    /// The path by which the file was found, which may lead through a symbolic link.
    pub path: PathBuf,
    /// The path with all symbolic links resolved.
    pub real: PathBuf,
    /// Whose code the file is, to judge by its path: the project's own, a test's or a third
    /// party's. A later step corrects this from `mod` declarations.
    pub provenance: Provenance,
    pub package: Option<PackageId>,
    /// Whether a `.gitignore` matches the file, which is read only because git tracks it.
    pub is_ignored: bool,
    /// The template delimiters from `askama.toml` with which the file is read.
    /// `read::assign_syntaxes` sets them.
    pub syntaxes: Syntaxes,
}

/// Lists the source files and stylesheets under the project's root and in its local packages.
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
    let mut toml = TomlReader::default();
    let named =
        |name| configurations.iter().map(|it| &*it.path).filter(move |it| it.ends_with(name));
    let trunk_output = |it: &ListedFile| trunk::output_of(it.path.parent()?, &mut toml);
    let outputs: Vec<_> = configurations.iter().filter_map(trunk_output).collect();
    files.retain(|file| !outputs.iter().any(|it| file.path.starts_with(it)));

    // With `--stylesheet`, the folder may lie inside its package.
    let enclosing =
        settings.root.ancestors().map(|it| it.join("Cargo.toml")).find(|it| it.is_file());
    let packages =
        Packages::read(enclosing.as_deref().into_iter().chain(named("Cargo.toml")), &mut toml);
    let askama = named(ASKAMA_CONFIGURATION)
        .filter_map(|it| Askama::read(it, &found.folders, &mut toml))
        .collect();
    let themes = named(BOOK_CONFIGURATION).flat_map(|it| mdbook::theme_of(it, &mut toml)).collect();
    let attributes = attributes::Attributes::read(&found.attributes);
    let layout = ProjectLayout::new(settings, options, built, attributes, themes)?;
    warnings.extend(unread_configurations(toml, &layout, settings));
    let file = |ListedFile { path, real, is_ignored }| File {
        provenance: layout.provenance(&path),
        package: packages.of_file(&path),
        path,
        real,
        is_ignored,
        syntaxes: Syntaxes::default(),
    };
    let (sheets, sources) = files.into_iter().map(file).partition(|it| is_sheet(&it.path));
    let ignores: Vec<_> =
        found.folders.iter().map(|it| it.join(".gitignore")).filter(|it| it.is_file()).collect();
    let rules = configurations.into_iter().map(|it| it.path).chain(found.attributes).chain(ignores);
    let watched_paths = found.folders.into_iter().chain(rules).collect();
    Ok(Files { sources, sheets, layout, packages, askama, watched_paths, warnings })
}

fn is_configuration(path: &Path) -> bool {
    let names = ["Cargo.toml", ASKAMA_CONFIGURATION, BOOK_CONFIGURATION];
    let name = path.file_name().unwrap_or_default();
    names.iter().chain(&TRUNK_CONFIGURATIONS).any(|it| name == *it)
}

/// Returns a warning for each configuration file that could not be read. Tests, fixtures and
/// third-party code are left out, because their settings affect nothing that is checked.
fn unread_configurations(
    toml: TomlReader,
    layout: &ProjectLayout,
    settings: &Settings,
) -> Vec<String> {
    // `Settings::resolve` has already warned about the manifest that Cargo refused.
    let refused = settings.workspace.is_none().then(|| settings.root.join("Cargo.toml"));
    let matters = |path: &PathBuf| {
        use Provenance::{Example, Own, Unselected};
        matches!(layout.provenance(path), Own | Unselected | Example)
            && Some(path) != refused.as_ref()
    };
    let errors = toml.errors.into_iter().filter(|(path, _)| matters(path));
    let warning = |(path, why): (PathBuf, _)| {
        format!("the settings in `{}` were not read: {why}", settings.name(&path))
    };
    errors.map(warning).collect()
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
