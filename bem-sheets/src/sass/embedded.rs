//! Runs the embedded compiler, which is this crate's build script, and serves its requests to
//! resolve and read files. `worker.rs` is the other end.

use super::child::{Child, NoOutput};
use super::error::SassError;
use super::percent::with_percentages_ended;
use super::resolve::{Rule, resolve};
use super::wire;
use crate::compiled::{Compiled, Failure};
use crate::decode::{self, Language};
use crate::files::Files;
use crate::paths::in_true_case;
use crate::request::Request;
use crate::url::is_tailwind;
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The path of the embedded Sass compiler's executable, which is a copy that this crate's build
/// script made of itself.
const PROGRAM: &str = concat!(env!("OUT_DIR"), "/sass-worker.exe");
/// The compiler's executable, for when `OUT_DIR` is gone: after `cargo install`, or a move of the
/// target folder.
static PROGRAM_BYTES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/sass-worker.exe"));

/// The placeholder path for an import of Tailwind when its npm package is not installed. Tailwind's
/// standalone program needs no package.
const TAILWIND: &str = "tailwindcss";

/// The advice at the end of each error from the embedded compiler.
const REMEDY: &str = "if Dart Sass accepts this, set `sass_command` or name the compiled CSS";

pub fn compile(path: &Path, request: &Request, files: &mut Files) -> Result<Compiled, Failure> {
    let name = files.name(path);
    let cannot_start = |error: io::Error| {
        format!("cannot start the embedded Sass compiler for `{name}`: {error}; {REMEDY}")
    };
    let built = request.worker.as_deref().or(Some(Path::new(PROGRAM)).filter(|it| it.is_file()));
    let copy = built
        .is_none()
        .then(|| TemporaryProgram::new(request))
        .transpose()
        .map_err(cannot_start)?;
    let program = copy.as_ref().map(|copy| &*copy.0).or(built).unwrap_or(Path::new(PROGRAM));
    let mut child = Child::start(Command::new(program).arg(wire::WORKER_FLAG), request, |output| {
        let mut output = BufReader::new(output);
        std::iter::from_fn(move || wire::receive(&mut output))
    })
    .map_err(cannot_start)?;

    let path = in_true_case(path.into());
    let mut answer = [&path, &request.folder].map(|it| it.to_string_lossy().into_owned()).to_vec();
    loop {
        let fields: Vec<_> = answer.iter().map(String::as_str).collect();
        _ = child.input.as_mut().map(|input| wire::send(input, &fields));
        let question =
            child.next().map_err(|no_output| explain_exit(&name, no_output, &mut child))?;
        answer = match question.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["read", TAILWIND] => vec!["css".into(), "@tailwind utilities;".into()],
            ["read", path] => source(Path::new(path), files)?.into(),
            [rule @ ("import" | "use"), url, importer] => {
                let rule = if rule == "use" { Rule::Use } else { Rule::Import };
                let found = resolve(url, rule, Path::new(importer), request, files);
                let found =
                    found.map(in_true_case).or_else(|| is_tailwind(url).then(|| TAILWIND.into()));
                found.iter().map(|path| path.to_string_lossy().into_owned()).collect()
            }
            ["css", css, map] => {
                return Ok(Compiled { css: css.into(), map: map.into(), sources: Vec::new() });
            }
            [.., text] => {
                let message = SassError::read(text).to_message(&name, "", REMEDY);
                return Err(message.replace("pkg:/", "pkg:").into());
            }
            [] => Vec::new(),
        };
    }
}

/// Reads a file that the embedded Sass compiler asks for. It returns the syntax (`sass`, `scss` or
/// `css`) and the text, adjusted to avoid that compiler's bugs.
fn source(path: &Path, files: &mut Files) -> Result<[String; 2], String> {
    let syntax = match Language::of(path) {
        Some(Language::IndentedSass) => "sass",
        Some(Language::Css) => "css",
        _ => "scss",
    };
    // The compiler does not end a `//` comment at a lone carriage return.
    let text = decode::as_sass(&files.read(path)?).replace("\r\n", "\n").replace('\r', "\n");
    let text = if syntax == "sass" { with_percentages_ended(&text) } else { text };
    // The compiler takes all of `pkg:kit` as the module's namespace, unless the URL has a slash.
    Ok([syntax.into(), text.replace("\"pkg:", "\"pkg:/").replace("'pkg:", "'pkg:/")])
}

/// Stops a compiler that crashed or timed out, and explains why from its standard error.
fn explain_exit<T>(name: &str, no_output: NoOutput, child: &mut Child<T>) -> Failure {
    let stderr = child.stop();
    let why = if no_output == NoOutput::TimedOut {
        format!("it did not finish in {} s, so it may loop for ever", child.timeout.as_secs())
    } else if stderr.contains("overflow") {
        "a mixin or function calls itself without end, or it nests too deep".into()
    } else if stderr.contains("memory allocation") {
        "it needs more than 1 GiB of memory, so it may grow for ever".into()
    } else {
        "the embedded compiler crashed".into()
    };
    let message = format!("cannot compile `{name}`: {why}; {REMEDY}");
    Failure { message, has_timed_out: no_output == NoOutput::TimedOut }
}

/// A temporary copy of the embedded Sass compiler's executable, for when the copy in `OUT_DIR` is
/// gone. It is deleted after one run.
struct TemporaryProgram(PathBuf);

impl TemporaryProgram {
    fn new(request: &Request) -> io::Result<Self> {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let number = COUNT.fetch_add(1, Ordering::Relaxed);
        let name = format!("bem-sass-{}-{number}.exe", std::process::id());
        let cached = request.cache.as_ref().and_then(|cache| {
            std::fs::create_dir_all(cache).ok()?;
            Self::write(cache.join(&name)).ok()
        });
        cached.map_or_else(|| Self::write(std::env::temp_dir().join(name)), Ok)
    }

    fn write(path: PathBuf) -> io::Result<Self> {
        let mut options = std::fs::File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o700);
        // Never reuse an existing file, because another user could have planted it.
        let mut file = options.write(true).create_new(true).open(&path)?;
        let copy = Self(path);
        file.write_all(PROGRAM_BYTES).map(|()| copy)
    }
}

impl Drop for TemporaryProgram {
    fn drop(&mut self) {
        _ = std::fs::remove_file(&self.0);
    }
}
