//! A project's conventions, as `define!` takes them.

mod parse;

use crate::errors::Location;
use bem_runtime::__private::{Case, Rules};
use bem_runtime::Naming;

pub use parse::parse;

pub struct Settings {
    pub rules: Rules,
    pub block_case: Case,
    pub element_case: Case,
    /// `dynamic = string`
    pub gives_string: bool,
    pub sheets: Sheets,
}

/// The settings of the stylesheet check.
#[derive(Default)]
pub struct Sheets {
    pub paths: Vec<(String, Location)>,
    pub allow: Vec<String>,
    pub load_paths: Vec<String>,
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
            sheets: Sheets::default(),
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

/// Whether a stylesheet is Sass, going by its name.
pub fn is_sass(path: &std::path::Path) -> bool {
    path.extension().is_some_and(|ending| {
        ending.eq_ignore_ascii_case("scss") || ending.eq_ignore_ascii_case("sass")
    })
}
