//! Reads `askama.toml`, in which a package may choose other delimiters than `{%`, `{{` and `{#`.

use super::configuration::TomlReader;
use crate::settings::{Paths, TypedPath};
use bem_sheets::paths::real;
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

/// The marks around a template's tags: one `[[syntax]]` table of `askama.toml`.
#[derive(PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Delimiters {
    name: String,
    pub block_start: String,
    pub block_end: String,
    pub expr_start: String,
    pub expr_end: String,
    pub comment_start: String,
    pub comment_end: String,
}

/// The delimiters of Jinja, which are also Askama's unless a package chooses others.
pub static JINJA_DELIMITERS: LazyLock<Delimiters> = LazyLock::new(Delimiters::default);

impl Default for Delimiters {
    fn default() -> Self {
        let [name, block_start, block_end, expr_start, expr_end, comment_start, comment_end] =
            ["default", "{%", "%}", "{{", "}}", "{#", "#}"].map(String::from);
        Self { name, block_start, block_end, expr_start, expr_end, comment_start, comment_end }
    }
}

impl Delimiters {
    /// Returns the opening and the closing mark of each kind of tag.
    pub fn pairs(&self) -> [[&str; 2]; 3] {
        [
            [&self.block_start, &self.block_end],
            [&self.expr_start, &self.expr_end],
            [&self.comment_start, &self.comment_end],
        ]
    }

    /// Returns the text of a tag without its delimiters.
    pub fn inside<'a>(&self, tag: &'a str) -> Option<&'a str> {
        self.pairs().iter().find_map(|[start, end]| tag.strip_prefix(start)?.strip_suffix(end))
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct AskamaToml {
    general: General,
    syntax: Vec<Delimiters>,
}

#[derive(Default, Deserialize)]
struct General {
    dirs: Option<Vec<String>>,
    default_syntax: Option<String>,
}

/// The Askama syntaxes that apply to one file. Without an `askama.toml`, there are none.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Syntaxes {
    defined: Option<Arc<[Delimiters]>>,
    /// The syntax of the file if it is a template, or the default for the templates in it if it is
    /// Rust.
    chosen: Option<Arc<str>>,
}

impl Syntaxes {
    /// Applies a template's `syntax = ".."`.
    pub fn choosing(&self, name: &str) -> Self {
        Self { chosen: Some(name.into()), defined: self.defined.clone() }
    }

    /// Returns whether the file's package defines any syntax.
    pub fn are_defined(&self) -> bool {
        self.defined.is_some()
    }

    /// Returns the chosen delimiters, if `askama.toml` defines them.
    pub fn delimiters(&self) -> Option<&Delimiters> {
        self.defined.as_ref()?.iter().find(|it| Some(&*it.name) == self.chosen.as_deref())
    }
}

/// The settings of a package that defines syntaxes of its own.
pub struct Askama {
    /// The folder of the package.
    pub folder: PathBuf,
    /// The real paths of the folders in which templates are looked up, in order.
    pub template_folders: Vec<PathBuf>,
    pub syntaxes: Syntaxes,
}

impl Askama {
    /// Reads an `askama.toml`. Returns `None` if it is invalid or defines no syntax. A `*` in its
    /// `dirs` is matched against `folders`.
    pub fn read(path: &Path, folders: &[PathBuf], toml: &mut TomlReader) -> Option<Self> {
        let (AskamaToml { general, syntax }, folder) = (toml.read(path)?, path.parent()?);
        let is_usual = general.default_syntax.as_ref().is_none_or(|it| it == "default");
        let is_short = syntax.iter().flat_map(Delimiters::pairs).flatten().any(|it| it.len() < 2);
        let defined = (!syntax.is_empty()).then(|| syntax.into());
        let syntaxes = Syntaxes { defined, chosen: general.default_syntax.map(Arc::from) };
        if is_short || (!is_usual && syntaxes.delimiters().is_none()) {
            let why = if is_short {
                "a delimiter has fewer than two characters"
            } else {
                "no `[[syntax]]` has the name in `default_syntax`"
            };
            toml.errors.insert(path.into(), why.into());
            return None;
        }
        syntaxes.defined.as_ref()?;
        let mut template_folders = Vec::new();
        for dir in general.dirs.unwrap_or_else(|| vec!["templates".into()]) {
            match Paths::new([&TypedPath::new(folder, &dir)]).ok().filter(|_| dir.contains('*')) {
                Some(pattern) => template_folders
                    .extend(folders.iter().filter(|it| pattern.contain(it)).map(|it| real(it))),
                None => template_folders.push(real(&folder.join(dir))),
            }
        }
        Some(Self { folder: folder.into(), template_folders, syntaxes })
    }
}
