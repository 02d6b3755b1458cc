//! Writes a test's crates to disk and builds them with Cargo.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// A test's workspace, inside the target folder. All such workspaces share one build folder, so
/// that this project's crates are compiled only once.
pub struct Project(pub PathBuf);

impl Project {
    pub fn new(name: &str) -> Self {
        let project = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects").join(name));
        _ = fs::remove_dir_all(&project.0);
        project.write(
            "Cargo.lock",
            &fs::read_to_string(Path::new(CHECKOUT).join("Cargo.lock")).unwrap(),
        );
        project
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.0.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Adds a crate. `OURS` in `dependencies` is replaced by the path of this checkout.
    pub fn add_crate(&self, folder: &str, name: &str, dependencies: &str) {
        let dependencies = dependencies.replace("OURS", &format!("'{CHECKOUT}'"));
        let workspace =
            if folder == "." { "[workspace]\n[profile.dev]\ndebug = false" } else { "" };
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n{dependencies}\n{workspace}"
        );
        self.write(&format!("{folder}/Cargo.toml"), &manifest);
    }

    pub fn target(&self) -> PathBuf {
        self.0.with_file_name("target")
    }

    /// Returns the program's output, or the compiler's output if the compiler printed anything.
    pub fn cargo(&self, command: &str) -> Result<String, String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([command, "--quiet", "--offline", "--message-format=short"]);
        let output =
            cargo.env("CARGO_TARGET_DIR", self.target()).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() && output.stderr.is_empty() {
            Ok(text(output.stdout))
        } else {
            Err(text(output.stderr))
        }
    }

    pub fn only_error(&self) -> String {
        let output = self.cargo("check").unwrap_err();
        let errors: Vec<_> = output.lines().filter(|line| line.contains(": error")).collect();
        assert_eq!(errors.len(), 1, "{output}");
        errors[0].to_owned()
    }
}
