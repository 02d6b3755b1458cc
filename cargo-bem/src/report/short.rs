//! Prints findings in rustc's one-line format, which editors can put in a list of errors.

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
