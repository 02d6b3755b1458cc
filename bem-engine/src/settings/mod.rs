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
pub use parse::{has_a_setting, parse};

/// The naming scheme, result type and stylesheets of a macro that `define!` defines, with defaults
/// for the settings that it did not set.
pub struct Settings {
    /// How names are joined into classes: the namespace, delimiters and modifier conventions. The
    /// runtime's builder uses the same type.
    pub rules: Rules,
    pub block_case: Case,
    pub element_case: Case,
    /// Whether `dynamic = string` is set, so that a call built at run time returns a `String`.
    pub gives_string: bool,
    pub sheets: SheetSettings,
}

/// The settings of `define!` for the compile-time check that each class has a rule in a stylesheet.
#[derive(Default)]
pub struct SheetSettings {
    pub sources: SheetSources,
    /// Where each path of the `stylesheet` setting is written, so that an error can point at it.
    pub paths_at: Vec<Location>,
    /// The `allow` setting: the classes and patterns that pass without a rule in any stylesheet.
    pub allow: Vec<String>,
    /// Where each class or pattern of the `allow` setting is written, so that a message can point
    /// at it.
    pub allowed_at: Vec<Location>,

    /// Whether `strict = true` is set, so that the classes from plain strings, enums, bools and
    /// spreads also need a rule in the stylesheets.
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
    /// The stylesheet files, folders and glob patterns that the `stylesheet` setting lists.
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

    /// Returns the letter case for the name at index `position` in a path such as `card::title`.
    /// Index 0 is the block, and the rest are elements.
    pub fn case_at(&self, position: usize) -> Case {
        if position == 0 { self.block_case } else { self.element_case }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::preset("standard")
    }
}
