//! What the editor says that it supports, and what the server offers in return.

use crate::source::Unit;
use serde_json::{Value, json};

/// The protocol's name for each unit in which columns can be counted, the preferred unit first.
const ENCODINGS: [(&str, Unit); 3] =
    [("utf-8", Unit::Bytes), ("utf-32", Unit::Characters), ("utf-16", Unit::Utf16)];

/// The optional parts of the protocol that the editor has declared. The server sends no others.
#[derive(Clone, Copy)]
#[expect(clippy::struct_excessive_bools, reason = "the protocol declares each one separately")]
pub struct Capabilities {
    /// The unit in which the editor counts columns.
    pub unit: Unit,
    /// Whether the editor can render Markdown in a hover. If not, hovers are plain text.
    pub has_markdown: bool,
    /// Whether the editor supports the diagnostic tag that fades text, which is used for unused
    /// rules.
    pub has_unnecessary_tag: bool,
    /// Whether the editor accepts diagnostics that name the version of their document.
    pub has_diagnostic_versions: bool,
    /// Whether the editor accepts code actions that hold an edit. If not, the server offers no
    /// quick fixes.
    pub has_code_actions: bool,
    /// Whether the editor lets a quick fix be marked as the preferred action.
    pub has_preferred_actions: bool,
}

impl Capabilities {
    /// Reads which optional features the editor supports, from the `capabilities` of its
    /// `initialize` request.
    pub fn new(editor: &Value) -> Self {
        let lists =
            |list: &Value, item: Value| list.as_array().is_some_and(|it| it.contains(&item));
        let is_offered =
            |(name, _): &&(&str, _)| lists(&editor["general"]["positionEncodings"], json!(name));
        let [hover, diagnostics, actions] =
            ["hover", "publishDiagnostics", "codeAction"].map(|it| &editor["textDocument"][it]);
        Self {
            unit: ENCODINGS.iter().find(is_offered).map_or(Unit::Utf16, |(_, unit)| *unit),
            has_markdown: lists(&hover["contentFormat"], json!("markdown")),
            has_unnecessary_tag: lists(&diagnostics["tagSupport"]["valueSet"], json!(1)),
            has_diagnostic_versions: diagnostics["versionSupport"] == true,
            has_code_actions: actions["codeActionLiteralSupport"].is_object(),
            has_preferred_actions: actions["isPreferredSupport"] == true,
        }
    }

    /// Returns the server's response to `initialize`, which lists the features that it offers to
    /// this editor.
    pub fn response(self) -> Value {
        const INCREMENTAL: u8 = 2;
        let encoding = ENCODINGS.iter().find(|(_, unit)| *unit == self.unit).map(|(name, _)| name);
        let mut capabilities = json!({
            "positionEncoding": encoding,
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
            "definitionProvider": true,
            "referencesProvider": true,
            "hoverProvider": true,
            "workspaceSymbolProvider": true,
            "completionProvider": { "triggerCharacters": ["\"", "'", "-", "_", "."] },
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        });
        if self.has_code_actions {
            capabilities["codeActionProvider"] = json!({ "codeActionKinds": ["quickfix"] });
        }
        let server = json!({ "name": "cargo-bem", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": capabilities, "serverInfo": server })
    }
}
