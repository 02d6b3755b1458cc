//! What `check` would say of the open files, and its suggestions as edits.

use super::answers::Context;
use super::documents::{Documents, path_of};
use super::transport;
use crate::index::{Index, Kind};
use crate::report::{self, AdvisedFinding, printable};
use crate::source::{SourceId, Span};
use gen_lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, DiagnosticSeverity, DiagnosticTag,
    Message, PublishDiagnosticsParams, TextEdit, Uri, WorkspaceEdit,
};
use rustc_hash::FxHashMap;

const METHOD: &str = "textDocument/publishDiagnostics";

/// Tells the editor of each open file that it has edited, or whose findings have changed.
pub fn publish(index: &Index<'_>, documents: &mut Documents) {
    let context = Context { index, documents, shows_markdown: false };
    let sources: Vec<_> =
        documents.open.keys().map(|path| context.source(path).map(|it| it.id())).collect();
    let mut by_file = FxHashMap::<SourceId, Vec<_>>::default();
    // Where `check` would refuse to run, it says nothing of any class.
    if index.styles.require(index.settings).is_ok() {
        let findings = index.findings(|span| sources.contains(&Some(span.source.id())));
        for line in report::lines(&findings, index, false) {
            by_file
                .entry(line.finding.span.source.id())
                .or_default()
                .push(diagnostic(&line, documents));
        }
    }
    for (document, source) in documents.open.values_mut().zip(sources) {
        let diagnostics = source.and_then(|it| by_file.remove(&it)).unwrap_or_default();
        if document.diagnostics.as_ref() != Some(&diagnostics) {
            document.diagnostics = Some(diagnostics.clone());
            transport::notify(
                METHOD,
                PublishDiagnosticsParams {
                    uri: document.uri.clone(),
                    version: Some(document.version),
                    diagnostics,
                },
            );
        }
    }
}

pub fn clear(uri: Uri) {
    transport::notify(
        METHOD,
        PublishDiagnosticsParams { uri, version: None, diagnostics: Vec::new() },
    );
}

fn diagnostic(line: &AdvisedFinding<'_>, documents: &Documents) -> Diagnostic {
    let is_missing = line.finding.kind == Kind::Missing;
    Diagnostic {
        range: documents.range(&line.finding.span),
        severity: Some(if is_missing {
            DiagnosticSeverity::Error
        } else {
            DiagnosticSeverity::Hint
        }),
        code: None,
        code_description: None,
        source: Some("bem".into()),
        message: Message::String(printable(&line.message())),
        tags: (!is_missing).then(|| vec![DiagnosticTag::Unnecessary]),
        related_information: None,
        data: None,
    }
}

pub fn actions(parameters: &CodeActionParams, context: Context<'_>) -> Option<Vec<CodeAction>> {
    let (uri, index) = (&parameters.text_document.uri, context.index);
    let asked = context.span(uri, parameters.range)?;
    // An edit made for a sheet's last good state would land in the wrong place.
    let document = context.documents.open.get(&path_of(uri)?);
    document.is_none_or(|it| *it.text == asked.source.text).then_some(())?;
    let findings = index.findings(|span| span.source.id() == asked.source.id());
    let action = |line: &AdvisedFinding<'_>| {
        let (span, new_text) = edit(line, index)?;
        [&line.finding.span, &span]
            .iter()
            .any(|it| it.reaches(&asked) || asked.reaches(it))
            .then_some(())?;
        let changes = [(
            uri.clone(),
            vec![TextEdit { range: context.documents.range(&span), new_text: new_text.clone() }],
        )];
        Some(CodeAction {
            title: printable(&format!("Change to `{new_text}`")),
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(vec![diagnostic(line, context.documents)]),
            is_preferred: Some(true),
            edit: Some(WorkspaceEdit { changes: Some(changes.into()), ..WorkspaceEdit::default() }),
            ..CodeAction::default()
        })
    };
    Some(report::lines(&findings, index, false).iter().filter_map(action).collect::<Vec<_>>())
        .filter(|it| !it.is_empty())
}

/// The text to replace and what to put there, if the slip is in one piece of the source.
fn edit(
    AdvisedFinding { finding, advice, .. }: &AdvisedFinding<'_>,
    index: &Index<'_>,
) -> Option<(Span, String)> {
    let (class, meant) = (&finding.class, advice.meant.as_ref()?.trim_end_matches('*'));
    let replacement = |piece: std::ops::Range<usize>| {
        meant
            .strip_prefix(class.get(..piece.start)?)?
            .strip_suffix(class.get(piece.end..).unwrap_or_default())
    };
    let uses = index.uses().filter(|it| it.text == *class && it.span == finding.span);
    let names: Vec<_> = uses.flat_map(|it| &it.of_call).flat_map(|it| &it.names).collect();
    if !names.is_empty() {
        // Another delimiter would make another part of the call, and not another name.
        let is_a_name = |text: &&str| {
            !text.is_empty() && !text.starts_with(['-', '_']) && !crate::text::has_delimiter(text)
        };
        return names.iter().find_map(|name| {
            Some((
                name.span.clone(),
                name.casing.typed(replacement(name.in_class.clone()).filter(is_a_name)?),
            ))
        });
    }
    let written = finding.span.text();
    match written.strip_prefix('&') {
        Some(suffix) => {
            Some(format!("&{}", replacement(class.strip_suffix(suffix)?.len()..class.len())?))
        }
        None => {
            class.starts_with(written).then(|| replacement(0..written.len()).map(String::from))?
        }
    }
    .map(|text| (finding.span.clone(), text))
}
