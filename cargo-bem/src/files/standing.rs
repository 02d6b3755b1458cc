//! Whether a file's mistakes are the user's to mend.

use super::attributes::{Attributes, State};
use super::git;
use crate::build::Built;
use crate::cli::BuildOptions;
use crate::settings::{Paths, Settings};
use crate::workspace::folder_of;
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

/// Uses count whatever their file's standing. Only the project's own are checked.
#[derive(Clone, PartialEq, Eq)]
pub enum Standing {
    Own,
    /// In a package that is no member, or that `-p` left out.
    Unchosen,
    /// In this folder or file, which makes classes up.
    Test(PathBuf),
    Example(PathBuf),
    /// Other people's, as a setting or `.gitattributes` says.
    Vendor,
    /// Other people's, to judge by its path.
    LikelyVendor,
}

impl Standing {
    pub fn is_vendor(&self) -> bool {
        matches!(self, Self::Vendor | Self::LikelyVendor)
    }
}

#[derive(Clone, Copy)]
struct Package {
    is_member: bool,
    /// Whether this run looks at it.
    is_chosen: bool,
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
    pub fn standing_in_program(&self, file: &Path) -> Standing {
        let is_chosen =
            file.ancestors().find_map(|it| self.packages.get(it)).is_none_or(|it| it.is_chosen);
        if is_chosen { Standing::Own } else { Standing::Unchosen }
    }

    pub fn standing(&self, file: &Path) -> Standing {
        // The names above a member say nothing about it, so one in `examples/` is checked.
        let is_top = |it: &Path| {
            self.root.starts_with(it) || self.packages.get(it).is_some_and(|it| it.is_member)
        };
        let named = |names: &[&str]| {
            let is_named = |it: &&Path| {
                let name = if it.extension().is_some_and(|it| it == "rs") {
                    it.file_stem()
                } else {
                    it.file_name()
                };
                names.iter().any(|wanted| name.is_some_and(|it| it.eq_ignore_ascii_case(wanted)))
            };
            file.ancestors().take_while(|it| !is_top(it)).find(is_named)
        };
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let is_in_submodule = || {
            file.ancestors()
                .take_while(|it| !is_top(it))
                .any(|it| self.submodules.iter().any(|module| module == it))
        };
        let looks_vendored = || {
            name.contains(".min.")
                || named(&VENDOR_FOLDERS).is_some_and(|it| it != file)
                || is_in_submodule()
        };
        match self.attributes.of(file) {
            _ if self.vendor.contain(file) => return Standing::Vendor,
            State::Vendored => return Standing::Vendor,
            State::Unspecified if looks_vendored() => return Standing::LikelyVendor,
            State::Unspecified | State::NotVendored => {}
        }
        let is_test_script = name.contains(".test.") || name.contains(".spec.");
        let test = named(&TEST_FOLDERS)
            .or(is_test_script.then_some(file))
            .map(|it| Standing::Test(it.into()));
        let aside = test.or_else(|| named(&["examples"]).map(|it| Standing::Example(it.into())));
        aside.unwrap_or_else(|| self.standing_in_program(file))
    }
}
