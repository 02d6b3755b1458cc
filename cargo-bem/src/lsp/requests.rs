//! Passes each request to its handler. The short handlers, which only list locations, are here too.

use super::capabilities::Capabilities;
use super::marks::Published;
use super::positions::Positions;
use super::{completion, context::Context, hover};
use crate::index::Index;
use crate::source::Span;
use gen_lsp_types::{
    Location, ReferenceParams, SymbolKind, TextDocumentPositionParams, WorkspaceSymbolParams,
};
use lsp_server::ErrorCode;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use std::path::Path;

/// The most results of one workspace symbol search. The editor asks again as the query grows.
const MAX_SYMBOLS: usize = 500;

/// The JSON result of a request, or the code and message of its error.
pub type RequestResult = Result<Value, (ErrorCode, String)>;

/// The parts of the server's state that the handler of an editor's request may read.
pub struct Scope<'a> {
    /// The real path of the file that the request is about, if it is about one.
    pub path: Option<&'a Path>,
    /// Returns the index of classes for the workspace of the request's file, or every workspace's
    /// index if the request names no file. It is a function because an index is built only when it
    /// is needed.
    pub indexes: &'a dyn Fn() -> Vec<&'a Index<'a>>,
    pub positions: &'a Positions<'a>,
    pub published: &'a Published,
    pub capabilities: Capabilities,
}

impl<'a> Scope<'a> {
    /// Returns what the handler of a request about one file needs, such as the file's path and its
    /// workspace's index. Returns `None` if no workspace has an index for the file.
    fn context(&self) -> Option<Context<'a>> {
        let &Self { path, positions, capabilities, .. } = self;
        Some(Context { path: path?, index: (self.indexes)().pop()?, positions, capabilities })
    }
}

/// Answers an editor's request by running the handler for `method`. A valid request that has no
/// answer gets `null`.
pub fn dispatch(method: &str, parameters: Value, scope: &Scope<'_>) -> RequestResult {
    match method {
        "textDocument/definition" => run(parameters, |it| definition(it, scope.context()?)),
        "textDocument/references" => run(parameters, |it| references(it, scope.context()?)),
        "textDocument/hover" => run(parameters, |it| hover::hover(it, scope.context()?)),
        "textDocument/completion" => {
            run(parameters, |it| completion::complete(it, scope.context()?))
        }
        "textDocument/codeAction" => {
            run(parameters, |it| scope.published.quick_fixes(scope.path?, it, scope.capabilities))
        }
        "workspace/symbol" => run(parameters, |it| symbols(it, scope)),
        _ => Err((ErrorCode::MethodNotFound, format!("the server does not support `{method}`"))),
    }
}

/// Parses a request's JSON parameters into the type that `handler` takes, calls it, and turns its
/// result into JSON.
fn run<Parameters: DeserializeOwned, Output: Serialize>(
    parameters: Value,
    handler: impl FnOnce(&Parameters) -> Option<Output>,
) -> RequestResult {
    let parameters = serde_json::from_value(parameters)
        .map_err(|why| (ErrorCode::InvalidParams, why.to_string()))?;
    Ok(json!(handler(&parameters)))
}

/// Converts spans to sorted locations without duplicates. Returns `None` if there are none.
fn locations(mut spans: Vec<Span>, context: Context<'_>) -> Option<Vec<Location>> {
    spans.sort_unstable();
    spans.dedup();
    let locations: Vec<_> = spans.iter().filter_map(|it| context.positions.location(it)).collect();
    (!locations.is_empty()).then_some(locations)
}

/// Handles "go to definition" by listing the rules of the class under the cursor.
fn definition(at: &TextDocumentPositionParams, context: Context<'_>) -> Option<Vec<Location>> {
    locations(context.target(at.position)?.definitions(context.index), context)
}

/// Handles "find references" by listing the code that applies or mentions the class under the
/// cursor, and the class's rules if the editor asks for declarations.
fn references(parameters: &ReferenceParams, context: Context<'_>) -> Option<Vec<Location>> {
    let target = context.target(parameters.text_document_position_params.position)?;
    let mut spans = target.references(context.index);
    if parameters.context.include_declaration {
        spans.extend(target.rules(context.index).into_iter().map(|it| it.span.clone()));
    }
    locations(spans, context)
}

/// Lists the rules that match a symbol search, as the protocol's `SymbolInformation`.
///
/// In each workspace, stylesheet rules that begin with the query come first, then stylesheet rules
/// that contain it in any letter case, and then rules inside source files that begin with it.
fn symbols(parameters: &WorkspaceSymbolParams, scope: &Scope<'_>) -> Option<Vec<Value>> {
    let query = parameters.query.trim().trim_start_matches('.');
    let lowercase = query.to_lowercase();
    let contains =
        |name: &str| !name.starts_with(query) && name.to_lowercase().contains(&lowercase);
    let rules = (scope.indexes)().into_iter().flat_map(|index| {
        let inside = index.styles.rules.iter().filter(|it| contains(&it.name));
        let in_sheets = index.styles.rules.beginning_with(query).chain(inside);
        let inline = index.evidence.inline_rules.beginning_with(query);
        in_sheets.map(|it| (&it.name, &it.span)).chain(inline.map(|it| (&it.name, &it.span)))
    });
    // Two workspaces may read the same stylesheet.
    let mut seen = rustc_hash::FxHashSet::default();
    let symbol = |(name, span): (&String, &Span)| {
        let location = scope.positions.location(span)?;
        Some(json!({ "name": name, "kind": SymbolKind::Class, "location": location }))
    };
    let symbols: Vec<_> = rules
        .filter(|(name, span)| seen.insert((*name, span.file(), span.range.start)))
        .filter_map(symbol)
        .take(MAX_SYMBOLS)
        .collect();
    (!symbols.is_empty()).then_some(symbols)
}
