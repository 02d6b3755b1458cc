//! The result of running a Sass compiler.

use std::path::PathBuf;

/// A stylesheet's CSS, with what is known about its Sass sources.
#[derive(Default)]
pub struct Compiled {
    /// The CSS that a Sass compiler produced, or the text of a plain CSS file.
    pub css: String,
    /// The source map as JSON, or an empty string if there is none.
    pub map: String,
    /// The files that were read to produce the CSS.
    pub sources: Vec<PathBuf>,
}

/// The error from a Sass compiler that produced no CSS.
pub struct Failure {
    pub message: String,
    /// Whether the Sass compiler was stopped by the time limit or was cancelled. If so, the
    /// remaining Sass files are not compiled.
    pub has_timed_out: bool,
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self { message, has_timed_out: false }
    }
}
