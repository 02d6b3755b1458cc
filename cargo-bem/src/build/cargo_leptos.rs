//! Reproduces the server build and the browser build that cargo-leptos 0.3 runs for a project.

use crate::ecosystem::conventions::LEPTOS_VARIABLES;
use crate::settings::workspace::{Workspace, folder_of};
use bem_sheets::paths::shown;
use serde_json::Value;
use std::path::Path;
use std::process::Command;

const WASM: &str = "wasm32-unknown-unknown";

/// The flags and environment of one of the two builds that cargo-leptos runs for a project: `bin`
/// for the server, or `lib` for the browser.
pub struct Half {
    pub flags: Vec<String>,
    pub variables: Vec<(&'static str, String)>,
}

/// One project of cargo-leptos, as a `metadata.leptos` table in a `Cargo.toml` describes it.
struct LeptosProject<'a> {
    settings: &'a Value,
    /// The package whose manifest configures cargo-leptos, or `None` if the workspace's metadata
    /// does.
    package: Option<&'a str>,
}

/// Returns the server build and the browser build of each cargo-leptos project in the workspace, so
/// that the code of both is checked.
pub fn halves(workspace: &Workspace) -> Vec<Half> {
    let of_workspace = workspace.metadata["leptos"].as_array().into_iter().flatten();
    let of_workspace = of_workspace.map(|settings| LeptosProject { settings, package: None });
    let of_packages = workspace.members.iter();
    let of_packages = of_packages
        .map(|it| LeptosProject { settings: &it.metadata["leptos"], package: Some(&it.name) });
    let projects = of_workspace.chain(of_packages).filter(|it| it.settings.is_object());
    let both = |project: LeptosProject<'_>| {
        ["bin", "lib"].map(|half| Half {
            flags: project.flags(half),
            variables: project.variables(workspace),
        })
    };
    projects.flat_map(both).collect()
}

impl LeptosProject<'_> {
    /// Returns the name of the package that is compiled for the server (`half` is `bin`) or for the
    /// browser (`half` is `lib`).
    fn package(&self, half: &str) -> Option<&str> {
        self.settings[format!("{half}-package")].as_str().or(self.package)
    }

    fn list(&self, name: &str) -> impl Iterator<Item = &str> {
        self.settings[name].as_array().into_iter().flatten().filter_map(Value::as_str)
    }

    /// Returns Cargo's flags for the server build (`half` is `bin`) or the browser build (`lib`).
    /// The browser build is checked for the host if the WebAssembly target is not installed.
    fn flags(&self, half: &str) -> Vec<String> {
        let mut flags = Vec::from_iter(self.package(half).map(|it| format!("--package={it}")));
        for name in ["features".into(), format!("{half}-features")] {
            flags.extend(self.list(&name).map(|it| format!("--features={it}")));
        }
        let has_defaults = self.settings[format!("{half}-default-features")] == true;
        flags.extend((!has_defaults).then(|| "--no-default-features".into()));
        if half == "lib" {
            flags.push("--lib".into());
            flags.extend(has_wasm().then(|| format!("--target={WASM}")));
        } else {
            flags.extend(self.settings["bin-target"].as_str().map(|it| format!("--bin={it}")));
        }
        flags.extend(self.list(&format!("{half}-cargo-args")).map(String::from));
        flags
    }

    /// Returns the environment variables that cargo-leptos would set, which code may read with
    /// `env!`.
    fn variables(&self, workspace: &Workspace) -> Vec<(&'static str, String)> {
        let value = |&(variable, setting, default): &(&'static str, &str, Option<&str>)| {
            let text = match &self.settings[setting] {
                Value::Null | Value::Bool(false) => default?.into(),
                Value::String(text) => text.clone(),
                other => other.to_string(),
            };
            Some((variable, text))
        };
        let folder = |half| {
            let package =
                workspace.members.iter().find(|it| Some(it.name.as_str()) == self.package(half));
            let folder =
                package.and_then(|it| folder_of(it).strip_prefix(&workspace.root).ok().map(shown));
            folder.filter(|it| !it.is_empty()).unwrap_or(".".into())
        };
        let named = self.settings["output-name"].as_str().or(self.settings["name"].as_str());
        let output = named.map(String::from);
        let output = output.or_else(|| Some(self.package("lib")?.replace('-', "_")));
        let derived = [
            ("LEPTOS_OUTPUT_NAME", output.unwrap_or_default()),
            ("LEPTOS_LIB_DIR", folder("lib")),
            ("LEPTOS_BIN_DIR", folder("bin")),
        ];
        // A variable that the user has set keeps its value, as it does under cargo-leptos.
        let all = LEPTOS_VARIABLES.iter().filter_map(value).chain(derived);
        all.filter(|(variable, _)| std::env::var_os(variable).is_none()).collect()
    }
}

/// Returns whether the standard library for WebAssembly is installed.
fn has_wasm() -> bool {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    let output = rustc.args(["--print", "target-libdir", "--target", WASM]).output();
    output.is_ok_and(|it| Path::new(String::from_utf8_lossy(&it.stdout).trim()).is_dir())
}
