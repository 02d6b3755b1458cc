//! Completes class names wherever a class is written, such as in a `class` attribute.
//!
//! Names inside a macro call are left to rust-analyzer, which already offers them.

use super::context::{Context, indexed_text};
use super::document::{Document, offset};
use super::half_typed::class_strings;
use super::positions::range_of;
use crate::read::read;
use crate::source::{Source, Span};
use crate::text::is_in_class;
use gen_lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTextEdit as Edit, CompletionList,
    TextDocumentPositionParams, TextEdit,
};
use std::ops::Range;

/// The most completions in one response. The editor asks again as the word grows.
const MAX_ITEMS: usize = 200;

/// Lists the class names to offer as completions for the text before the cursor. Each replaces the
/// whole word.
///
/// Stylesheet classes that begin with that text come first, then stylesheet classes that contain
/// it, and then classes from CSS inside source files, such as a `<style>`, that begin with it.
pub fn complete(at: &TextDocumentPositionParams, context: Context<'_>) -> Option<CompletionList> {
    let Context { path, index, positions, .. } = context;
    let source = positions.current_text(path);
    let cursor = offset(&source, at.position, positions.unit);
    let string = indexed_string(&source, cursor, context)
        .or_else(|| probed_string(&source, cursor, context))?;
    let typed = source.text.get(string.start..cursor)?.rsplit(char::is_whitespace).next()?;
    let rest = source.text.get(cursor..string.end)?.split(char::is_whitespace).next()?;

    let rules = &index.styles.rules;
    let inside = rules.iter().filter(|it| !it.name.starts_with(typed) && it.name.contains(typed));
    let in_sheets =
        rules.beginning_with(typed).chain(inside).filter(|it| !it.is_pattern).map(|it| &*it.name);
    let inline = index.evidence.inline_rules.beginning_with(typed).filter(|it| !it.is_pattern);
    let names = in_sheets.chain(inline.map(|it| &*it.name));

    let word = Span::new(&source, cursor - typed.len()..cursor + rest.len());
    let range = range_of(&word, positions.unit);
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

/// Returns the byte range of the list of classes around the cursor, such as a `class` attribute's
/// value. Returns `None` if the file has been edited since it was indexed.
fn indexed_string(current: &Source, cursor: usize, context: Context<'_>) -> Option<Range<usize>> {
    let indexed = indexed_text(context.index, context.path).filter(|it| it.text == current.text)?;
    let strings = context.index.evidence.class_strings.iter();
    let mut ranges = strings.filter(|it| it.source.id() == indexed.id()).map(|it| it.span().range);
    ranges.find(|it| (it.start..=it.end).contains(&cursor))
}

/// Returns the byte range of a list of classes at the cursor that the index lacks, because the text
/// is unfinished or the list is still empty, as after Maud's `.` or in `{% if a %}{% endif %}`.
///
/// The file is read again with a letter at the end of the cursor's word, to see whether that letter
/// is part of a class. The range ends with the word, as the text after it may be other code.
fn probed_string(current: &Source, cursor: usize, context: Context<'_>) -> Option<Range<usize>> {
    let project = context.index.evidence.outline.project;
    let file = &project.files.sources[project.number_of(context.path)?];
    let after = current.text[cursor..].trim_start_matches(is_in_class);
    let before = &current.text[..current.text.len() - after.len()];
    let is_half_typed =
        context.positions.documents.get(context.path).is_some_and(Document::is_half_typed);
    // The probe may have to close a quote. Maud is recognised only once an element has ended.
    let quoted = ["x\"", "x'", "x`"].into_iter().filter(|_| is_half_typed);
    let element = before.trim_end_matches(is_in_class).ends_with('.').then_some("x;");
    ["x"].into_iter().chain(quoted).chain(element).find_map(|probe| {
        let probed = Source::new(&file.path, &[before, probe, after].concat());
        let strings = class_strings(&read(&probed, &file.syntaxes));
        let string =
            strings.iter().map(|it| it.span().range).find(|it| it.contains(&before.len()))?;
        Some(string.start..before.len())
    })
}
