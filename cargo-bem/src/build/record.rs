//! Reads a record file: the lines of JSON that the `record` module of `bem-engine` writes while the
//! macros expand.

use crate::class::{DefinitionId, Producer, Role};
use crate::source::Provenance;
use anyhow::{Context, Result, ensure};
use bem_engine::reading::SheetSources;
use bem_sheets::paths::shown;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// The version of the record format that this command understands.
const VERSION: u32 = 1;

/// One line of a record file.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Record {
    Class(Class),
    Definition(RecordedDefinition),
    Macro(Macro),
    Call(Site),
    Type(DerivedType),
    Report(TypeReport),
}

/// The position at which a token begins, as rustc counts it.
#[derive(Clone, PartialEq, Eq, Hash, Deserialize)]
pub struct Site {
    pub file: PathBuf,
    /// The line, counted from 1. It is 0 before Rust 1.88, where macros cannot see positions.
    pub line: usize,
    /// The column in characters, counted from 1. It is 0 whenever the line is 0.
    pub column: usize,
}

/// A class that a compiled call can produce.
#[derive(Clone, Deserialize)]
pub struct Class {
    /// The literal text around the class's run-time values. A fixed class has one piece.
    pub pieces: Vec<String>,
    pub role: Role,
    /// The `define!` whose stylesheets the class is checked against, if any.
    #[serde(rename = "key")]
    pub definition_id: Option<DefinitionId>,
    /// The texts that the classes which extend this class begin with, such as `card__`.
    pub stems: Vec<String>,
    /// The other classes whose rule also satisfies this class.
    #[serde(rename = "stand_ins")]
    pub alternatives: Vec<String>,
    /// The probe of each run-time value. This is empty if the macros are too old to have probes.
    #[serde(default)]
    pub values: Vec<ProbedValue>,
    /// The class that is produced instead if the last value is a bool, such as `tab--selected`.
    pub flag: Option<String>,
    /// The text between a spread's key and its value. It is empty if classes do not show values.
    #[serde(default)]
    pub value_delimiter: String,
    /// Whether an ordinary build checks the values by their types, as it does under `strict`.
    #[serde(default)]
    pub is_strict: bool,
    /// The variant, field or bool that produces this class, once the types are filled in.
    #[serde(skip)]
    pub producer: Option<Producer>,
    #[serde(flatten)]
    pub site: Site,
    /// `Vendor` in a registry or git dependency, which the user cannot correct. It is not in the
    /// file, and is filled in from Cargo's messages.
    #[serde(skip)]
    pub provenance: Provenance,
}

/// A value in braces or after `..`, whose type the compiler was asked for.
#[derive(Clone, Copy, Deserialize)]
pub struct ProbedValue {
    pub probe: u64,
    /// The letter case of the value's words, as an index into [`Member::words`].
    pub case: usize,
}

/// The compiler's answer to one probe. The `rustc` wrapper appends these lines.
#[derive(Deserialize, Serialize)]
pub struct TypeReport {
    pub probe: u64,
    /// The number of the value's type. For a struct, the types of its generic fields follow.
    pub types: Vec<u64>,
}

/// An enum that derives `Value`, or a struct that derives `Modifiers`.
#[derive(Deserialize)]
pub struct DerivedType {
    pub number: u64,
    pub members: Vec<Member>,
}

/// A variant or a field that is not skipped.
#[derive(Deserialize)]
pub struct Member {
    /// The member's name with its type's, such as `Size::Huge`.
    pub name: String,
    /// The member's text in a class, once for each letter case.
    pub words: Vec<String>,
    /// This is false for a `#[default]` variant, and for a member with `#[bem(unstyled)]`.
    pub needs_rule: bool,
    /// The probe of a field whose type is not generic.
    pub probe: Option<u64>,
    /// The position of a generic field among the struct's generic fields.
    pub generic_field: Option<usize>,
}

impl TypeReport {
    /// Returns the report as a line of a record file.
    pub fn line(&self) -> String {
        format!("{}\n", serde_json::json!({ "version": VERSION, "report": self }))
    }
}

/// A macro that `define!` or `@block` generated.
#[derive(Deserialize)]
pub struct Macro {
    pub name: String,
    /// The position at which a call of the macro with no arguments is recorded.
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
    pub allow: Vec<RecordedAllowEntry>,
    pub delimiters: Vec<String>,
    #[serde(skip)]
    pub provenance: Provenance,
}

/// One entry of a `define!`'s `allow` setting.
#[derive(Deserialize)]
pub struct RecordedAllowEntry {
    pub entry: String,
    #[serde(flatten)]
    pub site: Site,
}

/// Reads all the records in a file. Fails if the file is damaged or has another format version.
pub fn read(file: &Path) -> Result<Vec<Record>> {
    #[derive(Deserialize)]
    struct VersionedRecord {
        version: u32,
        #[serde(flatten)]
        record: Option<Record>,
    }
    let damaged = || format!("cannot read `{}`; run `cargo clean -p bem-macros`", shown(file));
    let record = |line: &str| {
        let VersionedRecord { version, record } =
            serde_json::from_str(line).with_context(damaged)?;
        ensure!(
            version == VERSION,
            "this project's `bem-classes` needs the `cargo-bem` of its own version"
        );
        record.with_context(damaged)
    };
    std::fs::read_to_string(file).with_context(damaged)?.lines().map(record).collect()
}
