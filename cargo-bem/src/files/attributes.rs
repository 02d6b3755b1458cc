//! What `.gitattributes` marks as `linguist-vendored`.

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The patterns of each file, the deepest first.
pub struct Attributes(Vec<Gitignore>);

impl Attributes {
    pub fn read(files: &BTreeSet<PathBuf>) -> Self {
        let mut all: Vec<_> = files.iter().filter_map(|file| patterns(file)).collect();
        all.sort_by_key(|it| std::cmp::Reverse(it.path().components().count()));
        Self(all)
    }

    /// `None` if no line says either.
    pub fn is_vendored(&self, file: &Path) -> Option<bool> {
        let mut answers = self
            .0
            .iter()
            .filter(|it| file.starts_with(it.path()))
            .map(|it| it.matched_path_or_any_parents(file, false));
        answers.find(|it| !it.is_none()).map(|it| it.is_ignore())
    }
}

/// Its patterns are those of a `.gitignore`, so each line is put as one of those.
fn patterns(file: &Path) -> Option<Gitignore> {
    let mut patterns = GitignoreBuilder::new(file.parent()?);
    for line in crate::source::Source::read(file).ok()?.text.lines().map(str::trim) {
        let quoted = line.strip_prefix('"').and_then(|it| it.split_once('"'));
        let (pattern, attributes) = quoted.or(line.split_once([' ', '\t'])).unwrap_or_default();
        for attribute in attributes.split_whitespace() {
            let negation = match attribute {
                "linguist-vendored" | "linguist-vendored=true" => "",
                "-linguist-vendored" | "linguist-vendored=false" => "!",
                _ => continue,
            };
            _ = patterns.add_line(None, &[negation, pattern].concat());
        }
    }
    patterns.build().ok()
}
