//! Prints findings as GitHub's workflow commands, which annotate a pull request.

use super::advised::{AdvisedFinding, by_class};
use super::words::printable;
use crate::files::repository_of;
use bem_sheets::paths::shown;
use std::path::Path;

/// Returns a GitHub Actions command, such as `::error file=...`, for each finding. GitHub shows
/// only a step's first few annotations, so every class gets one before any class gets a second.
pub fn text(lines: &[AdvisedFinding<'_>], root: &Path) -> String {
    // GitHub expects paths from the repository's root.
    let folder =
        repository_of(root).and_then(|it| root.strip_prefix(it).ok()).unwrap_or(Path::new(""));
    let classes = by_class(lines.iter());
    let ordered =
        classes.iter().map(|spans| &spans[0]).chain(classes.iter().flat_map(|spans| &spans[1..]));
    let command = |line: &&AdvisedFinding<'_>| {
        let (span, file) = (&line.finding.span, data(&shown(&folder.join(&*line.file))));
        let file = file.replace(':', "%3A").replace(',', "%2C");
        let span = if span.has_line() {
            format!(" file={file},line={},col={}", span.line(), span.column())
        } else {
            String::new()
        };
        format!("::{}{span}::{}\n", line.level(), data(&line.message()))
    };
    ordered.map(command).collect()
}

/// Escapes text for a GitHub Actions workflow command: a line break becomes `%0A`.
fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}
