//! What the targets for the command's readers share.

/// Reads the files, and requires each class to be one word at a known place.
pub fn read(files: &[(&str, &str)]) {
    for (class, line, column) in cargo_bem::classes_in(files) {
        assert_eq!(class.split_ascii_whitespace().count(), 1, "{class:?}");
        assert!(line > 0 && column > 0);
    }
}
