//! Finds, decodes, compiles and reads stylesheets: paths go in, and classes come out.
//!
//! This API is for `bem-macros` and `cargo-bem` alone, and may change in any release.
//!
//! Start at [`load()`], which turns a [`Request`] into [`Sheets`]. It expands paths (`find`),
//! compiles Sass (`sass`), extracts classes ([`css`]) and follows imports (`imports`). [`Known`]
//! then answers whether a class has a rule.
//!
//! ```
//! use bem_sheets::{Known, Request};
//!
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("card.css"), ".card__title { order: 1 }")?;
//! let sheets = bem_sheets::load(&Request::new(folder.path(), vec!["*.css".into()]));
//! assert!(Known::new(&sheets, &[]).contains("card__title"));
//! # std::io::Result::Ok(())
//! ```

#![allow(clippy::must_use_candidate)]
#![cfg_attr(
    not(feature = "scss"),
    allow(dead_code, missing_docs, reason = "some of it serves only Sass")
)]

mod broken;
mod causes;
mod compiled;
pub mod css;
mod decode;
mod files;
mod find;
mod imports;
mod known;
mod load;
mod memory;
mod packages;
pub mod paths;
mod request;
mod requirement;
#[cfg_attr(not(feature = "scss"), path = "sass/absent.rs")]
mod sass;
mod sheets;
mod source_map;
pub mod text;
pub mod url;
mod words;

pub use bem_runtime::__private::nearest;
pub use broken::BrokenSheet;
pub use decode::{is_sass, is_sheet, sheet_extensions};
pub use find::{find_sheets, is_partial};
pub use known::Known;
pub use load::load;
pub use memory::{Freshness, load_once};
pub use request::{Interrupt, Request, SettingsIn, Unsaved, build_cache};
pub use requirement::{AssumedValue, Match, Named, Requirement, RuleSet};
#[cfg(feature = "worker")]
pub use sass::{WORKER_FLAG, imported_by, worker};
pub use sheets::{Css, Origin, PathMessage, Position, Rule, SelectorSpan, Sheets};
pub use words::{Gap, WordSet};

#[doc(hidden)]
pub use sass::fuzzing;
