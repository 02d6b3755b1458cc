//! Reads the lines of JSON that the macros write, in the `record` module of `bem-engine`.

use crate::class::{DefinitionId, Role};
use crate::source::Provenance;
use anyhow::{Context, Result, ensure};
use bem_engine::reading::SheetSources;
use bem_sheets::paths::shown;
use serde::Deserialize;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Record {
    Class(Class),
    Definition(RecordedDefinition),
    Macro(Macro),
    Call(Site),
}

/// Where a token begins, as rustc counts.
#[derive(PartialEq, Eq, Hash, Deserialize)]
pub struct Site {
    pub file: PathBuf,
    /// From 1, or 0 before Rust 1.88. So is the column, in characters.
    pub line: usize,
    pub column: usize,
}

/// A class that a call can give.
#[derive(Deserialize)]
pub struct Class {
    /// The text around its run-time values.
    pub pieces: Vec<String>,
    pub role: Role,
    #[serde(rename = "key")]
    pub definition_id: Option<DefinitionId>,
    pub stems: Vec<String>,
    #[serde(rename = "stand_ins")]
    pub alternatives: Vec<String>,
    #[serde(flatten)]
    pub site: Site,
    /// Whether it is in a registry's or a git dependency, which the user cannot correct.
    #[serde(skip)]
    pub provenance: Provenance,
}

/// A macro that `define!` or `@block` made.
#[derive(Deserialize)]
pub struct Macro {
    pub name: String,
    /// A call of it with no arguments is recorded at this place.
    #[serde(flatten)]
    pub site: Site,
}

/// A `define!` that names stylesheets.
#[derive(Deserialize)]
pub struct RecordedDefinition {
    #[serde(rename = "key")]
    pub definition_id: DefinitionId,
    pub folder: PathBuf,
    #[serde(flatten)]
    pub sources: SheetSources,
    pub allow: Vec<Allowed>,
    pub delimiters: Vec<String>,
    #[serde(skip)]
    pub provenance: Provenance,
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
    let damaged = || format!("cannot read `{}`; run `cargo clean -p bem-macros`", shown(file));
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
