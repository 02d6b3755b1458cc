//! What a Sass compiler gives.

use std::path::PathBuf;

/// A sheet as CSS.
#[derive(Default)]
pub struct Compiled {
    /// The text.
    pub css: String,
    /// Its source map as JSON, or nothing.
    pub map: String,
    /// The files that went into it.
    pub sources: Vec<PathBuf>,
}

pub struct Failure {
    pub message: String,
    pub has_timed_out: bool,
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self { message, has_timed_out: false }
    }
}
