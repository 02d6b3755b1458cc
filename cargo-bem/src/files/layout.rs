//! Decides a file's provenance from its path: own code, test, fixture, example or third-party code.

use super::attributes::{Attributes, State};
use super::git;
use crate::build::BuildRecords;
use crate::ecosystem::conventions::{
    EXAMPLE_FOLDERS, FIXTURE_FOLDERS, TEST_FILE_MARKS, TEST_FOLDERS, VENDOR_FOLDERS,
};
use crate::settings::cli::BuildOptions;
use crate::settings::workspace::folder_of;
use crate::settings::{Paths, Settings};
use crate::source::Provenance;
use anyhow::{Result, ensure};
use bem_sheets::text::matches;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// Whether a package on this disk is a member of the workspace, and whether this run reports its
/// mistakes.
#[derive(Clone, Copy)]
struct Package {
    is_member: bool,
    /// Whether this run reports findings in the package.
    is_chosen: bool,
}

/// A folder or a file of tests, test data or examples. Its classes are not checked against the
/// app's stylesheets.
pub struct Sample<'a> {
    pub root: &'a Path,
    pub provenance: Provenance,
}

/// The project's packages and third-party folders, for deciding from a file's path whether it is
/// the project's own code, a test or someone else's.
pub struct ProjectLayout {
    root: PathBuf,
    /// The workspace's members and path dependencies, keyed by their folders, for finding whether a
    /// file is in a package that this run checks.
    packages: HashMap<PathBuf, Package>,
    vendor: Paths,
    attributes: Attributes,
    submodules: Vec<PathBuf>,
    /// The folders and files that make up the themes of mdBooks. They are not part of the app, so
    /// their mistakes are not reported.
    themes: Vec<PathBuf>,
}

impl ProjectLayout {
    /// Works out which packages this run checks. Fails if nothing was built and `--package` matches
    /// no member.
    pub fn new(
        settings: &Settings,
        options: &BuildOptions,
        built: &BuildRecords,
        attributes: Attributes,
        themes: Vec<PathBuf>,
    ) -> Result<Self> {
        let workspace = settings.workspace.iter();
        let others = workspace.clone().flat_map(|it| &it.dependencies).chain(&built.packages);
        // A path dependency inside the workspace's folder is checked, unless a build compiled it.
        let is_chosen =
            |it: &PathBuf| it.starts_with(&settings.root) && !built.packages.contains(it);
        let mut packages: HashMap<_, _> = others
            .map(|it| (it.clone(), Package { is_member: false, is_chosen: is_chosen(it) }))
            .collect();
        let members: Vec<_> = workspace.flat_map(|it| &it.members).collect();
        let names =
            |spec: &String, name: &str| matches(spec.split('@').next().unwrap_or(spec), name);
        for spec in options.package.iter().filter(|_| built.packages.is_empty()) {
            let is_known = members.iter().any(|it| names(spec, &it.name));
            ensure!(is_known, "the workspace has no package `{spec}`");
        }
        for member in members {
            let is_in = |specs: &[String]| specs.iter().any(|spec| names(spec, &member.name));
            let is_asked_for =
                options.workspace || options.package.is_empty() || is_in(&options.package);
            let is_chosen = (is_asked_for || built.packages.contains(&folder_of(member)))
                && !is_in(&options.exclude);
            packages.insert(folder_of(member), Package { is_member: true, is_chosen });
        }
        Ok(Self {
            root: settings.root.clone(),
            packages,
            vendor: settings.vendor.clone(),
            attributes,
            submodules: git::submodules(&settings.root),
            themes,
        })
    }

    /// Returns whether this run leaves a member of the workspace unchecked, because of `--package`
    /// or `--exclude`.
    pub fn is_partial(&self) -> bool {
        self.packages.values().any(|it| it.is_member && !it.is_chosen)
    }

    /// Classifies a file that is known to be ordinary code, and not a test or a library. It is the
    /// project's own if this run checks its package, and otherwise is not reported.
    pub fn provenance_in_program(&self, file: &Path) -> Provenance {
        let is_chosen =
            file.ancestors().find_map(|it| self.packages.get(it)).is_none_or(|it| it.is_chosen);
        if is_chosen { Provenance::Own } else { Provenance::Unselected }
    }

    /// Guesses from a file's path whether it is the project's own code, a test, an example or
    /// third-party code. The `vendor` setting comes first, then `.gitattributes`, and then the
    /// names of the file and its folders.
    pub fn provenance(&self, file: &Path) -> Provenance {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let is_submodule = |folder: &Path| self.submodules.iter().any(|it| it == folder);
        let looks_vendored = || {
            name.contains(".min.")
                || self.ancestor_named(file, &VENDOR_FOLDERS).is_some_and(|it| it != file)
                || self.ancestors_in_package(file).any(is_submodule)
        };
        match self.attributes.of(file) {
            _ if self.vendor.contain(file) => Provenance::Vendor,
            State::Vendored => Provenance::Vendor,
            State::Unspecified if looks_vendored() => Provenance::LikelyVendor,
            State::Unspecified | State::NotVendored => self
                .sample_around(file)
                .map_or_else(|| self.provenance_in_program(file), |it| it.provenance),
        }
    }

    /// Returns the folder or file of tests, test data or examples that `file` belongs to, to judge
    /// by names such as `tests/`.
    pub fn sample_around<'a>(&self, file: &'a Path) -> Option<Sample<'a>> {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let is_test_script = TEST_FILE_MARKS.iter().any(|it| name.contains(it));
        let tests = self.ancestor_named(file, &TEST_FOLDERS).or(is_test_script.then_some(file));
        let theme = || {
            self.ancestors_in_package(file).find(|it| self.themes.iter().any(|theme| theme == it))
        };
        let fixtures = || self.ancestor_named(file, &FIXTURE_FOLDERS).or_else(theme);
        let examples = || self.ancestor_named(file, &EXAMPLE_FOLDERS);
        (tests.map(|root| Sample { root, provenance: Provenance::Test }))
            .or_else(|| fixtures().map(|root| Sample { root, provenance: Provenance::Fixture }))
            .or_else(|| examples().map(|root| Sample { root, provenance: Provenance::Example }))
    }

    /// Returns `file` and the folders above it inside its workspace member, whose names may mark it
    /// as a test or third-party code. Higher names do not count, so a member in `examples/` is
    /// checked.
    fn ancestors_in_package<'a>(&self, file: &'a Path) -> impl Iterator<Item = &'a Path> {
        let is_member = |it: &Path| self.packages.get(it).is_some_and(|it| it.is_member);
        file.ancestors().take_while(move |it| !self.root.starts_with(it) && !is_member(it))
    }

    /// Returns the nearest folder or Rust module around `file` that has one of `names`.
    fn ancestor_named<'a>(&self, file: &'a Path, names: &[&str]) -> Option<&'a Path> {
        self.ancestors_in_package(file).find(|it| {
            let is_module = it.extension().is_some_and(|it| it == "rs");
            let name = if is_module { it.file_stem() } else { it.file_name() };
            names.iter().any(|wanted| name.is_some_and(|it| it.eq_ignore_ascii_case(wanted)))
        })
    }
}
