//! GitHub's workflow commands, which put marks on a pull request.

use super::line::{Line, printable};
use crate::files::repository_of;
use std::path::Path;

/// GitHub shows only a step's first few marks, so the likely typos come first.
pub fn text(lines: &[Line<'_>], root: &Path) -> String {
    // It names files from the repository's root.
    let folder =
        repository_of(root).and_then(|it| root.strip_prefix(it).ok()).unwrap_or(Path::new(""));
    let mut lines: Vec<_> = lines.iter().collect();
    lines.sort_by_key(|it| it.rank());
    let command = |line: &Line<'_>| {
        let (site, file) = (&line.finding.site, folder.join(&line.file));
        let file = data(&file.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"));
        let file = file.replace(':', "%3A").replace(',', "%2C");
        let place = if site.line == 0 {
            String::new()
        } else {
            format!(" file={file},line={},col={}", site.line, site.column.max(1))
        };
        format!("::{}{place}::{}\n", line.level(), data(&line.message()))
    };
    lines.into_iter().map(command).collect()
}

fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}
