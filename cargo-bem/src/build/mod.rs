//! Learns the project's calls from a `cargo check` in which the macros record what they can give.
//!
//! That build has a folder of its own, so the ordinary one stays fresh. Each crate's record lies
//! beside its output, and so is exactly as fresh as Cargo says the crate is.

mod record;
mod wrapper;

pub use record::{Allowed, Definition};
pub use wrapper::{is_wrapping, wrap_rustc};

use crate::cli::CargoOptions;
use crate::evidence::Use;
use anyhow::{Context, Result, bail, ensure};
use cargo_metadata::{Artifact, Message, Metadata, MetadataCommand};
use record::Record;
use std::collections::{BTreeMap, BTreeSet};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const OUR_CRATES: [&str; 4] = ["bem", "bem_macros", "bem_runtime", "bem_sheets"];

pub struct Built {
    pub root: PathBuf,
    /// Where this command may keep files.
    pub folder: PathBuf,
    /// The folder of each package on this disk, and whether it is a member that was built.
    pub packages: Vec<(PathBuf, bool)>,
    pub uses: Vec<Use>,
    pub definitions: Vec<Definition>,
}

pub fn run(options: &CargoOptions) -> Result<Built> {
    let metadata = metadata(options)?;
    let folder = metadata.target_directory.as_std_path().join("bem");
    let artifacts = check(options, &folder)?;

    let folder_of = |manifest: &Path| manifest.parent()?.canonicalize().ok();
    let members = metadata.packages.iter().filter_map(|it| folder_of(it.manifest_path.as_ref()));
    let members: BTreeSet<_> = members.collect();
    let mut packages: BTreeMap<_, _> =
        members.iter().map(|member| (member.clone(), false)).collect();
    let mut records = BTreeMap::new();
    // Their strings are not the project's classes, even where they come from a path.
    let is_ours = |it: &&Artifact| OUR_CRATES.contains(&&*it.target.name);
    let ours: BTreeSet<_> = artifacts.iter().filter(is_ours).map(|it| &it.package_id).collect();
    for artifact in &artifacts {
        let is_foreign =
            !artifact.package_id.repr.contains("path+") || ours.contains(&artifact.package_id);
        if let Some(package) = folder_of(artifact.manifest_path.as_ref()).filter(|_| !is_foreign) {
            packages.insert(package.clone(), members.contains(&package));
        }
        let files = artifact.filenames.iter().filter_map(|it| wrapper::record_of(it.as_ref()));
        records.extend(files.map(|file| (file, is_foreign)));
    }
    let (mut uses, mut definitions) = (Vec::new(), Vec::new());
    for (file, is_foreign) in records {
        for record in record::read(&file)? {
            match record {
                Record::Class(it) => uses.push(Use { is_foreign, ..it }),
                Record::Definition(it) => definitions.push(Definition { is_foreign, ..it }),
            }
        }
    }
    let root = metadata.workspace_root.canonicalize()?;
    Ok(Built { root, folder, packages: packages.into_iter().collect(), uses, definitions })
}

fn metadata(options: &CargoOptions) -> Result<Metadata> {
    let mut command = MetadataCommand::new();
    if let Some(manifest) = &options.manifest_path {
        command.manifest_path(manifest);
    }
    match command.no_deps().exec() {
        Err(cargo_metadata::Error::CargoMetadata { stderr }) => {
            bail!("{}", stderr.trim().trim_start_matches("error: "))
        }
        result => Ok(result?),
    }
}

/// Cargo's progress and errors go straight to standard error.
fn check(options: &CargoOptions, folder: &Path) -> Result<Vec<Artifact>> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.args(["check", "--message-format=json-render-diagnostics", "--target-dir"]).arg(folder);
    cargo.env("CARGO_BUILD_BUILD_DIR", folder);
    wrapper::install(&mut cargo)?;
    if let Some(manifest) = &options.manifest_path {
        cargo.arg("--manifest-path").arg(manifest);
    }
    let CargoOptions { package, features, target, .. } = options;
    for (flag, values) in [("--package", package), ("--features", features), ("--target", target)] {
        cargo.args(values.iter().flat_map(|value| [flag, value]));
    }
    cargo.args(package.is_empty().then_some("--workspace"));
    cargo.args(options.all_features.then_some("--all-features"));
    cargo.args(options.no_default_features.then_some("--no-default-features"));

    let mut cargo = cargo.stdout(Stdio::piped()).spawn().context("cannot run Cargo")?;
    let messages =
        Message::parse_stream(BufReader::new(cargo.stdout.take().context("Cargo has no output")?));
    let artifacts = messages.map_while(Result::ok).filter_map(|message| match message {
        Message::CompilerArtifact(artifact) => Some(artifact),
        _ => None,
    });
    let artifacts = artifacts.collect();
    ensure!(cargo.wait()?.success(), "the project does not compile, so its calls are not known");
    Ok(artifacts)
}
