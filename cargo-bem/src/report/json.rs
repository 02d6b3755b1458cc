//! One object for each place. Its fields and kinds are promised to stay.

use super::line::Line;
use crate::audit::Kind;

#[derive(serde::Serialize)]
struct Json<'a> {
    kind: &'a str,
    class: &'a str,
    file: &'a str,
    line: usize,
}

pub fn text(Line { finding, file, .. }: &Line<'_>) -> String {
    let kind = if finding.kind == Kind::Missing { "missing" } else { "unused" };
    let json = Json { kind, class: &finding.shown(), file, line: finding.site.line };
    serde_json::to_string(&json).unwrap_or_default() + "\n"
}
