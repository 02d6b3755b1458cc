//! Learns the project's calls from `cargo check`s in which the macros record the classes that they
//! can produce.
//!
//! These run in the ordinary target folder. One option for `bem-macros` makes Cargo keep a second
//! copy of it and of each crate above it, and share the rest. Each such crate's record lies beside
//! its output, and so is exactly as fresh as Cargo says the crate is.
//!
//! Start at `run`. `choice` decides which builds to run, `wrapper` creates the record files, and
//! `record` reads them. `probes` asks the compiler for the types in braces, and `types` fills those
//! into the recorded classes.

mod cargo_leptos;
mod choice;
mod probes;
mod record;
mod types;
mod wrapper;

pub use record::{Class, Macro, RecordedDefinition, Site};
pub use wrapper::{is_wrapping, wrap_rustc};

use crate::settings::Settings;
use crate::settings::cli::Options;
use crate::settings::workspace::{Workspace, is_ours};
use crate::source::Provenance;
use anyhow::{Context, Result, ensure};
use bem_sheets::paths::real;
use cargo_metadata::{Artifact, Message};
use choice::{Build, Choice};
use record::Record;
use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use types::Types;

/// Everything that the macros wrote down while the command ran `cargo check`, such as the classes
/// that each call can produce. It is empty if nothing was built.
#[derive(Default)]
pub struct BuildRecords {
    pub classes: Vec<Class>,
    pub definitions: Vec<RecordedDefinition>,
    pub macros: Vec<Macro>,
    /// A file, line and column inside each macro call that was compiled. The other calls must be
    /// read from source.
    pub calls: Vec<Site>,
    /// The folders of the local packages that were compiled, except for the crates of `bem!`
    /// itself.
    pub packages: BTreeSet<PathBuf>,
    /// The folder in which this command may keep files between runs.
    pub cache: Option<PathBuf>,
    /// Whether the builds came from the `builds` setting, which lists every build that the project
    /// ships. A macro call that none of them compiled then counts as not shipped.
    pub is_all_that_ships: bool,
}

/// Runs `cargo check`, and collects what the macros write down about each call, such as its
/// classes. Nothing is built with `--stylesheet`, or if the workspace does not depend on the
/// macros.
pub fn run(settings: &Settings, options: &Options) -> Result<BuildRecords> {
    let workspace = match &settings.workspace {
        Some(it) if it.depends_on_macros && !settings.has_stylesheet_flag => it,
        _ => return Ok(BuildRecords::default()),
    };
    ensure!(
        !wrapper::is_inside() && !is_in_build_script_of(workspace),
        "`cargo bem` was called from inside its own build, where it would wait for itself; run it before or after Cargo, or pass `--stylesheet`, which builds nothing"
    );
    let Choice { builds, is_all_that_ships } = choice::builds(settings, workspace, &options.build);
    let (mut packages, mut records) = (BTreeSet::new(), BTreeMap::new());
    for build in builds {
        for artifact in check(&build, workspace, options)?.iter().filter(|it| !it.profile.test) {
            let package = package_name(artifact);
            let is_local = !is_ours(package) && artifact.package_id.repr.contains("path+");
            let provenance = if is_local { Provenance::Own } else { Provenance::Vendor };
            let folder = artifact.manifest_path.parent().filter(|_| is_local);
            packages.extend(folder.map(|it| real(it.as_ref())));
            let record = artifact.filenames.iter().find_map(|it| wrapper::record_of(it.as_ref()));
            ensure!(
                record.is_some() || artifact.target.name != "bem_macros",
                "something has removed this command's records from the target folder; run `cargo clean -p bem-macros`"
            );
            records.extend(record.map(|file| (file, provenance)));
        }
    }
    let cache = Some(workspace.target_folder.join("bem"));
    let mut built = BuildRecords { packages, cache, is_all_that_ships, ..BuildRecords::default() };
    let (mut classes, mut types) = (Vec::new(), Types::default());
    for (file, provenance) in records {
        for record in record::read(&file)? {
            match record {
                Record::Class(it) => classes.push(Class { provenance, ..it }),
                Record::Definition(it) => {
                    built.definitions.push(RecordedDefinition { provenance, ..it });
                }
                Record::Macro(it) => built.macros.push(it),
                Record::Call(site) => built.calls.push(site),
                Record::Type(it) => types.add_type(it),
                Record::Report(it) => types.add_report(it),
            }
        }
    }
    built.classes = classes.into_iter().flat_map(|it| types.exact_classes(it)).collect();
    Ok(built)
}

