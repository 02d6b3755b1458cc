//! What was found in the sheets.

use crate::causes::Causes;
use crate::files::Files;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// The rules of some sheets, and of all that they import.
#[derive(Default)]
pub struct Sheets {
    /// Sorted by name. With places, a name comes once for each selector that has it.
    pub classes: Vec<Rule>,
    /// The same for attribute selectors and utilities, in which `*` stands for any text.
    pub patterns: Vec<Rule>,
    /// Why sheets could not be read.
    pub faults: Vec<Remark>,
    /// Why sheets may have been misread.
    pub warnings: Vec<Remark>,
    /// Whether Tailwind will add utilities that no sheet names.
    pub has_tailwind: bool,
    /// The URLs of imports that are not on this disk.
    pub unread_imports: Vec<String>,
    /// Why each sheet is empty for which a `sass_command` printed nothing.
    pub silences: Vec<String>,
    pub(crate) files: Files,
    /// Whether a fault took so long to find that only an edit is worth another try.
    pub(crate) has_timed_out: bool,
    pub(crate) causes: OnceLock<Causes>,
}

/// A class, or a pattern of classes, in a selector.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Rule {
    /// Without its dot or escapes.
    pub name: String,
    /// If the request wanted places.
    pub span: Option<SelectorSpan>,
    /// Whether it is dead if nothing uses it. One that stands only in `:not()` is not.
    pub needs_use: bool,
}

/// Where a class stands in a selector.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct SelectorSpan {
    /// The sheet that was read, or what it compiled to.
    pub css: Arc<Css>,
    /// Of its name, in bytes of that text.
    pub offset: usize,
    /// For Sass, what the source map says.
    pub origin: Option<Origin>,
}

/// A sheet as CSS.
#[derive(PartialEq, Eq, Debug)]
pub struct Css {
    /// The sheet that was asked for.
    pub file: PathBuf,
    /// Its text, or what it compiled to.
    pub text: String,
    /// For Sass, each file that went into it.
    pub sources: Vec<PathBuf>,
}

/// Where Sass made a rule. A map knows no more of a selector than its start.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Origin {
    /// The innermost of the selectors that were nested to make it.
    pub selector: Position,
    /// The first thing in its block, which an `@include` may have brought from elsewhere.
    pub contents: Position,
}

/// A place in a Sass file.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Position {
    /// As the map names it.
    pub file: Arc<Path>,
    /// From 0.
    pub line: usize,
    /// From 0, in UTF-16 units.
    pub column: usize,
}

/// A message about one of a request's paths.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Remark {
    /// The path's position in the request.
    pub path: usize,
    /// At most [`crate::text::LONGEST_MESSAGE`] characters.
    pub message: String,
}

impl Sheets {
    /// Each file whose contents count.
    pub fn files_read(&self) -> impl Iterator<Item = &Path> {
        self.files.read_paths()
    }

    /// Whether each file that was read or looked for is as it was.
    pub fn is_current(&self) -> bool {
        self.files.is_current()
    }

    /// Why the sheets may lack a class that their author believes them to have.
    pub fn cause_of_missing(&self, class: &str) -> Option<String> {
        self.causes.get_or_init(|| Causes::find(&self.files)).of(class)
    }

    /// Where classes may come from that were not seen.
    pub fn blind_spot(&self) -> Option<String> {
        if let Some(silence) = self.silences.first() {
            return Some(silence.clone());
        }
        if self.has_tailwind {
            return Some("Tailwind's own utilities are only in its output".into());
        }
        let url = crate::text::shorten(self.unread_imports.first()?, 60);
        Some(match self.unread_imports.len() - 1 {
            0 => format!("the import `{url}` was not found"),
            more => format!("the import `{url}` and {more} more were not found"),
        })
    }
}
