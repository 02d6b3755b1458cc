//! Compiles Sass to CSS, noting each file that it reads.

use super::file::Files;
use super::load::too_deep;
use super::sass_guard;
use sasso::{
    CanonicalUrl, CanonicalizeContext, FsImporter, Importer, ImporterError, ImporterResult,
    Options, Syntax,
};
use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

const REMEDY: &str =
    "if your own Sass compiler accepts this, `stylesheet` can name the compiled CSS instead";

pub(super) fn compile(path: &Path, files: &mut Files) -> Result<String, String> {
    let name = files.name(path);
    // Its own thread gives the compiler a stack of known size, and contains a panic.
    let thread = std::thread::Builder::new().stack_size(sass_guard::STACK_SIZE);
    let result = std::thread::scope(|scope| {
        thread.spawn_scoped(scope, || compile_carefully(path, files)).ok()?.join().ok()
    });
    result
        .unwrap_or_else(|| Err(format!("the embedded Sass compiler failed on `{name}`; {REMEDY}")))
}

/// Guards can shift lines, so any other error is taken from a second run without them. That run
/// stops where the first did, before the stack is deep.
fn compile_carefully(path: &Path, files: &mut Files) -> Result<String, String> {
    match compile_once(path, files, true) {
        Err(message) if !message.contains(sass_guard::ENDLESS) => compile_once(path, files, false),
        result => result,
    }
}

fn compile_once(path: &Path, files: &mut Files, is_guarded: bool) -> Result<String, String> {
    let (name, folder) = (files.name(path), files.folder.display().to_string());
    let sources = Sources {
        finder: FsImporter::new(files.load_paths.clone()),
        files: RefCell::new(files),
        is_guarded,
    };
    let (text, syntax) = sources.read(path)?;
    let url = path.display().to_string();
    let options = Options::new()
        .with_syntax(syntax)
        .with_importer(&sources)
        .with_url(&url)
        .with_cwd(&folder)
        .with_unicode(false)
        .with_warn_handler(Rc::new(|_| {}));
    sasso::compile(&text, &sass_guard::watch(options)).map_err(|error| {
        let file = innermost_file(&error).unwrap_or(name);
        let message = error.message.lines().next().unwrap_or_default().trim_end_matches('.');
        let line = if error.line > 0 { format!(":{}", error.line) } else { String::new() };
        format!("cannot compile `{file}{line}`: {message}; {REMEDY}")
    })
}

/// The compiler names the file only in its trace, whose frames read `path line:column  member`.
fn innermost_file(error: &sasso::Error) -> Option<String> {
    let (trace, position) = (error.to_string(), format!(" {}:{} ", error.line, error.col));
    let frames = trace.rsplit_once(" '\n")?.1;
    frames.lines().find_map(|frame| Some(frame.split_once(&position)?.0.trim().to_owned()))
}

struct Sources<'a> {
    finder: FsImporter,
    files: RefCell<&'a mut Files>,
    is_guarded: bool,
}

impl Sources<'_> {
    fn read(&self, path: &Path) -> Result<(String, Syntax), String> {
        let mut files = self.files.borrow_mut();
        let syntax = match path.extension() {
            Some(ending) if ending.eq_ignore_ascii_case("sass") => Syntax::Sass,
            Some(ending) if ending.eq_ignore_ascii_case("css") => Syntax::Css,
            _ => Syntax::Scss,
        };
        // The compiler does not end a `//` comment at a lone carriage return.
        let text = files.read(path)?.replace("\r\n", "\n").replace('\r', "\n");
        let guarded =
            sass_guard::guarded(&text, syntax).ok_or_else(|| too_deep(&files.name(path)))?;
        Ok((if self.is_guarded { guarded } else { text }, syntax))
    }
}

impl Importer for Sources<'_> {
    fn canonicalize(
        &self,
        url: &str,
        context: &CanonicalizeContext<'_>,
    ) -> Result<Option<CanonicalUrl>, ImporterError> {
        self.finder.canonicalize(url, context)
    }

    fn load(&self, url: &CanonicalUrl) -> Result<Option<ImporterResult>, ImporterError> {
        let (contents, syntax) =
            self.read(Path::new(url.as_str())).map_err(|message| ImporterError { message })?;
        Ok(Some(ImporterResult { contents, syntax, source_map_url: None }))
    }
}
