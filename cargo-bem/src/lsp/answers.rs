//! From a request to its response.

use super::cursor::{self, Target};
use super::documents::{Documents, path_of};
use super::{completion, diagnostics, hover};
use crate::index::Index;
use crate::source::{Source, Span};
use bem_sheets::paths::real;
use gen_lsp_types::{
    BaseSymbolInformation, Location, Range, ReferenceParams, SymbolInformation, SymbolKind,
    TextDocumentPositionParams, Uri, WorkspaceSymbolParams,
};
use lsp_server::{ErrorCode, Request, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;

/// In one answer. The editor asks again as the query grows.
const MOST_SYMBOLS: usize = 500;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub index: &'a Index<'a>,
    pub documents: &'a Documents,
    pub shows_markdown: bool,
}

pub fn capabilities(encoding: &str) -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "positionEncoding": encoding,
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
        "definitionProvider": true,
        "referencesProvider": true,
        "hoverProvider": true,
        "workspaceSymbolProvider": true,
        "completionProvider": { "triggerCharacters": ["\"", "'", "-", "_"] },
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
    })
}

/// With no index, every answer is `null`.
pub fn respond(Request { id, method, params }: Request, context: Option<Context<'_>>) -> Response {
    let answer = || match &*method {
        "textDocument/definition" => run(definition, params, context),
        "textDocument/references" => run(references, params, context),
        "textDocument/hover" => run(hover::answer, params, context),
        "textDocument/completion" => run(completion::answer, params, context),
        "textDocument/codeAction" => run(diagnostics::actions, params, context),
        "workspace/symbol" => run(symbols, params, context),
        _ => Err((ErrorCode::MethodNotFound, format!("`{method}` is not offered"))),
    };
    let fault =
        |_| Err((ErrorCode::InternalError, "`cargo bem` has met a fault of its own".into()));
    match catch_unwind(AssertUnwindSafe(answer)).unwrap_or_else(fault) {
        Ok(result) => Response::new_ok(id, result),
        Err((code, why)) => Response::new_err(id, code as i32, why),
    }
}

fn run<Parameters: DeserializeOwned, Answer: Serialize>(
    answer: fn(&Parameters, Context<'_>) -> Option<Answer>,
    parameters: Value,
    context: Option<Context<'_>>,
) -> Result<Value, (ErrorCode, String)> {
    let parameters = serde_json::from_value(parameters)
        .map_err(|why| (ErrorCode::InvalidParams, why.to_string()))?;
    Ok(json!(context.and_then(|context| answer(&parameters, context))))
}

impl<'a> Context<'a> {
    /// The text that the index has of a file, by its real path.
    pub fn source(self, path: &Path) -> Option<&'a Arc<Source>> {
        let (project, settings) = (self.index.evidence.outline.project, self.index.settings);
        let of_code = || Some(&project.readings[project.number_of(path)?].as_ref().ok()?.source);
        let of_manifest = || {
            let entries = settings
                .allow
                .iter()
                .chain(&settings.keep)
                .filter(|_| path.ends_with("Cargo.toml"));
            entries.map(|it| &it.span.source).find(|it| real(&it.path) == path)
        };
        self.index.styles.source(path).or_else(of_code).or_else(of_manifest)
    }

    pub fn span(self, uri: &Uri, range: Range) -> Option<Span> {
        Some(self.documents.span(self.source(&path_of(uri)?)?, range))
    }

    pub fn cursor(
        self,
        TextDocumentPositionParams { text_document, position }: &TextDocumentPositionParams,
    ) -> Option<Span> {
        self.span(&text_document.uri, Range { start: *position, end: *position })
    }

    pub fn target(self, at: &TextDocumentPositionParams) -> Option<Target<'a>> {
        cursor::target(self.index, &self.cursor(at)?)
    }

    /// Each once, or `None` if there is none.
    fn locations(self, mut spans: Vec<Span>) -> Option<Vec<Location>> {
        spans.sort_unstable();
        spans.dedup();
        Some(self.documents.locations(&spans)).filter(|it| !it.is_empty())
    }
}

fn definition(at: &TextDocumentPositionParams, context: Context<'_>) -> Option<Vec<Location>> {
    context.locations(context.target(at)?.definitions(context.index))
}

fn references(parameters: &ReferenceParams, context: Context<'_>) -> Option<Vec<Location>> {
    let target = context.target(&parameters.text_document_position_params)?;
    let mut spans = target.references(context.index);
    if parameters.context.include_declaration {
        spans.extend(target.rules(context.index).into_iter().map(|it| it.span.clone()));
    }
    context.locations(spans)
}

#[expect(deprecated, reason = "the protocol's type still has the field")]
fn symbols(
    parameters: &WorkspaceSymbolParams,
    Context { index, documents, .. }: Context<'_>,
) -> Option<Vec<SymbolInformation>> {
    let query = parameters.query.trim().trim_start_matches('.');
    let lowercase = query.to_lowercase();
    let inside =
        index.styles.rules.iter().filter(|it| {
            !it.name.starts_with(query) && it.name.to_lowercase().contains(&lowercase)
        });
    let in_sheets =
        index.styles.rules.beginning_with(query).chain(inside).map(|it| (&it.name, &it.span));
    let inline = index.evidence.inline_rules.beginning_with(query).map(|it| (&it.name, &it.span));
    let mut rules: Vec<_> = in_sheets.chain(inline).take(MOST_SYMBOLS).collect();
    rules.dedup();
    let locations = documents.locations(rules.iter().map(|(_, span)| *span));
    let symbol = |((name, _), location): (&(&String, _), _)| {
        let base = BaseSymbolInformation {
            name: String::clone(name),
            kind: SymbolKind::Class,
            tags: None,
            container_name: None,
        };
        SymbolInformation { deprecated: None, location, base_symbol_information: base }
    };
    (!rules.is_empty()).then(|| rules.iter().zip(locations).map(symbol).collect())
}
