//! The check shared by the fuzz targets for `cargo bem`'s source readers. Each file in
//! `fuzz_targets` is one target, and states the property that it tests.

/// Extracts the classes from each `(name, text)` file, and asserts that each is one word with a
/// line and a column.
pub fn read(files: &[(&str, &str)]) {
    let words = files.iter().flat_map(|(name, text)| cargo_bem::fuzzing::words_in(name, text));
    for (class, line, column) in words {
        assert_eq!(class.split_ascii_whitespace().count(), 1, "{class:?}");
        assert!(line > 0 && column > 0);
    }
}
