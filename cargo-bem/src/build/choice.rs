//! Which builds to run.

use super::cargo_leptos;
use crate::settings::cli::BuildOptions;
use crate::settings::workspace::Workspace;
use crate::settings::{Settings, Words};
use std::path::{Path, PathBuf};

pub struct Choice {
    pub builds: Vec<Build>,
    /// Whether they are those of the `builds` setting.
    pub is_all_that_ships: bool,
}

pub struct Build {
    pub flags: Vec<String>,
    /// Where to run Cargo, if the flags name a manifest of their own.
    pub folder: Option<PathBuf>,
    /// For its environment.
    pub variables: Vec<(&'static str, String)>,
}

pub fn builds(settings: &Settings, workspace: &Workspace, options: &BuildOptions) -> Choice {
    let flags = options.flags();
    if flags.is_empty() && !settings.builds.is_empty() {
        let build = |Words { folder, words }: &Words| Build::new(words.clone(), folder);
        return Choice {
            builds: settings.builds.iter().map(build).collect(),
            is_all_that_ships: true,
        };
    }
    let halves = if flags.is_empty() { cargo_leptos::halves(workspace) } else { Vec::new() };
    let build = |cargo_leptos::Half { flags, variables }| Build {
        variables,
        ..Build::new(flags, &workspace.root)
    };
    let mut builds: Vec<_> = halves.into_iter().map(build).collect();
    if builds.is_empty() {
        builds.push(Build::new(flags, &workspace.root));
    }
    Choice { builds, is_all_that_ships: false }
}

impl Build {
    fn new(mut flags: Vec<String>, folder: &Path) -> Self {
        let has =
            |starts: &[&str]| flags.iter().any(|flag| starts.iter().any(|it| flag.starts_with(it)));
        let folder = has(&["--manifest-path"]).then(|| folder.into());
        if !has(&["-p", "--package", "--workspace"]) {
            flags.insert(0, "--workspace".into());
        }
        Self { flags, folder, variables: Vec::new() }
    }

    pub fn profile(&self) -> &str {
        let named = |(at, flag): (usize, &'_ String)| match &**flag {
            "--release" | "-r" => Some("release"),
            "--profile" => self.flags.get(at + 1).map(String::as_str),
            _ => self.flags[at].strip_prefix("--profile="),
        };
        self.flags.iter().enumerate().find_map(named).unwrap_or("dev")
    }
}
