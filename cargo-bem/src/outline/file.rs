//! A file as the outline sees it. Other types refer to a file by its index in `Outline::files`.

use crate::files::File;
use crate::read::{Call, FileFacts};
use crate::source::Provenance;

/// A source file together with what was found in it, such as its macro calls, class attributes and
/// strings.
pub struct ParsedFile<'a> {
    pub file: &'a File,
    pub facts: &'a FileFacts,
    /// Whose code the file is, which decides whether its mistakes are reported. Unlike
    /// `File::provenance`, this follows `mod` declarations, so a module that only tests declare is
    /// a test.
    pub provenance: Provenance,
}

/// Returns the macro calls in all files that are not tests, each with the index of its file.
pub fn calls_outside_tests<'a>(
    files: &[ParsedFile<'a>],
) -> impl Iterator<Item = (usize, &'a Call)> {
    let files = files.iter().enumerate().filter(|(_, it)| it.provenance != Provenance::Test);
    files.flat_map(|(at, file)| file.facts.calls.iter().map(move |call| (at, call)))
}
