//! A project's conventions, as `define!` takes them.

mod builtins;
mod parse;

use crate::errors::Location;
use bem_runtime::__private::{Case, Rules};
use bem_runtime::Naming;

pub use builtins::Builtins;
pub use parse::parse;

pub struct Settings {
    pub rules: Rules,
    pub block_case: Case,
    pub element_case: Case,
    /// `dynamic = string`
    pub gives_string: bool,
    pub sheets: SheetSettings,
}

/// The settings of the stylesheet check.
#[derive(Default)]
pub struct SheetSettings {
    pub sources: SheetSources,
    /// Where each of `sources.paths` is written.
    pub paths_at: Vec<Location>,
    pub allow: Vec<String>,
    pub allowed_at: Vec<Location>,

    pub is_strict: bool,
    /// `missing = warn`
    pub only_warns: bool,
    /// `watch = false`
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

    /// The case of the name at this position in a path.
    pub fn case_at(&self, position: usize) -> Case {
        if position == 0 { self.block_case } else { self.element_case }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::preset("standard")
    }
}
