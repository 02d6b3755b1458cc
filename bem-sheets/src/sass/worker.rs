//! The embedded compiler's process. This file is part of the build script, and of `cargo-bem`.
//!
//! It receives `[sheet, folder]`, and asks the parent process to resolve and read each file, so
//! that import resolution is implemented once. It finishes by sending `["css", css, map]` or
//! `["error", text]`, or by dying at a memory, stack or time limit.

use super::wire;
use sasso::{
    CanonicalUrl, CanonicalizeContext, Importer, ImporterError, ImporterResult, Options, Syntax,
};
use std::io::{stdin, stdout};
use std::time::Duration;

/// The compiler's memory limit in bytes. The program that calls [`serve`] must enforce it.
pub const MOST_MEMORY: usize = 1 << 30;
/// The stack sizes to try for the compiler's thread, in order. Under a limit on address space, only
/// a smaller stack may fit.
const STACK_SIZES: [usize; 3] = [256 << 20, 32 << 20, 4 << 20];
/// The time after which this process exits by itself. The parent stops it sooner, unless the parent
/// was killed.
const LONGEST_LIFE: Duration = Duration::from_secs(60);

/// Compiles one stylesheet, talking to the parent process over standard input and output.
pub fn serve() {
    std::thread::spawn(|| {
        std::thread::sleep(LONGEST_LIFE);
        std::process::exit(1);
    });
    let start = |size| std::thread::Builder::new().stack_size(size).spawn(compile).ok();
    if let Some(compiler) = STACK_SIZES.into_iter().find_map(start) {
        _ = compiler.join();
    }
}

fn compile() -> Option<()> {
    let [url, folder] = wire::receive(&mut stdin().lock())?.try_into().ok()?;
    let sheet = Library.load(&CanonicalUrl::new(&url)).ok()??;
    let options = Options::new()
        .with_syntax(sheet.syntax)
        .with_importer(&Library)
        .with_url(&url)
        .with_cwd(&folder)
        .with_unicode(false)
        .with_warn_handler(std::rc::Rc::new(|_| {}));
    match sasso::compile_with_source_map(&sheet.contents, &options) {
        Ok(done) => wire::send(&mut stdout(), &["css", &done.css, &done.source_map.to_json()]),
        Err(error) => wire::send(&mut stdout(), &["error", &error.to_string()]),
    }
    .ok()
}

/// The Sass importer of the embedded compiler. It asks the parent process to find and read each
/// imported file, so that import resolution is implemented once.
struct Library;

/// Asks the parent process to find or read an imported file, and returns its answer, which is empty
/// on failure.
fn ask(question: &[&str]) -> Vec<String> {
    let answer = wire::send(&mut stdout(), question).ok();
    answer.and_then(|()| wire::receive(&mut stdin().lock())).unwrap_or_default()
}

impl Importer for Library {
    fn canonicalize(
        &self,
        url: &str,
        context: &CanonicalizeContext<'_>,
    ) -> Result<Option<CanonicalUrl>, ImporterError> {
        let rule = if context.from_import { "import" } else { "use" };
        let importer = context.containing_url.map_or("", CanonicalUrl::as_str);
        Ok(ask(&[rule, url, importer]).pop().map(CanonicalUrl::new))
    }

    fn load(&self, url: &CanonicalUrl) -> Result<Option<ImporterResult>, ImporterError> {
        let Ok([syntax, contents]) = <[String; 2]>::try_from(ask(&["read", url.as_str()])) else {
            return Ok(None);
        };
        let syntax = match &*syntax {
            "sass" => Syntax::Sass,
            "css" => Syntax::Css,
            _ => Syntax::Scss,
        };
        Ok(Some(ImporterResult { contents, syntax, source_map_url: None }))
    }
}
