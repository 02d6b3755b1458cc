//! GitHub's workflow commands, which put marks on a pull request.

use super::line::{Line, by_class};
use super::words::printable;
use crate::files::repository_of;
use bem_sheets::paths::shown;
use std::path::Path;

/// GitHub shows only a step's first few marks, so each class has one before any has a second.
pub fn text(lines: &[Line<'_>], root: &Path) -> String {
    // It names files from the repository's root.
    let folder =
        repository_of(root).and_then(|it| root.strip_prefix(it).ok()).unwrap_or(Path::new(""));
    let classes = by_class(lines.iter());
    let ordered = classes
        .iter()
        .map(|places| &places[0])
        .chain(classes.iter().flat_map(|places| &places[1..]));
    let command = |line: &&Line<'_>| {
        let (place, file) = (&line.finding.place, data(&shown(&folder.join(&*line.file))));
        let file = file.replace(':', "%3A").replace(',', "%2C");
        let place = if place.has_line() {
            format!(" file={file},line={},col={}", place.line(), place.column())
        } else {
            String::new()
        };
        format!("::{}{place}::{}\n", line.level(), data(&line.message()))
    };
    ordered.map(command).collect()
}

fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}
