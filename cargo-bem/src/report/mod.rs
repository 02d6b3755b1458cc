//! Presents the index as text. Nothing here decides whether a class passes.
//!
//! Start at [`findings`], the report of `check`, which has one file for each format. `find` and
//! `safelist` are the output of `cargo bem find` and `cargo bem classes`. `messages` has what goes
//! to standard error.

mod advised;
pub mod find;
mod github;
mod human;
mod json;
mod messages;
mod reasons;
pub mod safelist;
mod short;
mod words;

pub use advised::{AdvisedFinding, lines};
pub use messages::{Message, about_check, about_reading, about_safelist};
pub use reasons::{of_reference, of_use, of_verdict, verdict_line};
pub use words::{counted, printable};

use crate::index::{Finding, Index};
use crate::settings::cli::Format;

/// The findings of `cargo bem check` as text, in the format that the user chose.
#[derive(Default)]
pub struct Report {
    /// The formatted findings, to be printed on standard output.
    pub text: String,
    /// The line such as `2 missing, 5 unused`, for standard error. It is `None` in the default
    /// format, whose `text` already has it.
    pub count: Option<String>,
}

pub fn findings(
    findings: &[Finding],
    index: &Index<'_>,
    format: Format,
    deny_unused: bool,
) -> Report {
    let lines = lines(findings, index, deny_unused);
    let text = match format {
        Format::Human => return Report { text: human::text(&lines, index), count: None },
        Format::Short => lines.iter().map(short::text).collect(),
        Format::Json => lines.iter().map(json::text).collect(),
        Format::Github => github::text(&lines, &index.settings.root),
    };
    Report { text, count: Some(advised::count(lines.iter())) }
}
