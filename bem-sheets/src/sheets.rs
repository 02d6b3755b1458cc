//! The result of [`crate::load()`]: the rules that were found in the stylesheets, and any errors.

use crate::broken::BrokenSheet;
use crate::causes::Causes;
use crate::files::Files;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// The rules of the requested stylesheets, and of every file that they import.
#[derive(Default)]
pub struct Sheets {
    /// The classes in the stylesheets' selectors, sorted by name. If `Request::wants_spans` was
    /// set, a name occurs once for each selector that has it.
    pub classes: Vec<Rule>,
    /// The patterns of classes that the stylesheets match, sorted by name: `x*` for `[class^="x"]`,
    /// or `gap-*` for Tailwind's `@utility gap-*`. A `*` matches any text.
    pub patterns: Vec<Rule>,
    /// The errors that kept stylesheets from being read, at most one per requested path.
    pub errors: Vec<PathMessage>,
    /// The stylesheets that exist but have errors, each with the location of its error.
    pub broken: Vec<BrokenSheet>,
    /// Warnings about stylesheets that were read, but whose classes may be incomplete.
    pub warnings: Vec<PathMessage>,
    /// Whether a stylesheet loads Tailwind, which adds utility classes that no stylesheet lists.
    pub has_tailwind: bool,
    /// The URLs of the CSS `@import`s for which no local file was found, so their classes are
    /// unknown.
    pub unread_imports: Vec<String>,
    /// A message for each Sass file for which the user's compiler, set with `sass_command`, printed
    /// no CSS. It is shown as a hint when a class has no rule.
    pub empty_outputs: Vec<String>,
    /// Every path that was accessed, for detecting changes.
    pub(crate) files: Files,
    /// Whether a Sass compiler timed out. The load is then retried only after a file changes.
    pub(crate) has_timed_out: bool,
    /// The reasons why classes that are written in the stylesheets yield no rule, such as an empty
    /// Sass rule. They are computed when a "no rule" error first needs a hint.
    pub(crate) causes: OnceLock<Causes>,
}

/// A class, or a pattern of classes, in a selector.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Rule {
    /// The class name or pattern, without its dot or escapes.
    pub name: String,
    /// Where the selector is written. It is `None` unless `Request::wants_spans` was set.
    pub span: Option<SelectorSpan>,
    /// Whether the rule is reported as unused if no code uses its class. This is false for a class
    /// inside `:not()`.
    pub needs_use: bool,
}

/// The location of a class in a selector.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct SelectorSpan {
    /// The CSS that contains the selector. For Sass, this is the compiled output.
    pub css: Arc<Css>,
    /// The byte offset of the class name in the stylesheet's CSS, which for Sass is the compiled
    /// output.
    pub offset: usize,
    /// Where the selector is written in the Sass source, if the CSS was compiled with a source map.
    pub origin: Option<Origin>,
}

/// The CSS text of one stylesheet, shared by all the rules that were found in it.
#[derive(PartialEq, Eq, Debug)]
pub struct Css {
    /// The path of the stylesheet that was read or compiled.
    pub file: PathBuf,
    /// The stylesheet's text, or for Sass the compiled output.
    pub text: String,
    /// For Sass, every file that was read to compile it.
    pub sources: Vec<PathBuf>,
}

/// The location of a rule in Sass source. A source map records only where a selector starts.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Origin {
    /// The start of the innermost of the nested selectors that produced the rule.
    pub selector: Position,
    /// Where the first declaration in the rule's block is written. An `@include` may have brought
    /// it from another file, so it helps to find the `@include` that made a class.
    pub contents: Position,
}

/// A line and column in a Sass file.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Position {
    /// The file's path, as the source map names it.
    pub file: Arc<Path>,
    /// The line in the Sass file, counted from 0.
    pub line: usize,
    /// The column in the Sass file, counted from 0 in UTF-16 code units.
    pub column: usize,
}

/// An error or warning about one of the stylesheet paths that the user configured.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct PathMessage {
    /// Which configured stylesheet path the message is about, as an index into
    /// [`crate::Request::paths`].
    pub path: usize,
    /// The error or warning to show, of at most [`crate::text::LONGEST_MESSAGE`] characters.
    pub message: String,
}

impl Sheets {
    /// Returns every file that was read, including imports and package manifests.
    pub fn files_read(&self) -> impl Iterator<Item = &Path> {
        self.files.read_paths()
    }

    /// Returns whether every file that was read or looked for is unchanged, so that the stylesheets
    /// need not be loaded again.
    pub fn is_current(&self) -> bool {
        self.files.is_current()
    }

    /// Explains why `class` was not found although a stylesheet seems to define it, for example
    /// because its Sass rule is empty.
    pub fn cause_of_missing(&self, class: &str) -> Option<String> {
        self.causes.get_or_init(|| Causes::find(&self.files)).of(class)
    }

    /// Returns a hint for a "no rule" error that says why the stylesheets may have more classes
    /// than were read, for example because an import was not found.
    pub fn unseen_classes_hint(&self) -> Option<String> {
        if let Some(silence) = self.empty_outputs.first() {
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
