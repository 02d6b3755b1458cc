//! Publishes the findings of `check` for the open files, and offers its suggestions as quick fixes.

use super::context::Context;
use super::documents::{Documents, path_of};
use super::transport::Client;
use crate::index::{Index, Kind};
use crate::report::{self, AdvisedFinding, printable};
use crate::source::{SourceId, Span};
use gen_lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, DiagnosticSeverity, DiagnosticTag,
    Message, PublishDiagnosticsParams, TextEdit, Uri, WorkspaceEdit,
};
use rustc_hash::FxHashMap;

/// Sends the diagnostics of each open file that was edited, or whose findings have changed.
pub fn publish(index: &Index<'_>, documents: &mut Documents, client: &Client) {
    let context = Context { index, documents, shows_markdown: false };
    let sources: Vec<_> =
        documents.open.keys().map(|path| context.source(path).map(|it| it.id())).collect();
    let mut by_file = FxHashMap::<SourceId, Vec<_>>::default();
    // `check` refuses to run if stylesheets are broken or absent, so no class is reported here
    // either.
    if index.styles.require(index.settings).is_ok() {
        let findings = index.findings(|span| sources.contains(&Some(span.source.id())));
        for advised in report::lines(&findings, index, false) {
            let file = advised.finding.span.source.id();
            by_file.entry(file).or_default().push(diagnostic(&advised, documents));
        }
    }
    for (document, source) in documents.open.values_mut().zip(sources) {
        let diagnostics = source.and_then(|it| by_file.remove(&it)).unwrap_or_default();
        if document.diagnostics.as_ref() != Some(&diagnostics) {
            document.diagnostics = Some(diagnostics.clone());
            send(client, document.uri.clone(), Some(document.version), diagnostics);
        }
    }
}

/// Replaces the diagnostics that the editor shows for a file. An empty list clears them.
pub fn send(client: &Client, uri: Uri, version: Option<i32>, diagnostics: Vec<Diagnostic>) {
    let parameters = PublishDiagnosticsParams { uri, version, diagnostics };
    client.notify("textDocument/publishDiagnostics", parameters);
}

/// Converts a finding to a diagnostic. A class with no rule is an error, and any other finding is a
/// hint that the editor shows as faded text.
fn diagnostic(advised: &AdvisedFinding<'_>, documents: &Documents) -> Diagnostic {
    let is_missing = advised.finding.kind == Kind::Missing;
    let severity = if is_missing { DiagnosticSeverity::Error } else { DiagnosticSeverity::Hint };
    Diagnostic {
        range: documents.range(&advised.finding.span),
        severity: Some(severity),
        code: None,
        code_description: None,
        source: Some("bem".into()),
        message: Message::String(printable(&advised.message())),
        tags: (!is_missing).then(|| vec![DiagnosticTag::Unnecessary]),
        related_information: None,
        data: None,
    }
}

/// Offers a fix for each finding in the requested range that has a "did you mean" suggestion.
pub fn quick_fixes(parameters: &CodeActionParams, context: Context<'_>) -> Option<Vec<CodeAction>> {
    let (uri, index) = (&parameters.text_document.uri, context.index);
    let asked = context.span(uri, parameters.range)?;
    // While a stylesheet is broken, the index keeps its older text. An edit computed from that text
    // would change the wrong bytes.
    let document = context.documents.open.get(&path_of(uri)?);
    document.is_none_or(|it| *it.text == asked.source.text).then_some(())?;
    let findings = index.findings(|span| span.source.id() == asked.source.id());
    let overlaps = |span: &Span| span.reaches(&asked) || asked.reaches(span);
    let action = |advised: &AdvisedFinding<'_>| {
        let (span, new_text) = typo_fix(advised, index)?;
        let title = printable(&format!("Change to `{new_text}`"));
        let range = context.documents.range(&span);
        let changes = [(uri.clone(), vec![TextEdit { range, new_text }])];
        (overlaps(&advised.finding.span) || overlaps(&span)).then(|| CodeAction {
            title,
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(vec![diagnostic(advised, context.documents)]),
            is_preferred: Some(true),
            edit: Some(WorkspaceEdit { changes: Some(changes.into()), ..WorkspaceEdit::default() }),
            ..CodeAction::default()
        })
    };
    Some(report::lines(&findings, index, false).iter().filter_map(action).collect::<Vec<_>>())
        .filter(|it| !it.is_empty())
}

/// Returns the span to replace and its new text, spelled as that source spells it: `title_bar` in a
/// macro call, `&__title-bar` in Sass, or `card__title-bar` in a string.
///
/// Returns `None` if there is no suggestion, or if no edit of a single span can produce it.
fn typo_fix(advised: &AdvisedFinding<'_>, index: &Index<'_>) -> Option<(Span, String)> {
    let AdvisedFinding { finding, advice, .. } = advised;
    let (class, meant) = (&finding.class, advice.meant.as_ref()?.trim_end_matches('*'));
    // Returns the text that turns `class` into `meant` when it replaces the bytes in `piece`.
    let replacement = |piece: std::ops::Range<usize>| {
        let after = class.get(piece.end..).unwrap_or_default();
        meant.strip_prefix(class.get(..piece.start)?)?.strip_suffix(after)
    };
    let uses = index.uses().filter(|it| it.text == *class && it.span == finding.span);
    let names: Vec<_> = uses.flat_map(|it| &it.of_call).flat_map(|it| &it.names).collect();
    if !names.is_empty() {
        // Text with a BEM delimiter would add an element or a modifier, which a new name cannot do.
        let is_a_name = |text: &&str| {
            !text.is_empty() && !text.starts_with(['-', '_']) && !crate::text::has_delimiter(text)
        };
        return names.iter().find_map(|name| {
            let text = replacement(name.in_class.clone()).filter(is_a_name)?;
            Some((name.span.clone(), name.casing.typed(text)))
        });
    }
    let written = finding.span.text();
    let text = match written.strip_prefix('&') {
        Some(suffix) => {
            format!("&{}", replacement(class.strip_suffix(suffix)?.len()..class.len())?)
        }
        None => replacement(0..written.len()).filter(|_| class.starts_with(written))?.into(),
    };
    Some((finding.span.clone(), text))
}
