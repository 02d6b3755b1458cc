//! The settings of `define!`: the naming scheme, the result type and the stylesheets to check.
//!
//! [`Settings`] holds the result. `builtins` first replaces `concat!` and `env!` in the tokens, and
//! `parse` then reads them with a table that has one row for each setting.

mod builtins;
mod parse;

use crate::errors::Location;
use bem_runtime::__private::{Case, Rules};
use bem_runtime::Naming;

pub use builtins::Builtins;
pub use parse::parse;

/// The settings of one macro, with defaults for those that `define!` did not set.
pub struct Settings {
    /// The namespace, delimiters and modifier conventions, which the runtime shares.
    pub rules: Rules,
    pub block_case: Case,
    pub element_case: Case,
    /// Whether `dynamic = string` is set, so that a call built at run time returns a `String`.
    pub gives_string: bool,
    pub sheets: SheetSettings,
}

/// The settings of the stylesheet check.
#[derive(Default)]
pub struct SheetSettings {
    pub sources: SheetSources,
    /// Where each of `sources.paths` is written.
    pub paths_at: Vec<Location>,
    /// The classes and patterns that need no rule.
    pub allow: Vec<String>,
    /// Where each entry of `allow` is written.
    pub allowed_at: Vec<Location>,

    /// Whether `strict = true` is set, which also checks plain strings, enums, bools and spreads.
    pub is_strict: bool,
    /// Whether `missing = warn` is set, which makes a class with no rule a warning instead of an
    /// error.
    pub only_warns: bool,
    /// Whether `watch = false` is set, so that editing a stylesheet does not rebuild the crate.
    pub is_unwatched: bool,
}

/// The settings of `define!` that say which stylesheets to read, and how to compile them.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "reading", derive(serde::Deserialize))]
pub struct SheetSources {
    /// The files, folders and patterns of `stylesheet`.
    pub paths: Vec<String>,
    /// More folders in which to look for Sass imports.
    pub load_paths: Vec<String>,
    /// The user's Sass compiler and its arguments. If this is empty, the embedded compiler runs.
    pub sass_command: Vec<String>,
}

impl Settings {
    const PRESETS: [&str; 6] = ["standard", "two_dashes", "origin", "react", "suit", "abem"];

    fn preset(name: &str) -> Self {
        let (naming, block_case, element_case) = match name {
            "two_dashes" => (Naming::TWO_DASHES, Case::Kebab, Case::Kebab),
            "origin" => (Naming::ORIGIN, Case::Kebab, Case::Kebab),
            "react" => (Naming::REACT, Case::Pascal, Case::Pascal),
            "suit" => (Naming::SUIT, Case::Pascal, Case::Camel),
            "abem" => (Naming::ABEM, Case::Atomic, Case::Camel),
            _ => (Naming::STANDARD, Case::Kebab, Case::Kebab),
        };
        Self {
            rules: naming.__into_rules(),
            block_case,
            element_case,
            gives_string: false,
            sheets: SheetSettings::default(),
        }
    }

    /// Returns the letter case for the name at `position` in a path, where position 0 is the block.
    pub fn case_at(&self, position: usize) -> Case {
        if position == 0 { self.block_case } else { self.element_case }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::preset("standard")
    }
}
