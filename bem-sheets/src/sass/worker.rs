//! The embedded compiler's process. This file is part of the build script, and of `cargo-bem`.
//!
//! It reads `[sheet, folder]`, and asks the library for each file, so that the rules for imports
//! exist once. It ends with `["css", css, map]` or `["error", text]`, or by dying at a limit.

use super::wire;
use sasso::{
    CanonicalUrl, CanonicalizeContext, Importer, ImporterError, ImporterResult, Options, Syntax,
};
use std::io::{stdin, stdout};
use std::time::Duration;

/// Bytes. The program that calls [`serve`] sees to this limit.
pub const MOST_MEMORY: usize = 1 << 30;
/// The first is tried first. Under a limit on address space, only a smaller one may fit.
const STACK_SIZES: [usize; 3] = [256 << 20, 32 << 20, 4 << 20];
/// The library stops it sooner, unless the library's own process was killed.
const LONGEST_LIFE: Duration = Duration::from_secs(60);

/// Compiles one sheet, over standard input and output.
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

struct Library;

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
