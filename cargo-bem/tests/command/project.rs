//! Helpers that create a small project on disk and run the command in it.

use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The command to test. To test another build of it, such as the optimised one, set
/// `BEM_UNDER_TEST` to that binary's absolute path when you run `cargo test`.
pub const BEM: &str = match option_env!("BEM_UNDER_TEST") {
    Some(path) => path,
    None => env!("CARGO_BIN_EXE_cargo-bem"),
};
const CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The folder of a test project. All test projects share one target folder, so that our crates are
/// compiled only once.
pub struct Project(pub PathBuf);

pub struct Run {
    pub code: i32,
    pub out: String,
    pub errors: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            errors: text(output.stderr),
        }
    }

    /// Asserts that the run had this exit code, and printed each of the texts on standard error.
    #[track_caller]
    pub fn says(&self, code: i32, texts: &[&str]) {
        let has_all = texts.iter().all(|text| self.errors.contains(text));
        assert!(self.code == code && has_all, "exit {}\n{}{}", self.code, self.out, self.errors);
    }
}

impl Project {
    pub fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let project = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("cargo-bem").join(name));
        _ = fs::remove_dir_all(&project.0);
        for (file, text) in files {
            project.write(file, text);
        }
        project
    }

    /// Creates a repository whose manifest has no dependencies. `more` is appended to the manifest.
    pub fn plain(name: &str, more: &str, files: &[(&str, &str)]) -> Self {
        let manifest = format!("[package]\nname = 'plain'\nedition = '2024'\n[workspace]\n{more}");
        let usual = [("Cargo.toml", &*manifest), ("src/lib.rs", ""), (".git/HEAD", "")];
        Self::new(name, &[&usual, files].concat())
    }

    /// Creates a project that depends on this checkout. `more` follows that dependency in the
    /// manifest.
    pub fn of_ours(name: &str, more: &str, files: &[(&str, &str)]) -> Self {
        let project = Self::new(name, files);
        project.write(
            "Cargo.toml",
            manifest(name, more) + "\n[workspace]\n[profile.dev]\ndebug = false",
        );
        project.write("Cargo.lock", fs::read(Path::new(CHECKOUT).join("Cargo.lock")).unwrap());
        project
    }

    pub fn write(&self, file: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).current_dir(&self.0).env("CARGO_NET_OFFLINE", "true");
        command.env("CARGO_TARGET_DIR", self.0.with_file_name("target"));
        command
    }

    pub fn bem(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(BEM, &format!("bem {arguments}")))
    }

    pub fn cargo_check(&self) -> Run {
        Run::of(&mut self.command(env!("CARGO"), "check"))
    }

    /// Writes a script that runs one line in the system's shell, and returns its path.
    pub fn script(&self, name: &str, line: &str) -> String {
        let (name, start) = if cfg!(windows) {
            (format!("{name}.cmd"), "@echo off")
        } else {
            (name.into(), "#!/bin/sh")
        };
        self.write(&name, format!("{start}\n{line}\n"));
        #[cfg(unix)]
        fs::set_permissions(
            self.0.join(&name),
            std::os::unix::fs::PermissionsExt::from_mode(0o755),
        )
        .unwrap();
        format!("./{name}")
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.join(file)).unwrap()
    }

    /// Returns `kind file:line:column` for each location that `cargo bem find` prints.
    pub fn places(&self, arguments: &str) -> Vec<String> {
        let place = |line| {
            let it: Value = serde_json::from_str(line).unwrap();
            let text = |key: &str| it[key].as_str().unwrap().to_owned();
            format!("{} {}:{}:{}", text("kind"), text("file"), it["line"], it["column"])
        };
        self.bem(&format!("find {arguments} --message-format json"))
            .out
            .lines()
            .map(place)
            .collect()
    }

    /// Returns `kind class file:line` for each finding.
    pub fn findings(&self, options: &str) -> Vec<String> {
        let run = self.bem(format!("check --message-format json {options}").trim());
        assert!(run.code < 2, "{}", run.errors);
        let finding = |line| {
            let it: Value = serde_json::from_str(line).unwrap();
            let text = |key: &str| it[key].as_str().unwrap().to_owned();
            format!("{} {} {}:{}", text("kind"), text("class"), text("file"), it["line"])
        };
        run.out.lines().map(finding).collect()
    }

    /// Returns the classes in the findings of one kind, sorted and without duplicates.
    pub fn classes(&self, kind: &str, options: &str) -> String {
        let findings = self.findings(options);
        let of_kind = findings.iter().filter_map(|it| it.strip_prefix(kind)?.split(' ').nth(1));
        Vec::from_iter(of_kind.collect::<std::collections::BTreeSet<_>>()).join(" ")
    }
}

pub fn manifest(name: &str, more: &str) -> String {
    format!(
        "[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\nbem-classes = {{ path = '{CHECKOUT}', features = ['css'] }}\n{more}"
    )
}
