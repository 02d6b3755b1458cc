//! Reads the lines of JSON that `bem-macros` writes in its `record` module.

use crate::settings::Entry;
use crate::source::Site;
use anyhow::{Context, Result, ensure};
use bem_sheets::Need;
use serde::Deserialize;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Record {
    Class(Use),
    Definition(Definition),
    Macro(Macro),
    Call(Site),
}

/// Text that is surely a class.
#[derive(Deserialize)]
pub struct Use {
    /// The text around its run-time values.
    pub pieces: Vec<String>,
    pub role: Role,
    /// The definition whose sheets it is checked against, if its macro has one.
    pub key: Option<u64>,
    pub stems: Vec<String>,
    pub stand_ins: Vec<String>,
    #[serde(flatten)]
    pub site: Site,
    /// Whether it is in a registry's or a git dependency, which the user cannot correct.
    #[serde(skip)]
    pub is_foreign: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Base,
    /// A base class that is checked but not given, as in `@modifiers`.
    Owner,
    Modifier,
    /// Any modifier of a block, or none.
    Spread,
    /// A string that the compiler does not check, in a call or outside one.
    Plain,
    /// A class that some code looks for, and none gives.
    #[serde(skip)]
    Sought,
}

impl Use {
    /// One that was read from the source.
    pub fn plain(text: String, is_prefix: bool, site: Site) -> Self {
        let pieces = [text].into_iter().chain(is_prefix.then(String::new)).collect();
        Self {
            pieces,
            role: Role::Plain,
            key: None,
            stems: Vec::new(),
            stand_ins: Vec::new(),
            site,
            is_foreign: false,
        }
    }

    pub fn need(&self) -> Need<'_> {
        let text = self.pieces.first().map_or("", String::as_str);
        Need {
            text,
            is_prefix: self.pieces.len() > 1,
            stems: &self.stems,
            stand_ins: &self.stand_ins,
        }
    }

    /// Its prefix and a `*`, or with no prefix all of its text.
    pub fn pattern(&self) -> String {
        match self.need() {
            Need { text: "", .. } => self.pieces.join("*"),
            Need { text, .. } => format!("{text}*"),
        }
    }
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
pub struct Definition {
    pub key: u64,
    pub folder: PathBuf,
    pub paths: Vec<String>,
    pub load_paths: Vec<String>,
    pub sass_command: Vec<String>,
    pub allow: Vec<Entry>,
    pub delimiters: Vec<String>,
    #[serde(skip)]
    pub is_foreign: bool,
}

pub fn read(file: &Path) -> Result<Vec<Record>> {
    #[derive(Deserialize)]
    struct Line {
        version: u32,
        #[serde(flatten)]
        record: Option<Record>,
    }
    let damaged = || format!("cannot read `{}`; run `cargo clean -p bem-macros`", file.display());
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
