//! Compiles Sass to CSS. The compiler always runs in another process, because Sass code can
//! recurse, loop or allocate for ever, and only running it shows that.
//!
//! Start at `compile`. It tries the `cache`, and then runs the `embedded` compiler or the user's
//! `command`, each as a `child` process. `resolve` finds imported files, and `error` shortens
//! errors.

mod cache;
mod child;
mod command;
mod embedded;
mod error;
mod percent;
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

/// The parsers of other programs' output, exported for the fuzz targets.
pub mod fuzzing {
    pub use super::cache::parse as parse_cache;
    pub use super::error::SassError;
    pub use super::watch::urls_in;
    pub use crate::compiled::Compiled;
    pub use crate::packages::exported;
    pub use crate::source_map::SourceMap;
}

/// Compiles the Sass file at `path`, or takes it from the cache, and records its sources in
/// `files`.
pub fn compile(path: &Path, request: &Request, files: &mut Files) -> Result<Compiled, Failure> {
    // Remove `..` textually, unless that changes the file because a link precedes it. Only the
    // entry file's path gets this care: imports are resolved as URLs.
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

/// Compiles a Sass file with the user's `sass_command`, or else with the embedded compiler. A file
/// that does not exist is reported before any compiler starts.
fn run(path: &Path, request: &Request, files: &mut Files) -> Result<Compiled, Failure> {
    if !files.is_file(path) {
        files.read(path)?;
    }
    if request.sass_command.is_empty() {
        return embedded::compile(path, request, files);
    }
    command::compile(path, request, files)
}
