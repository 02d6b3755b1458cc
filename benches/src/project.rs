//! Generates throwaway crates, and measures the time and memory that commands take on them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use wait4::Wait4;

pub const CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The time and peak memory that one command took.
#[derive(Clone, Copy)]
pub struct Cost {
    /// The user and system time of the command and of every process that it ran.
    pub cpu_seconds: f64,
    pub wall_seconds: f64,
    pub peak_megabytes: f64,
}

/// Runs each job five times, and returns its lowest cost. The jobs take turns, so that a busy spell
/// on the machine slows them all equally.
pub fn cheapest<Job, const N: usize>(jobs: &[Job; N], run: impl Fn(&Job) -> Cost) -> [Cost; N] {
    let mut best = [Cost { cpu_seconds: f64::MAX, wall_seconds: f64::MAX, peak_megabytes: 0.0 }; N];
    for _ in 0..5 {
        for (best, job) in best.iter_mut().zip(jobs) {
            let cost = run(job);
            let wall_seconds = cost.wall_seconds.min(best.wall_seconds);
            *best = Cost {
                wall_seconds,
                ..if cost.cpu_seconds < best.cpu_seconds { cost } else { *best }
            };
        }
    }
    best
}

/// A generated crate under `target/generated`.
pub struct Project(PathBuf);

impl Project {
    pub fn with_bem(name: &str, features: &[&str]) -> Self {
        Self::new(
            name,
            &format!("bem-classes = {{ path = '{CHECKOUT}', features = {features:?} }}"),
        )
    }

    pub fn new(name: &str, dependency: &str) -> Self {
        let project =
            Self(Path::new(env!("CARGO_MANIFEST_DIR")).join("target/generated").join(name));
        fs::create_dir_all(project.0.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = 'app'\nedition = '2024'\n[dependencies]\n{dependency}\n[workspace]\n[profile.release]\nstrip = true\n"
        );
        project.write("Cargo.toml", &manifest);
        project.write("src/main.rs", "fn main() {}");
        project.cargo(&["fetch"]).unwrap();
        project
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.join(file)
    }

    pub fn npm_install(&self, packages: &str) {
        let arguments = ["install", "--silent", "--no-save", "--prefix", "."];
        self.run(Command::new("npm").args(arguments).args(packages.split(' ')), 0)
            .expect("this part needs npm");
    }

    pub fn cargo(&self, arguments: &[&str]) -> Option<Cost> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).arg("--quiet");
        // Without incremental builds, every run does all the work, as after an edit to every call.
        cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_TARGET_DIR", self.0.join("target"));
        self.run(&mut cargo, 0)
    }

    /// Runs `command` in the project, and returns its cost, or `None` unless it exits with `code`.
    pub fn run(&self, command: &mut Command, code: i32) -> Option<Cost> {
        let start = std::time::Instant::now();
        let done = command.current_dir(&self.0).stdout(Stdio::null()).spawn().ok()?.wait4().ok()?;
        (done.status.code() == Some(code)).then(|| Cost {
            cpu_seconds: (done.rusage.utime + done.rusage.stime).as_secs_f64(),
            wall_seconds: start.elapsed().as_secs_f64(),
            peak_megabytes: done.rusage.maxrss as f64 / 1e6,
        })
    }

    /// Returns the lowest cost of `cargo check` with each program as `main.rs`.
    pub fn check<const N: usize>(&self, programs: [String; N]) -> [Cost; N] {
        self.cargo(&["check"]).unwrap();
        cheapest(&programs, |program| {
            self.write("src/main.rs", program);
            self.cargo(&["check"]).unwrap()
        })
    }

    pub fn cold_build(&self) -> Cost {
        self.cargo(&["clean"]).unwrap();
        self.cargo(&["build"]).unwrap()
    }

    /// Returns the size of the program's stripped release binary, or `None` if the build fails, as
    /// it does when the wasm target is not installed.
    pub fn binary_size(&self, program: &str, is_wasm: bool) -> Option<u64> {
        self.write("src/main.rs", program);
        let binary = if is_wasm {
            self.cargo(&["build", "--release", "--target", "wasm32-unknown-unknown"])?;
            "wasm32-unknown-unknown/release/app.wasm"
        } else {
            self.cargo(&["build", "--release"])?;
            "release/app"
        };
        Some(self.0.join("target").join(binary).metadata().ok()?.len())
    }
}
