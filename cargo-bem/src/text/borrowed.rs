//! Finds the classes whose declarations another CSS rule borrows, as `@extend .card` does.

use super::{fragments::ScannedText, spanned::SpannedText};

/// The most bytes before an `@extend`, `@apply` or `composes:` that are searched to see whether it
/// is commented out.
const LOOK_BACK: usize = 300;

/// Returns the text after each `@extend`, `@apply` and `composes:` that is not in a comment, so
/// that the classes named there count as used.
pub fn borrowed_classes(css: &SpannedText) -> Vec<ScannedText> {
    let mut all = Vec::new();
    for keyword in ["@extend", "@apply", "composes:"] {
        let mut read_up_to = 0;
        for (at, _) in css.match_indices(keyword) {
            let mut starts = at.saturating_sub(LOOK_BACK)..=at;
            let near = starts.find_map(|start| css.get(start..at)).unwrap_or_default();
            let before = near.rsplit(['\n', ';', '{', '}']).next().unwrap_or_default();
            if at < read_up_to || before.contains("//") || before.rfind("/*") > before.rfind("*/") {
                continue;
            }
            // In the indented syntax nothing but the line ends an `@extend`.
            let is_end =
                |c: char| matches!(c, ';' | '}' | '@') || (c == '\n' && keyword == "@extend");
            let names = css[at + keyword.len()..].split(is_end).next().unwrap_or_default();
            read_up_to = at + names.len();
            // Sass's `#{` becomes `{{`, so that the name before it counts as a prefix.
            all.push(ScannedText::words(css.part(names).replaced(names.replace("#{", "{{"))));
        }
    }
    all
}