/// Returns the name of an artifact's package. Cargo's package id ends in `#name@version`, or in
/// `/name#version` if the folder has the package's name.
fn package_name(artifact: &Artifact) -> &str {
    let (source, end) = artifact.package_id.repr.rsplit_once('#').unwrap_or_default();
    end.split_once('@').map_or(source.rsplit('/').next().unwrap_or_default(), |(name, _)| name)
}

/// Returns whether a build script of this workspace started the command. The Cargo that runs the
/// script holds the lock that a second Cargo would wait for.
fn is_in_build_script_of(workspace: &Workspace) -> bool {
    let output = std::env::var_os("NUM_JOBS").and(std::env::var_os("OUT_DIR"));
    output.is_some_and(|it| real(Path::new(&it)).starts_with(real(&workspace.build_folder)))
}

/// Runs one `cargo check` and returns its artifacts. Cargo's progress and errors go straight to
/// standard error.
fn check(build: &Build, workspace: &Workspace, options: &Options) -> Result<Vec<Artifact>> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.args(["check", "--message-format=json-render-diagnostics"]);
    // Cargo refuses most flags that are given twice.
    let name_of = |flag: &str| flag.split('=').next().map(String::from);
    let is_repeated = |flag: &String| {
        !flag.starts_with("--config") && build.flags.iter().any(|it| name_of(it) == name_of(flag))
    };
    cargo.args(&build.flags).args(options.cargo.flags().iter().filter(|it| !is_repeated(it)));
    cargo.envs(build.variables.iter().map(|(name, value)| (name, value)));
    cargo.envs(options.cargo.target_folder().map(|folder| ("CARGO_TARGET_DIR", folder)));
    if let Some(folder) = &build.folder {
        cargo.current_dir(folder);
    } else if let Some(manifest) = &options.cargo.manifest_path {
        cargo.arg("--manifest-path").arg(manifest);
    }
    let units = codegen_units(workspace);
    cargo.arg(format!(
        "--config=profile.{}.package.bem-macros.codegen-units={units}",
        build.profile()
    ));
    wrapper::install(&mut cargo, units)?;

    let mut cargo = cargo.stdout(Stdio::piped()).spawn().context("cannot run Cargo")?;
    let messages =
        Message::parse_stream(BufReader::new(cargo.stdout.take().context("Cargo has no output")?));
    let artifacts = messages.map_while(Result::ok).filter_map(|message| match message {
        Message::CompilerArtifact(artifact) => Some(artifact),
        _ => None,
    });
    let artifacts = artifacts.collect();
    let flags = build.flags.join(" ");
    ensure!(
        cargo.wait()?.success(),
        "`cargo check {flags}` failed, so the project's calls are not known"
    );
    Ok(artifacts)
}

/// Returns the `codegen-units` value that makes Cargo keep a separate copy of `bem-macros`. That
/// copy writes each call's classes to record files, and ordinary builds never use it.
///
/// No user would choose so high a number, and it changes nothing but Cargo's name for the output.
/// It depends on the project's path, because records hold absolute paths and a moved or copied
/// project must not reuse them. It also depends on the kinds of record that this command asks for,
/// so that two versions of the command never read each other's records.
fn codegen_units(workspace: &Workspace) -> u32 {
    const MOST_CHOSEN: u32 = 1000;
    /// A version number for what the command asks the macros to record. Raise it when the command
    /// asks for more, so that the crates are compiled again.
    const RECORD_KINDS: u32 = 2;
    let mut hasher = DefaultHasher::new();
    (&workspace.root, &workspace.target_folder, RECORD_KINDS).hash(&mut hasher);
    MOST_CHOSEN + u32::try_from(hasher.finish() % (1 << 30)).unwrap_or_default()
}
