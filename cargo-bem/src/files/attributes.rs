//! Reads which files `.gitattributes` marks as `linguist-vendored`, that is, as third-party code.
//!
//! The patterns are those of a `.gitignore`, with two differences: a pattern cannot be negated, and
//! a pattern that matches a folder does not match the files in it.

use crate::source::Source;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const ATTRIBUTE: &str = "linguist-vendored";

/// The `.gitattributes` lines that set or unset `linguist-vendored`, which marks files as
/// third-party code. The last line that matches a file decides.
pub struct Attributes(Vec<AttributeLine>);

struct AttributeLine {
    pattern: Gitignore,
    state: State,
}

/// Whether `.gitattributes` marks a file as third-party code, with the attribute
/// `linguist-vendored`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Vendored,
    NotVendored,
    Unspecified,
}

impl Attributes {
    /// Reads which paths the `.gitattributes` files mark as third-party code. The outermost file is
    /// read first, so that a deeper file overrides it.
    pub fn read(files: &BTreeSet<PathBuf>) -> Self {
        let mut files: Vec<_> = files.iter().collect();
        files.sort_by_key(|it| it.components().count());
        let (mut lines, mut macros) = (Vec::new(), Vec::new());
        for source in files.into_iter().filter_map(|file| Source::read(file).ok()) {
            let text = source.text.lines().map(str::trim);
            for line in text.filter(|it| !it.starts_with(['#', '!'])) {
                let quoted = line.strip_prefix('"').and_then(|it| it.split_once('"'));
                let (pattern, attributes) =
                    quoted.or(line.split_once([' ', '\t'])).unwrap_or_default();
                let last = attributes.split_whitespace().rev().find_map(|it| state(it, &macros));
                let Some(state) = last else { continue };
                if let Some(name) = pattern.strip_prefix("[attr]") {
                    macros.push((name.to_owned(), state));
                } else if state != State::Vendored || !is_for_statistics(pattern, &source.path) {
                    let matcher = matcher(&source.path, pattern);
                    lines.extend(matcher.map(|pattern| AttributeLine { pattern, state }));
                }
            }
        }
        Self(lines)
    }

    pub fn of(&self, file: &Path) -> State {
        let matches = |line: &&AttributeLine| {
            file.starts_with(line.pattern.path()) && line.pattern.matched(file, false).is_ignore()
        };
        self.0.iter().rfind(matches).map_or(State::Unspecified, |line| line.state)
    }
}

/// Returns whether one attribute in a `.gitattributes` line, such as `-linguist-vendored`, marks
/// files as third-party code, or `None` if it is unrelated. `macros` holds the shorthands that
/// `[attr]` lines have defined.
fn state(word: &str, macros: &[(String, State)]) -> Option<State> {
    match word.split_once(ATTRIBUTE) {
        Some(("-", "") | ("", "=false")) => Some(State::NotVendored),
        Some(("!", "")) => Some(State::Unspecified),
        Some(("", value)) if value.is_empty() || value.starts_with('=') => Some(State::Vendored),
        _ => macros.iter().rfind(|(name, _)| name == word).map(|(_, state)| *state),
    }
}

/// Returns whether a `linguist-vendored` pattern is too broad to mean third-party code. Projects
/// mark `*.html`, or `*` at their root, only to change the language that GitHub shows for them.
fn is_for_statistics(pattern: &str, file: &Path) -> bool {
    match pattern.trim_start_matches('/').trim_start_matches("**/") {
        "*" | "**" | "*.*" => {
            [".git", "Cargo.toml"].iter().any(|it| file.with_file_name(it).exists())
        }
        name => name.strip_prefix("*.").is_some_and(|ending| !ending.contains(['.', '/'])),
    }
}

fn matcher(file: &Path, pattern: &str) -> Option<Gitignore> {
    // Braces are plain text to git.
    let pattern = pattern.replace('{', "[{]").replace('}', "[}]");
    GitignoreBuilder::new(file.parent()?).add_line(None, &pattern).ok()?.build().ok()
}
