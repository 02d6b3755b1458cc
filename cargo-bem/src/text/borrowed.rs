//! The classes that other rules are made from.

use super::{Scanned, SpannedText};

/// Bytes before a keyword that are searched for the start of a comment.
const LOOK_BACK: usize = 300;

/// The text after each `@extend`, `@apply` and `composes:` that is not in a comment.
pub fn borrowed_classes(css: &SpannedText) -> Vec<Scanned> {
    let mut all = Vec::new();
    for keyword in ["@extend", "@apply", "composes:"] {
        let mut read_up_to = 0;
        for (at, _) in css.match_indices(keyword) {
            let near = (at.saturating_sub(LOOK_BACK)..=at)
                .find_map(|start| css.get(start..at))
                .unwrap_or_default();
            let before = near.rsplit(['\n', ';', '{', '}']).next().unwrap_or_default();
            if at < read_up_to || before.contains("//") || before.rfind("/*") > before.rfind("*/") {
                continue;
            }
            // In the indented syntax nothing but the line ends an `@extend`.
            let is_end =
                |c: char| matches!(c, ';' | '}' | '@') || (c == '\n' && keyword == "@extend");
            let names = css[at + keyword.len()..].split(is_end).next().unwrap_or_default();
            read_up_to = at + names.len();
            // A name that runs into a brace is waiting for its rest.
            all.push(Scanned::words(css.part(names).replaced(names.replace("#{", "{{"))));
        }
    }
    all
}
