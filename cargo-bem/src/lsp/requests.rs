//! Passes each request to its handler. The short handlers, which only list locations, are here too.

use super::{completion, context::Context, diagnostics, hover};
use crate::source::Span;
use gen_lsp_types::{
    Location, ReferenceParams, SymbolKind, TextDocumentPositionParams, WorkspaceSymbolParams,
};
use lsp_server::ErrorCode;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

/// The most symbols in one response. The editor asks again as the query grows.
const MAX_SYMBOLS: usize = 500;

/// The JSON result of a request, or the code and message of its error.
pub type RequestResult = Result<Value, (ErrorCode, String)>;

/// Returns the features that the server announces in its response to `initialize`.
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

/// Runs the handler for `method`. `context` is `None` while there is no index, and then every valid
/// request gets `null`.
pub fn dispatch(method: &str, parameters: Value, context: Option<Context<'_>>) -> RequestResult {
    match method {
        "textDocument/definition" => run(definition, parameters, context),
        "textDocument/references" => run(references, parameters, context),
        "textDocument/hover" => run(hover::hover, parameters, context),
        "textDocument/completion" => run(completion::complete, parameters, context),
        "textDocument/codeAction" => run(diagnostics::quick_fixes, parameters, context),
        "workspace/symbol" => run(symbols, parameters, context),
        _ => Err((ErrorCode::MethodNotFound, format!("the server does not support `{method}`"))),
    }
}

/// Parses the parameters into the type that `handler` takes, and turns its result into JSON.
fn run<Parameters: DeserializeOwned, Output: Serialize>(
    handler: fn(&Parameters, Context<'_>) -> Option<Output>,
    parameters: Value,
    context: Option<Context<'_>>,
) -> RequestResult {
    let parameters = serde_json::from_value(parameters)
        .map_err(|why| (ErrorCode::InvalidParams, why.to_string()))?;
    Ok(json!(context.and_then(|context| handler(&parameters, context))))
}

/// Converts spans to sorted locations without duplicates. Returns `None` if there are no spans.
fn locations(mut spans: Vec<Span>, context: Context<'_>) -> Option<Vec<Location>> {
    spans.sort_unstable();
    spans.dedup();
    Some(context.documents.locations(&spans)).filter(|it| !it.is_empty())
}

/// Handles "go to definition" by listing the rules of the class under the cursor.
fn definition(at: &TextDocumentPositionParams, context: Context<'_>) -> Option<Vec<Location>> {
    locations(context.target(at)?.definitions(context.index), context)
}

/// Lists the uses and mentions of the class under the cursor, and its rules if the editor asks.
fn references(parameters: &ReferenceParams, context: Context<'_>) -> Option<Vec<Location>> {
    let target = context.target(&parameters.text_document_position_params)?;
    let mut spans = target.references(context.index);
    if parameters.context.include_declaration {
        spans.extend(target.rules(context.index).into_iter().map(|it| it.span.clone()));
    }
    locations(spans, context)
}

/// Lists the rules that match a symbol search, as the protocol's `SymbolInformation`.
///
/// Stylesheet rules that begin with the query come first, then stylesheet rules that contain it in
/// any letter case, and then inline rules that begin with it.
fn symbols(parameters: &WorkspaceSymbolParams, context: Context<'_>) -> Option<Vec<Value>> {
    let query = parameters.query.trim().trim_start_matches('.');
    let (lowercase, index) = (query.to_lowercase(), context.index);
    let contains =
        |name: &str| !name.starts_with(query) && name.to_lowercase().contains(&lowercase);
    let inside = index.styles.rules.iter().filter(|it| contains(&it.name));
    let in_sheets =
        index.styles.rules.beginning_with(query).chain(inside).map(|it| (&it.name, &it.span));
    let inline = index.evidence.inline_rules.beginning_with(query).map(|it| (&it.name, &it.span));
    let mut rules: Vec<_> = in_sheets.chain(inline).take(MAX_SYMBOLS).collect();
    rules.dedup();
    let locations = context.documents.locations(rules.iter().map(|(_, span)| *span));
    let symbol =
        |((name, _), at)| json!({ "name": name, "kind": SymbolKind::Class, "location": at });
    (!rules.is_empty()).then(|| rules.into_iter().zip(locations).map(symbol).collect())
}
