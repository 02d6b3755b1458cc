//! `cargo bem find`: prints the verdict on each class, and lists its rules, uses and mentions.

mod query;

use crate::index::{About, Index};
use crate::report::{self, Message, printable};
use crate::settings::cli::FindFormat;
use crate::source::{SourceId, Span, Unit, boundary_from};
use rustc_hash::FxHashMap;

/// The most bytes of a source line that `cargo bem find` shows on each side of a class.
const MOST_AROUND: usize = 80;

/// The output of `cargo bem find`, which lists where classes are styled and used.
pub struct Found {
    pub text: String,
    pub messages: Vec<Message>,
    pub has_any_span: bool,
}

/// One line of `cargo bem find`: a location at which a class has a rule, is used, or may be used.
/// This is also the JSON format, which must not change.
#[derive(serde::Serialize)]
struct Row<'a> {
    kind: &'static str,
    class: &'a str,
    file: String,
    line: usize,
    column: usize,
    #[serde(skip)]
    source: String,
    /// An explanation for a location that is not simply a rule or a use of the class itself, such
    /// as ``only the prefix `chip-*` ``.
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
}

pub fn run(arguments: &[String], index: &Index<'_>, format: FindFormat) -> Found {
    let (names, mut files) = (index.names(), FxHashMap::default());
    let (mut parts, mut messages) = (Vec::<String>::new(), Vec::new());
    for class in query::classes(arguments, &names, index) {
        let about = index.about(&class);
        let rows = rows(&class, &about, index, &mut files);
        if rows.is_empty() {
            let meant = index.suggestion(class.trim_end_matches('*'), class.ends_with('*'));
            let offer = report::reasons::offer(meant.as_deref());
            messages.push(Message::Warning(format!("`{class}` has no rule and no use{offer}")));
            continue;
        }
        let verdict = format!(
            "`{class}` {}",
            report::verdict_line(&about, &|it| index.settings.name_of_line(it))
        );
        parts.push(match format {
            FindFormat::Human => human(&verdict, &rows),
            FindFormat::Short => rows.iter().map(short).collect(),
            FindFormat::Json => {
                rows.iter().map(|it| serde_json::to_string(it).unwrap_or_default() + "\n").collect()
            }
        });
        messages.extend((!matches!(format, FindFormat::Human)).then_some(Message::Status(verdict)));
    }
    let text = parts.join(if matches!(format, FindFormat::Human) { "\n" } else { "" });
    Found { text, messages, has_any_span: !parts.is_empty() }
}

/// Returns a line of `cargo bem find` for each location at which `class` has a rule, is used, or
/// may be used. `files` caches the displayed name of each file.
fn rows<'a>(
    class: &'a str,
    about: &About<'_>,
    index: &Index<'_>,
    files: &mut FxHashMap<SourceId, String>,
) -> Vec<Row<'a>> {
    let mut row = |kind, span: &Span, note| Row {
        kind,
        class,
        file: files
            .entry(span.source.id())
            .or_insert_with(|| index.settings.name(span.file()))
            .clone(),
        line: span.line(),
        column: span.column(),
        source: excerpt(span),
        note,
    };
    let mut rows = Vec::new();
    for rule in about.rules.chunk_by(|a, b| a.span == b.span).map(|same| &same[0]) {
        rows.push(row(
            "rule",
            rule.span,
            (rule.name != class).then(|| format!("through `{}`", rule.name)),
        ));
    }
    rows.extend(about.uses.iter().map(|it| row("use", &it.span, report::of_use(it, class))));
    rows.extend(
        about.mentions.iter().map(|it| row("mention", &it.span(), Some(report::of_reference(*it)))),
    );
    rows
}

/// Returns the source line of a span. A long line is cut down to the text near the span.
fn excerpt(span: &Span) -> String {
    let position = span.source.position(span.range.start, Unit::Bytes);
    let (line, at) = (span.source.line(position.line), position.column);

    let (start, end) = (
        boundary_from(line, at.saturating_sub(MOST_AROUND)),
        boundary_from(line, at + span.range.len().min(MOST_AROUND) + MOST_AROUND),
    );
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    [dots(!line[..start].trim().is_empty()), line[start..end].trim(), dots(end < line.len())]
        .concat()
        .replace('\t', " ")
}

impl Row<'_> {
    fn span(&self) -> String {
        format!("{}:{}:{}", self.file, self.line, self.column)
    }

    fn text(&self) -> String {
        self.note
            .as_ref()
            .map_or_else(|| self.source.clone(), |note| format!("{}   ({note})", self.source))
    }
}

fn short(row: &Row<'_>) -> String {
    printable(&format!("{}: {}: `{}`: {}", row.span(), row.kind, row.class, row.text())) + "\n"
}

fn human(verdict: &str, rows: &[Row<'_>]) -> String {
    let (bold, width) = (
        clap::builder::styling::Style::new().bold(),
        rows.iter().map(|it| it.span().chars().count()).max().unwrap_or(0),
    );
    let line = |row: &Row<'_>| {
        printable(&format!("  {:7}  {:width$}  {}", row.kind, row.span(), row.text())) + "\n"
    };
    format!("{bold}{}{bold:#}\n{}", printable(verdict), rows.iter().map(line).collect::<String>())
}
