//! Reads the lines of JSON that `bem-macros` writes in its `record` module.

use crate::evidence::{Site, Use};
use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Record {
    Class(Use),
    Definition(Definition),
}

/// A `define!` that names stylesheets.
#[derive(Default, Deserialize)]
pub struct Definition {
    pub key: u64,
    pub folder: PathBuf,
    pub paths: Vec<String>,
    pub load_paths: Vec<String>,
    pub sass_command: Vec<String>,
    pub allow: Vec<Allowed>,
    pub delimiters: Vec<String>,
    #[serde(skip)]
    pub is_foreign: bool,
}

#[derive(Deserialize)]
pub struct Allowed {
    pub entry: String,
    #[serde(flatten)]
    pub site: Site,
}

pub fn read(file: &Path) -> Result<Vec<Record>> {
    #[derive(Deserialize)]
    struct Line {
        version: u32,
        #[serde(flatten)]
        record: Option<Record>,
    }
    let damaged = || {
        format!("cannot read `{}`; delete the folder `bem` in the target folder", file.display())
    };
    let record = |line: &str| {
        let Line { version, record } = serde_json::from_str(line).with_context(damaged)?;
        ensure!(
            version == VERSION,
            "this project's `bem-classes` needs the `cargo-bem` of its own version"
        );
        record.with_context(damaged)
    };
    std::fs::read_to_string(file).with_context(damaged)?.lines().map(record).collect()
}
