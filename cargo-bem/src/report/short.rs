//! rustc's one-line form, for an editor's list of errors.

use super::line::Line;
use super::words::printable;

pub fn text(line: &Line<'_>) -> String {
    let place = &line.finding.place;
    let place = if place.has_line() {
        format!("{}:{}:{}: ", line.file, place.line(), place.column())
    } else {
        String::new()
    };
    printable(&format!("{place}{}: {}", line.level(), line.message())) + "\n"
}
