//! What the targets for the command's readers share.

/// Reads the files, and requires each class to be one word at a known place.
pub fn read(files: &[(&str, &str)]) {
    let words = files.iter().flat_map(|(name, text)| cargo_bem::fuzzing::words_in(name, text));
    for (class, line, column) in words {
        assert_eq!(class.split_ascii_whitespace().count(), 1, "{class:?}");
        assert!(line > 0 && column > 0);
    }
}
