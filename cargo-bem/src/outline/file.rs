//! A file as the outline sees it. Other types refer to a file by its index in `Outline::files`.

use crate::files::File;
use crate::read::{Call, FileFacts};
use crate::source::Provenance;

/// A source file together with the facts that were read from it.
pub struct ParsedFile<'a> {
    pub file: &'a File,
    pub facts: &'a FileFacts,
    /// Whose code the file is. Unlike `File::provenance`, this also follows `mod` declarations.
    pub provenance: Provenance,
}

/// Returns the macro calls in all files that are not tests, each with the index of its file.
pub fn calls_outside_tests<'a>(
    files: &[ParsedFile<'a>],
) -> impl Iterator<Item = (usize, &'a Call)> {
    let files = files.iter().enumerate().filter(|(_, it)| it.provenance != Provenance::Test);
    files.flat_map(|(at, file)| file.facts.calls.iter().map(move |call| (at, call)))
}
