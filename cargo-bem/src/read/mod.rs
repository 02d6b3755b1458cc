//! Reads each file of Rust, template or script into its [`FileFacts`]: what it says about classes.
//!
//! Start at [`read`], which picks a reader by the file's name. `rust` reads Rust and its view
//! macros, `templates` masks a template's tags so that `html` can read the rest, and `script` reads
//! JavaScript. Each hands its strings to `strings`, as a string may hold more HTML. No reader looks
//! at another file, so [`Project`] runs them in parallel. Only a template's delimiters depend on
//! other files, and [`assign_syntaxes`] settles them first. The names that other software uses are
//! listed in `crate::ecosystem`.

mod askama;
mod attributes;
mod call;
mod facts;
mod file;
mod html;
mod html_tokens;
mod lex;
mod markup;
mod project;
mod purpose;
mod rust;
mod script;
mod strings;
mod templates;
mod tokens;

pub use askama::assign_syntaxes;
pub use call::{Call, CallContext, CallReading, UserMacro};
pub use facts::{FileFacts, InlineRule, LinkKind, Module};
pub use file::{read, read_with_template};
pub use project::{FileReading, Project, read_from_disk};
pub use purpose::Purpose;
