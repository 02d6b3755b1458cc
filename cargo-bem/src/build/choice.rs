//! Decides which `cargo check`s to run.

use super::cargo_leptos;
use crate::settings::Settings;
use crate::settings::cli::BuildOptions;
use crate::settings::workspace::Workspace;
use std::path::{Path, PathBuf};

/// The `cargo check`s that one run of the command performs, to learn the classes of each `bem!`
/// call.
pub struct Choice {
    pub builds: Vec<Build>,
    /// Whether the builds come from the `builds` setting, which lists every build that the project
    /// ships. A macro call that none of them compiles then counts as not shipped.
    pub is_all_that_ships: bool,
}

/// One run of `cargo check`.
pub struct Build {
    pub flags: Vec<String>,
    /// The folder to run Cargo in. It is set only if the flags have their own `--manifest-path`,
    /// which may be relative.
    pub folder: Option<PathBuf>,
    /// Environment variables to set for this build.
    pub variables: Vec<(&'static str, String)>,
}

/// Chooses the `cargo check`s to run. The first of these that exists wins: build flags on the
/// command line, the `builds` setting, cargo-leptos's builds, and a default build of the workspace.
pub fn builds(settings: &Settings, workspace: &Workspace, options: &BuildOptions) -> Choice {
    let (flags, root) = (options.flags(), &workspace.root);
    let is_all_that_ships = flags.is_empty() && !settings.builds.is_empty();
    let mut builds = Vec::new();
    if is_all_that_ships {
        builds.extend(settings.builds.iter().map(|it| Build::new(it.words.clone(), &it.folder)));
    } else if flags.is_empty() {
        for cargo_leptos::Half { flags, variables } in cargo_leptos::halves(workspace) {
            builds.push(Build { variables, ..Build::new(flags, root) });
        }
    }
    if builds.is_empty() {
        builds.push(Build::new(flags, root));
    }
    Choice { builds, is_all_that_ships }
}

impl Build {
    /// Creates a `cargo check` with these flags. It covers the whole workspace unless the flags
    /// select packages.
    fn new(mut flags: Vec<String>, folder: &Path) -> Self {
        let has =
            |starts: &[&str]| flags.iter().any(|flag| starts.iter().any(|it| flag.starts_with(it)));
        let folder = has(&["--manifest-path"]).then(|| folder.into());
        if !has(&["-p", "--package", "--workspace"]) {
            flags.insert(0, "--workspace".into());
        }
        Self { flags, folder, variables: Vec::new() }
    }

    /// Returns the name of the Cargo profile that the flags select.
    pub fn profile(&self) -> &str {
        let named = |(at, flag): (usize, &'_ String)| match &**flag {
            "--release" | "-r" => Some("release"),
            "--profile" => self.flags.get(at + 1).map(String::as_str),
            _ => self.flags[at].strip_prefix("--profile="),
        };
        self.flags.iter().enumerate().find_map(named).unwrap_or("dev")
    }
}
