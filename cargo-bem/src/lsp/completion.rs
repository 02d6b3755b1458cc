//! Completes class names in strings that hold classes, such as a `class` attribute.
//!
//! Names inside a macro call are left to rust-analyzer, which already offers them.

use super::context::Context;
use crate::source::Span;
use gen_lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTextEdit as Edit, CompletionList,
    TextDocumentPositionParams, TextEdit,
};

/// The most completions in one response. The editor asks again as the word grows.
const MAX_ITEMS: usize = 200;

/// Lists the classes that match the word before the cursor.
///
/// Stylesheet classes that begin with the word come first, then stylesheet classes that contain it,
/// and then classes of inline rules that begin with it.
pub fn complete(at: &TextDocumentPositionParams, context: Context<'_>) -> Option<CompletionList> {
    let (cursor, index) = (context.cursor(at)?, context.index);
    let in_file =
        index.evidence.class_strings.iter().filter(|it| it.source.id() == cursor.source.id());
    let string = in_file.map(|it| it.span()).find(|it| it.reaches(&cursor))?;
    let before = cursor.source.text.get(string.range.start..cursor.range.start)?;
    let typed = before.rsplit(char::is_whitespace).next().unwrap_or_default();

    let rules = &index.styles.rules;
    let inside = rules.iter().filter(|it| !it.name.starts_with(typed) && it.name.contains(typed));
    let in_sheets =
        rules.beginning_with(typed).chain(inside).filter(|it| !it.is_pattern).map(|it| &*it.name);
    let inline = index.evidence.inline_rules.beginning_with(typed).filter(|it| !it.is_pattern);
    let names = in_sheets.chain(inline.map(|it| &*it.name));

    let word = Span::new(&cursor.source, cursor.range.start - typed.len()..cursor.range.start);
    let range = context.documents.range(&word);
    let item = |name: &str| CompletionItem {
        label: name.into(),
        kind: Some(CompletionItemKind::Class),
        text_edit: Some(Edit::TextEdit(TextEdit { range, new_text: name.into() })),
        ..CompletionItem::default()
    };
    let mut seen = rustc_hash::FxHashSet::default();
    let items: Vec<_> = names.filter(|it| seen.insert(*it)).take(MAX_ITEMS).map(item).collect();
    let is_incomplete = items.len() == MAX_ITEMS || !typed.is_empty();
    Some(CompletionList { is_incomplete, items, ..CompletionList::default() })
}
