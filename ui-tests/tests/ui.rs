//! Runs `fail/` and `pass/`. After changing a message, set `TRYBUILD=overwrite` and read the diff.

use std::fs;
use std::path::Path;

/// Copies the stylesheets next to the manifest that trybuild generates, because their paths are
/// relative to the manifest's folder.
fn copy_sheets() {
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tests/trybuild/ui-tests");
    fs::create_dir_all(&project).unwrap();
    for sheet in fs::read_dir("sheets").unwrap().map(Result::unwrap) {
        fs::copy(sheet.path(), project.join(sheet.file_name())).unwrap();
    }
    fs::File::create(project.join("huge.css")).unwrap().set_len(65 << 20).unwrap();
}

#[test]
fn ui() {
    copy_sheets();
    let cases = trybuild::TestCases::new();
    cases.pass("pass/*.rs");
    cases.compile_fail("fail/*.rs");
}
