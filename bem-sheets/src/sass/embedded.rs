//! Runs the embedded compiler, which is this crate's build script, and answers its questions.

use super::child::{Child, Silence};
use super::complaint::Complaint;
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

const PROGRAM: &str = concat!(env!("OUT_DIR"), "/sass-worker.exe");
/// For when `OUT_DIR` is gone: after `cargo install`, or a move of the target folder.
static PROGRAM_BYTES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/sass-worker.exe"));

/// Stands for Tailwind where it is not installed, as its own program needs no package.
const TAILWIND: &str = "tailwindcss";

const WAYS_OUT: &str = "if Dart Sass accepts this, set `sass_command` or name the compiled CSS";

pub fn compile(path: &Path, request: &Request, files: &mut Files) -> Result<Compiled, Failure> {
    let name = files.name(path);
    let cannot_start = |error: io::Error| {
        format!("cannot start the embedded Sass compiler for `{name}`: {error}; {WAYS_OUT}")
    };
    let built = request.worker.as_deref().or(Some(Path::new(PROGRAM)).filter(|it| it.is_file()));
    let copy = built.is_none().then(|| Copy::new(request)).transpose().map_err(cannot_start)?;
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
        let question = child.next().map_err(|silence| death(&name, silence, &mut child))?;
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
                let message = Complaint::read(text).tell(&name, "", WAYS_OUT);
                return Err(message.replace("pkg:/", "pkg:").into());
            }
            [] => Vec::new(),
        };
    }
}

/// A file's syntax and text.
fn source(path: &Path, files: &mut Files) -> Result<[String; 2], String> {
    let syntax = match Language::of(path) {
        Some(Language::IndentedSass) => "sass",
        Some(Language::Css) => "css",
        _ => "scss",
    };
    // The compiler does not end a `//` comment at a lone carriage return.
    let text = decode::as_sass(&files.read(path)?).replace("\r\n", "\n").replace('\r', "\n");
    // It takes all of `pkg:kit` for the module's name, unless there is a slash.
    Ok([syntax.into(), text.replace("\"pkg:", "\"pkg:/").replace("'pkg:", "'pkg:/")])
}

fn death<T>(name: &str, silence: Silence, child: &mut Child<T>) -> Failure {
    let last_words = child.stop();
    let why = if silence == Silence::TimedOut {
        format!("it was not done in {} s, so it may loop for ever", child.patience.as_secs())
    } else if last_words.contains("overflow") {
        "a mixin or function calls itself without end, or it nests too deep".into()
    } else if last_words.contains("memory allocation") {
        "it needs more than 1 GiB of memory, so it may grow for ever".into()
    } else {
        "the embedded compiler crashed".into()
    };
    let message = format!("cannot compile `{name}`: {why}; {WAYS_OUT}");
    Failure { message, has_timed_out: silence == Silence::TimedOut }
}

/// The program in a file of its own, for one run.
struct Copy(PathBuf);

impl Copy {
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
        // A file that is there already could be anyone's.
        let mut file = options.write(true).create_new(true).open(&path)?;
        let copy = Self(path);
        file.write_all(PROGRAM_BYTES).map(|()| copy)
    }
}

impl Drop for Copy {
    fn drop(&mut self) {
        _ = std::fs::remove_file(&self.0);
    }
}
