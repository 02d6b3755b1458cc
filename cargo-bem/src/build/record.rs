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

/// One line of a record file, in which the macros tell the command what they saw while a crate was
/// compiled.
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

/// The file, line and column at which a token of a macro call begins, as rustc counts them.
#[derive(Clone, PartialEq, Eq, Hash, Deserialize)]
pub struct Site {
    pub file: PathBuf,
    /// The line of the recorded call or name, counted from 1. It is 0 before Rust 1.88, where
    /// macros cannot see positions.
    pub line: usize,
    /// The column in characters, counted from 1. It is 0 whenever the line is 0.
    pub column: usize,
}

/// A class that a compiled macro call can produce, as the macro wrote it down for the command.
#[derive(Clone, Deserialize)]
pub struct Class {
    /// The literal text around the class's run-time values: `ink[{hue}-dark]` has `ink--` and
    /// `-dark`. A class with no run-time value has one piece.
    pub pieces: Vec<String>,
    pub role: Role,
    /// The `define!` whose stylesheets the class is checked against, if any.
    #[serde(rename = "key")]
    pub definition_id: Option<DefinitionId>,
    /// The texts that this class's elements and modifiers begin with, such as `card__` for `card`.
    /// A rule that begins with any of them is enough for the class to pass.
    pub stems: Vec<String>,
    /// Other classes whose rule is enough for this class to pass, such as `card--size` for
    /// `card[size={x}]`, where `x` may be a bool.
    #[serde(rename = "stand_ins")]
    pub alternatives: Vec<String>,
    /// For each run-time value in the class, the number under which the compiler reports its type.
    /// The list is empty if the macros are too old to ask for types.
    #[serde(default)]
    pub values: Vec<ProbedValue>,
    /// The class that is produced instead if the last run-time value is a bool, such as
    /// `tab--selected` for `tab[selected={x}]`.
    pub flag: Option<String>,
    /// For a spread such as `card[..look]`, the text between each modifier's key and its value: the
    /// last `-` of `card--size-large`. It is empty if classes do not show values.
    #[serde(default)]
    pub value_delimiter: String,
    /// Whether an ordinary build also checks the classes that the run-time values can produce, as
    /// it does with the `strict` setting.
    #[serde(default)]
    pub is_strict: bool,
    /// The enum variant, struct field or bool that produces this class. It is set when a run-time
    /// value is replaced by what its type allows.
    #[serde(skip)]
    pub producer: Option<Producer>,
    #[serde(flatten)]
    pub site: Site,
    /// Whose code the call is in: `Vendor` in a registry or git dependency, which the user cannot
    /// correct. It is filled in from Cargo's messages, not from the record file.
    #[serde(skip)]
    pub provenance: Provenance,
}

/// A run-time value in a call, as in `card[{size}]` or `card[..look]`, whose type the compiler was
/// asked for so that its classes can be listed.
#[derive(Clone, Copy, Deserialize)]
pub struct ProbedValue {
    pub probe: u64,
    /// The letter case in which the value is written into the class, such as kebab case. It is an
    /// index into [`Member::words`].
    pub case: usize,
}

/// The type that the compiler reported for one run-time value, such as `size` in `card[{size}]`.
/// The `rustc` wrapper appends it to the record file.
#[derive(Deserialize, Serialize)]
pub struct TypeReport {
    pub probe: u64,
    /// The number that identifies the run-time value's type. For a struct, the numbers of its
    /// generic fields' types follow.
    pub types: Vec<u64>,
}

/// An enum that derives `Value`, or a struct that derives `Modifiers`. The derive describes it so
/// that the command can list the classes that its values produce.
#[derive(Deserialize)]
pub struct DerivedType {
    pub number: u64,
    pub members: Vec<Member>,
}

/// An enum variant or a struct field that puts text in a class, as `Size::Huge` does in
/// `card--huge`. Those that the derive skips are not recorded.
#[derive(Deserialize)]
pub struct Member {
    /// The name of the variant or field, after its type's name, such as `Size::Huge`.
    pub name: String,
    /// The text that the variant or field puts in a class, once for each letter case, such as
    /// `extra-large` and `extraLarge`.
    pub words: Vec<String>,
    /// Whether the class of this variant or field must have a rule. It need not for a `#[default]`
    /// variant, or with `#[bem(unstyled)]`.
    pub needs_rule: bool,
    /// The number under which the compiler reports this field's type. It is `None` for a variant,
    /// and for a field whose type is generic.
    pub probe: Option<u64>,
    /// For a field whose type is generic, its index among the struct's generic fields. That index
    /// finds the field's type in [`TypeReport::types`].
    pub generic_field: Option<usize>,
}

impl TypeReport {
    /// Returns the reported type as a line of JSON, to be appended to the crate's record file.
    pub fn line(&self) -> String {
        format!("{}\n", serde_json::json!({ "version": VERSION, "report": self }))
    }
}

/// The name and location of a macro that `bem::define!` or `bem!(@block ...)` generated during a
/// build.
#[derive(Deserialize)]
pub struct Macro {
    pub name: String,
    /// Where the macro is declared. A call with no arguments, such as `card!()`, has no token of
    /// its own and is recorded here too.
    #[serde(flatten)]
    pub site: Site,
}

/// The stylesheet settings of a compiled `bem::define!`, which tell the command what to check that
/// macro's classes against.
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

/// One class or pattern in a `define!`'s `allow` setting, which lists the classes that need no
/// rule, with its location.
#[derive(Deserialize)]
pub struct RecordedAllowEntry {
    pub entry: String,
    #[serde(flatten)]
    pub site: Site,
}

/// Reads the file in which the macros described one crate's calls. Fails if the file is damaged or
/// has another format version.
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
