//! rustc's one-line form, for an editor's list of errors.

use super::line::{Line, printable};

pub fn text(line: &Line<'_>) -> String {
    let site = &line.finding.site;
    let place = if site.line == 0 {
        String::new()
    } else {
        format!("{}:{}:{}: ", line.file, site.line, site.column.max(1))
    };
    printable(&format!("{place}{}: {}", line.level(), line.message())) + "\n"
}
