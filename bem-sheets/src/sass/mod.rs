//! Compiles Sass to CSS. The compiler is always another process, as Sass can recurse, loop or
//! grow for ever, and nothing short of running it tells.

mod cache;
mod child;
mod command;
mod complaint;
mod embedded;
mod resolve;
mod watch;
mod wire;
#[cfg(feature = "worker")]
pub mod worker;

use crate::compiled::{Compiled, Failure};
use crate::files::Files;
use crate::paths::real;
use crate::request::Request;
use crate::url::normalised;
use std::path::Path;

pub use watch::imported_by;
#[cfg(feature = "worker")]
pub use wire::WORKER_FLAG;

/// The readers of text that other programs wrote, for the fuzzers.
pub mod fuzzing {
    pub use super::cache::parse as parse_cache;
    pub use super::complaint::Complaint;
    pub use super::watch::urls_in;
    pub use crate::compiled::Compiled;
    pub use crate::packages::exported;
    pub use crate::source_map::SourceMap;
}

pub fn compile(path: &Path, request: &Request, files: &mut Files) -> Result<Compiled, Failure> {
    // Only the sheet's own spelling may lead through a link with `..`.
    let plain = normalised(path);
    let path = &if plain == path || real(&plain) == real(path) { plain } else { real(path) };
    let slot = cache::Slot::new(path, request, &command::identity(request));
    let (own, result) =
        if let Some((own, compiled)) = slot.as_ref().and_then(|slot| slot.read(request)) {
            (own, Ok(compiled))
        } else {
            let mut own = Files::of(request).hashing();
            let result = run(path, request, &mut own);
            if let (Some(slot), Ok(compiled)) = (slot, &result) {
                slot.write(&own, compiled);
            }
            (own, result)
        };
    let sources = own.read_paths().map(Path::to_owned).collect();
    files.absorb(own);
    result.map(|compiled| Compiled { sources, ..compiled })
}

fn run(path: &Path, request: &Request, files: &mut Files) -> Result<Compiled, Failure> {
    if !files.is_file(path) {
        files.read(path)?;
    }
    if request.sass_command.is_empty() {
        return embedded::compile(path, request, files);
    }
    command::compile(path, request, files)
}
