//! Runs the compiler that the `sass_command` setting names. It must accept Dart Sass's arguments.

use super::child::{Child, NoOutput};
use super::error::SassError;
use super::watch;
use crate::compiled::{Compiled, Failure};
use crate::files::Files;
use crate::packages::module_folders;
use crate::request::Request;
use crate::source_map;
use crate::text::shorten;
use crate::url::file_url;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The most bytes of CSS and source map that are read from the compiler.
const MOST_OUTPUT: u64 = 512 << 20;
/// The option that enables `pkg:` URLs. Dart Sass before 1.71 rejects it, and is then run without
/// it.
const PACKAGE_OPTION: &str = "--pkg-importer=node";

/// Compiles `path` with the user's compiler, and records in `files` what it may have read.
pub fn compile(path: &Path, request: &Request, files: &mut Files) -> Result<Compiled, Failure> {
    // Record the sources before compiling, so that an edit during the run counts as a change.
    watch::follow(path, vec![path.into()], request, files);
    let output = match run(path, request, files, true) {
        Err(failure) if failure.message.contains("pkg-importer") => {
            run(path, request, files, false)
        }
        result => result,
    }?;
    let (css, map) = source_map::split_embedded(&output);
    watch::follow(path, source_map::sources(&map), request, files);
    Ok(Compiled { css: css.into(), map, sources: Vec::new() })
}

/// Runs the user's Sass compiler once on `path`, and returns the CSS with its embedded source map.
/// `has_packages` adds the option that enables `pkg:` URLs.
fn run(
    path: &Path,
    request: &Request,
    files: &mut Files,
    has_packages: bool,
) -> Result<String, Failure> {
    let (name, typed) = (files.name(path), shorten(&request.sass_command.join(" "), 50));
    let cannot_run =
        |why: String| format!("cannot run `{typed}`, the `sass_command`, on `{name}`: {why}");
    let program = program(request).ok_or_else(|| cannot_run("there is no such program".into()))?;
    let mut command = Command::new(program);
    command.args(&request.sass_command[1..]).current_dir(&request.folder);
    command.args(["--quiet", "--no-color", "--no-unicode", "--embed-source-map"]);
    command.args(has_packages.then_some(PACKAGE_OPTION));
    for folder in request.load_folders().chain(module_folders(path, files)) {
        command.arg(format!("--load-path={}", folder.display()));
    }
    // Dart Sass takes an argument with a colon for `input:output`, unless that ends a drive's name.
    let has_colon = path.to_string_lossy().get(2..).is_some_and(|rest| rest.contains(':'));
    command.arg(if has_colon { Path::new("--stdin") } else { path });
    let mut child = Child::start(&mut command, request, |output| {
        let mut bytes = Vec::new();
        _ = output.take(MOST_OUTPUT).read_to_end(&mut bytes);
        std::iter::once(bytes)
    })
    .map_err(|error| cannot_run(error.to_string()))?;
    if let Some(mut input) = child.input.take().filter(|_| has_colon) {
        _ = write!(input, "@forward \"{}\";", file_url(path));
    }

    let ended = child.next().and_then(|output| Ok((child.succeeds()?, output)));
    let stderr = child.stop();
    match ended {
        Ok((true, output)) => Ok(crate::decode::as_sass(&output)),
        // Sass reports a wrong option on standard output.
        Ok((false, output)) if stderr.trim().is_empty() => {
            let stderr = String::from_utf8_lossy(&output[..output.len().min(4096)]).into_owned();
            Err(SassError::read(&stderr).to_message(&name, &typed, "").into())
        }
        Ok(_) | Err(NoOutput::Ended) => {
            Err(SassError::read(&stderr).to_message(&name, &typed, "").into())
        }
        Err(NoOutput::TimedOut) => {
            let said =
                stderr.lines().next().map(|line| format!(", and printed: {}", shorten(line, 80)));
            let (seconds, said) = (child.timeout.as_secs(), said.unwrap_or_default());
            let message =
                format!("`{typed}` did not finish compiling `{name}` in {seconds} s{said}");
            Err(Failure { message, has_timed_out: true })
        }
    }
}

/// Returns the executable that a shell in the manifest's folder would run for the `sass_command`.
fn program(request: &Request) -> Option<PathBuf> {
    let name = request.sass_command.first()?;
    let folders: Vec<_> = if name.contains(std::path::is_separator) {
        vec![PathBuf::new()]
    } else {
        std::env::split_paths(&std::env::var_os("PATH")?).collect()
    };
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd", ".bat", ""] } else { &[""] };
    let mut paths = folders.iter().flat_map(|folder| {
        endings
            .iter()
            .map(move |ending| request.folder.join(folder).join(format!("{name}{ending}")))
    });
    paths.find(|path| path.is_file())
}

/// Returns text that identifies the Sass compiler, so that cached CSS is not reused with another
/// compiler. It changes with the command, its executable, any script that it names, and
/// `SASS_PATH`.
pub fn identity(request: &Request) -> String {
    let named = request.sass_command.iter().map(|word| request.folder.join(word));
    let stamp = |path: PathBuf| {
        let metadata = path.metadata().ok().filter(std::fs::Metadata::is_file)?;
        Some((metadata.len(), metadata.modified().ok(), path))
    };
    let stamps: Vec<_> = program(request).into_iter().chain(named).filter_map(stamp).collect();
    let more_paths = std::env::var_os("SASS_PATH").filter(|_| !request.sass_command.is_empty());
    format!("{:?} {stamps:?} {more_paths:?}", request.sass_command)
}
