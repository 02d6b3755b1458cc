//! rustc's one-line form, for an editor's list of errors.

use super::advised::AdvisedFinding;
use super::words::printable;

pub fn text(line: &AdvisedFinding<'_>) -> String {
    let span = &line.finding.span;
    let span = if span.has_line() {
        format!("{}:{}:{}: ", line.file, span.line(), span.column())
    } else {
        String::new()
    };
    printable(&format!("{span}{}: {}", line.level(), line.message())) + "\n"
}
