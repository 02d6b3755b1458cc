//! Replaces the `sass` module when the `scss` feature is off. Compiling then reports the missing
//! feature.

use crate::compiled::{Compiled, Failure};
use crate::files::Files;
use crate::request::Request;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub mod fuzzing {}

pub fn compile(path: &Path, _: &Request, files: &mut Files) -> Result<Compiled, Failure> {
    let remedy = "add `features = [\"scss\"]` to `bem-classes` in Cargo.toml";
    Err(format!("reading `{}` needs the `scss` feature; {remedy}", files.name(path)).into())
}

pub fn imported_by(_: Vec<PathBuf>, _: &Request) -> HashSet<PathBuf> {
    HashSet::new()
}
