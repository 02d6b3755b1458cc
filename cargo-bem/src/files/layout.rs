//! Whether a file's mistakes are the user's to mend.

use super::attributes::{Attributes, State};
use super::git;
use crate::build::Built;
use crate::settings::cli::BuildOptions;
use crate::settings::workspace::folder_of;
use crate::settings::{Paths, Settings};
use crate::source::Provenance;
use anyhow::{Result, ensure};
use bem_sheets::text::matches;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

const VENDOR_FOLDERS: [&str; 9] = [
    "node_modules",
    "bower_components",
    "vendor",
    "vendors",
    "vendored",
    "third_party",
    "third-party",
    "thirdparty",
    "3rdparty",
];
const TEST_FOLDERS: [&str; 4] = ["tests", "test", "__tests__", "benches"];

#[derive(Clone, Copy)]
struct Package {
    is_member: bool,
    /// Whether this run looks at it.
    is_chosen: bool,
}

/// A folder or a file of tests or examples.
pub struct Sample<'a> {
    pub root: &'a Path,
    pub provenance: Provenance,
}

pub struct Layout {
    root: PathBuf,
    /// By their folders.
    packages: HashMap<PathBuf, Package>,
    vendor: Paths,
    attributes: Attributes,
    submodules: Vec<PathBuf>,
}

impl Layout {
    pub fn new(
        settings: &Settings,
        options: &BuildOptions,
        built: &Built,
        attributes: Attributes,
    ) -> Result<Self> {
        let workspace = settings.workspace.iter();
        let others = workspace.clone().flat_map(|it| &it.dependencies).chain(&built.packages);
        // One that lies in the workspace's folder is the project's, unless a build says otherwise.
        let is_chosen =
            |it: &PathBuf| it.starts_with(&settings.root) && !built.packages.contains(it);
        let mut packages: HashMap<_, _> = others
            .map(|it| (it.clone(), Package { is_member: false, is_chosen: is_chosen(it) }))
            .collect();
        let members: Vec<_> = workspace.flat_map(|it| &it.members).collect();
        let names =
            |spec: &String, name: &str| matches(spec.split('@').next().unwrap_or(spec), name);
        for spec in options.package.iter().filter(|_| built.packages.is_empty()) {
            ensure!(
                members.iter().any(|it| names(spec, &it.name)),
                "the workspace has no package `{spec}`"
            );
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
        })
    }

    /// Whether some member of the workspace was left out.
    pub fn is_partial(&self) -> bool {
        self.packages.values().any(|it| it.is_member && !it.is_chosen)
    }

    /// That of a file which is surely part of its package's program.
    pub fn provenance_in_program(&self, file: &Path) -> Provenance {
        let is_chosen =
            file.ancestors().find_map(|it| self.packages.get(it)).is_none_or(|it| it.is_chosen);
        if is_chosen { Provenance::Own } else { Provenance::Unselected }
    }

    pub fn provenance(&self, file: &Path) -> Provenance {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let is_in_submodule = || {
            self.ancestors_in_package(file)
                .any(|it| self.submodules.iter().any(|module| module == it))
        };
        let looks_vendored = || {
            name.contains(".min.")
                || self.ancestor_named(file, &VENDOR_FOLDERS).is_some_and(|it| it != file)
                || is_in_submodule()
        };
        match self.attributes.of(file) {
            _ if self.vendor.contain(file) => return Provenance::Vendor,
            State::Vendored => return Provenance::Vendor,
            State::Unspecified if looks_vendored() => return Provenance::LikelyVendor,
            State::Unspecified | State::NotVendored => {}
        }
        self.sample_around(file)
            .map_or_else(|| self.provenance_in_program(file), |it| it.provenance)
    }

    /// Returns the tests or the examples that `file` belongs to, to judge by its path.
    pub fn sample_around<'a>(&self, file: &'a Path) -> Option<Sample<'a>> {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let is_test_script = name.contains(".test.") || name.contains(".spec.");
        let tests = self.ancestor_named(file, &TEST_FOLDERS).or(is_test_script.then_some(file));
        let examples = || self.ancestor_named(file, &["examples"]);
        (tests.map(|root| Sample { root, provenance: Provenance::Test }))
            .or_else(|| examples().map(|root| Sample { root, provenance: Provenance::Example }))
    }

    /// Returns `file` and the folders above it, up to its member of the workspace. The names above a member say nothing about it, so a member in `examples/` is checked.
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
