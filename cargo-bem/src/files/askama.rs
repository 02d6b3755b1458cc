//! Reads `askama.toml`, in which a package may choose other delimiters than `{%`, `{{` and `{#`.

use super::configuration::TomlReader;
use crate::settings::{Paths, TypedPath};
use bem_sheets::paths::real;
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

/// The marks around an Askama template's tags, such as `{%` and `%}`, as one `[[syntax]]` table of
/// `askama.toml` sets them.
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
    /// Returns the opening and closing marks of a template's statements, expressions and comments,
    /// such as `{%` and `%}`.
    pub fn pairs(&self) -> [[&str; 2]; 3] {
        [
            [&self.block_start, &self.block_end],
            [&self.expr_start, &self.expr_end],
            [&self.comment_start, &self.comment_end],
        ]
    }

    /// Returns the code in a template tag without its delimiters, such as `name` for `{{name}}`.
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

/// The sets of template delimiters that a package's `askama.toml` defines, and which set one file
/// uses. It is empty without an `askama.toml`.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Syntaxes {
    defined: Option<Arc<[Delimiters]>>,
    /// The name of the `[[syntax]]` in `askama.toml` whose delimiters the file uses. For a Rust
    /// file, it is the default for the templates in it.
    chosen: Option<Arc<str>>,
}

impl Syntaxes {
    /// Returns a copy that uses the delimiters of the `[[syntax]]` called `name`, as
    /// `#[template(syntax = "name")]` asks.
    pub fn choosing(&self, name: &str) -> Self {
        Self { chosen: Some(name.into()), defined: self.defined.clone() }
    }

    /// Returns whether the file's package defines any template delimiters of its own in
    /// `askama.toml`.
    pub fn are_defined(&self) -> bool {
        self.defined.is_some()
    }

    /// Returns the delimiters with which the file's template tags are written, if `askama.toml`
    /// defines them.
    pub fn delimiters(&self) -> Option<&Delimiters> {
        self.defined.as_ref()?.iter().find(|it| Some(&*it.name) == self.chosen.as_deref())
    }
}

/// The settings in the `askama.toml` of a package that defines its own template delimiters.
pub struct Askama {
    /// The folder of the package that has the `askama.toml`.
    pub folder: PathBuf,
    /// The real paths of the folders in which templates are looked up, in order.
    pub template_folders: Vec<PathBuf>,
    pub syntaxes: Syntaxes,
}

impl Askama {
    /// Reads a package's template folders and delimiters from an `askama.toml`. Returns `None` if
    /// it is invalid or has no `[[syntax]]`. A `*` in its `dirs` is matched against `folders`.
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
