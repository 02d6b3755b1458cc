//! The sheets' classes, where a class is written. In a call, rust-analyzer offers them.

use super::answers::Context;
use crate::source::Span;
use gen_lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTextEdit, CompletionList,
    TextDocumentPositionParams, TextEdit,
};

/// In one answer. The editor asks again as the word grows.
const MOST_ITEMS: usize = 200;

pub fn answer(at: &TextDocumentPositionParams, context: Context<'_>) -> Option<CompletionList> {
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
    let inline = index
        .evidence
        .inline_rules
        .beginning_with(typed)
        .filter(|it| !it.is_pattern)
        .map(|it| &*it.name);
    let mut seen = rustc_hash::FxHashSet::default();
    let names: Vec<_> =
        in_sheets.chain(inline).filter(|it| seen.insert(*it)).take(MOST_ITEMS).collect();

    let range = context
        .documents
        .range(&Span::new(&cursor.source, cursor.range.start - typed.len()..cursor.range.start));
    let item = |name: &&str| CompletionItem {
        label: (*name).into(),
        kind: Some(CompletionItemKind::Class),
        text_edit: Some(CompletionItemTextEdit::TextEdit(TextEdit {
            range,
            new_text: (*name).into(),
        })),
        ..CompletionItem::default()
    };
    let (is_incomplete, items) =
        (names.len() == MOST_ITEMS || !typed.is_empty(), names.iter().map(item).collect());
    Some(CompletionList { is_incomplete, items, ..CompletionList::default() })
}
