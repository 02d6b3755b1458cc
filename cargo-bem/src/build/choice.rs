//! Which builds to run.

use crate::cli::BuildOptions;
use crate::settings::Settings;
use crate::workspace::Workspace;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

const WASM: &str = "wasm32-unknown-unknown";

pub struct Build {
    pub flags: Vec<String>,
    /// Where to run Cargo, if the flags name a manifest of their own.
    pub folder: Option<PathBuf>,
}

/// The builds, and whether they are those of the `builds` setting.
pub fn builds(
    settings: &Settings,
    workspace: &Workspace,
    options: &BuildOptions,
) -> (Vec<Build>, bool) {
    let flags = options.flags();
    if flags.is_empty() && !settings.builds.is_empty() {
        let build = |(folder, flags): &(PathBuf, Vec<String>)| Build::new(flags.clone(), folder);
        return (settings.builds.iter().map(build).collect(), true);
    }
    let mut builds = if flags.is_empty() { of_cargo_leptos(workspace) } else { Vec::new() };
    if builds.is_empty() {
        builds.push(flags);
    }
    (builds.into_iter().map(|flags| Build::new(flags, &workspace.root)).collect(), false)
}

impl Build {
    fn new(mut flags: Vec<String>, folder: &Path) -> Self {
        let has =
            |starts: &[&str]| flags.iter().any(|flag| starts.iter().any(|it| flag.starts_with(it)));
        let folder = has(&["--manifest-path"]).then(|| folder.into());
        if !has(&["-p", "--package", "--workspace"]) {
            flags.insert(0, "--workspace".into());
        }
        Self { flags, folder }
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

/// The server's flags and the browser's, for each of its projects.
fn of_cargo_leptos(workspace: &Workspace) -> Vec<Vec<String>> {
    let of_workspace =
        workspace.metadata["leptos"].as_array().into_iter().flatten().map(|it| (None, it));
    let of_packages =
        workspace.members.iter().map(|it| (Some(it.name.as_str()), &it.metadata["leptos"]));
    let mut builds = Vec::new();
    for (own_name, project) in of_workspace.chain(of_packages).filter(|it| it.1.is_object()) {
        for half in ["bin", "lib"] {
            let setting = |name: &str| &project[format!("{half}-{name}")];
            let features = [&project["features"], setting("features")].map(Value::as_array);
            let features = features.into_iter().flatten().flatten().filter_map(Value::as_str);
            let package = setting("package").as_str().or(own_name);
            let mut flags = Vec::from_iter(package.map(|it| format!("--package={it}")));
            flags.extend(features.map(|it| format!("--features={it}")));
            flags.extend(
                (*setting("default-features") != true).then(|| "--no-default-features".into()),
            );
            if half == "lib" {
                flags.push("--lib".into());
                flags.extend(has_wasm().then(|| format!("--target={WASM}")));
            }
            builds.push(flags);
        }
    }
    builds
}

fn has_wasm() -> bool {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    let output = rustc.args(["--print", "target-libdir", "--target", WASM]).output();
    output.is_ok_and(|it| Path::new(String::from_utf8_lossy(&it.stdout).trim()).is_dir())
}
