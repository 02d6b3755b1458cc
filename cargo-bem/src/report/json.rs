//! Prints one JSON object for each finding. Users rely on its fields and kinds, so they must not
//! change.

use super::advised::AdvisedFinding;
use crate::index::Kind;

#[derive(serde::Serialize)]
struct Json<'a> {
    kind: &'a str,
    class: &'a str,
    file: &'a str,
    line: usize,
    column: usize,
    suggestion: Option<&'a str>,
}

pub fn text(AdvisedFinding { finding, file, advice, .. }: &AdvisedFinding<'_>) -> String {
    let kind = if finding.kind == Kind::Missing { "missing" } else { "unused" };
    let (line, column) = (finding.span.line(), finding.span.column());
    let json = Json {
        kind,
        class: &finding.shown(),
        file,
        line,
        column,
        suggestion: advice.meant.as_deref(),
    };
    serde_json::to_string(&json).unwrap_or_default() + "\n"
}
