//! The two builds of a cargo-leptos project, as its version 0.3 runs them.

use crate::settings::workspace::{Workspace, folder_of};
use bem_sheets::paths::shown;
use serde_json::Value;
use std::path::Path;
use std::process::Command;

const WASM: &str = "wasm32-unknown-unknown";

/// Each variable, the setting that gives it, and its value without that. With none, it is not set.
const VARIABLES: [(&str, &str, Option<&str>); 10] = [
    ("LEPTOS_SITE_ROOT", "site-root", Some("target/site")),
    ("LEPTOS_SITE_PKG_DIR", "site-pkg-dir", Some("pkg")),
    ("LEPTOS_SITE_ADDR", "site-addr", Some("127.0.0.1:3000")),
    ("LEPTOS_RELOAD_PORT", "reload-port", Some("3001")),
    ("LEPTOS_JS_MINIFY", "js-minify", Some("false")),
    ("LEPTOS_HASH_FILES", "hash-files", Some("false")),
    ("LEPTOS_HASH_FILE_NAME", "hash-file-name", Some("hash.txt")),
    ("SERVER_FN_PREFIX", "server-fn-prefix", None),
    ("DISABLE_SERVER_FN_HASH", "disable-server-fn-hash", None),
    ("SERVER_FN_MOD_PATH", "server-fn-mod-path", None),
];

/// The server's build, or the browser's.
pub struct Half {
    pub flags: Vec<String>,
    pub variables: Vec<(&'static str, String)>,
}

struct Project<'a> {
    settings: &'a Value,
    /// The package whose manifest has them.
    package: Option<&'a str>,
}

pub fn halves(workspace: &Workspace) -> Vec<Half> {
    let of_workspace = workspace.metadata["leptos"].as_array().into_iter().flatten();
    let of_workspace = of_workspace.map(|settings| Project { settings, package: None });
    let of_packages = workspace.members.iter();
    let of_packages =
        of_packages.map(|it| Project { settings: &it.metadata["leptos"], package: Some(&it.name) });
    let projects = of_workspace.chain(of_packages).filter(|it| it.settings.is_object());
    let both = |project: Project<'_>| {
        ["bin", "lib"].map(|half| Half {
            flags: project.flags(half),
            variables: project.variables(workspace),
        })
    };
    projects.flat_map(both).collect()
}

impl Project<'_> {
    fn package(&self, half: &str) -> Option<&str> {
        self.settings[format!("{half}-package")].as_str().or(self.package)
    }

    fn list(&self, name: &str) -> impl Iterator<Item = &str> {
        self.settings[name].as_array().into_iter().flatten().filter_map(Value::as_str)
    }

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
        let output = named.map_or_else(
            || self.package("lib").unwrap_or_default().replace('-', "_"),
            String::from,
        );
        let derived = [
            ("LEPTOS_OUTPUT_NAME", output),
            ("LEPTOS_LIB_DIR", folder("lib")),
            ("LEPTOS_BIN_DIR", folder("bin")),
        ];
        // The user's own environment comes first, as it does for cargo-leptos.
        let all = VARIABLES.iter().filter_map(value).chain(derived);
        all.filter(|(variable, _)| std::env::var_os(variable).is_none()).collect()
    }
}

fn has_wasm() -> bool {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    let output = rustc.args(["--print", "target-libdir", "--target", WASM]).output();
    output.is_ok_and(|it| Path::new(String::from_utf8_lossy(&it.stdout).trim()).is_dir())
}
