//! Gives each rule that `bem-sheets` read its span in the file where it was written.

use super::rule::Rule;
use super::sass_spans::SassFiles;
use super::sources::Sources;
use crate::class::DefinitionId;
use crate::source::{Provenance, Span};
use crate::text::name_at;
use bem_sheets::Sheets;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Moves the rules out of `sheets`, and finds where each is written in its CSS or Sass source.
/// Every rule is labelled as third-party code, until the caller knows whose stylesheet it is in.
pub fn take_rules(
    sheets: &mut Sheets,
    definition_id: Option<DefinitionId>,
    sources: &mut Sources<'_>,
) -> Vec<Rule> {
    let (mut plain, mut compiled) = (FxHashMap::default(), FxHashMap::default());
    let classes = std::mem::take(&mut sheets.classes).into_iter().map(|it| (it, false));
    let all = classes.chain(std::mem::take(&mut sheets.patterns).into_iter().map(|it| (it, true)));
    let rule = |(bem_sheets::Rule { name, span, needs_use }, is_pattern)| {
        let bem_sheets::SelectorSpan { css, offset, origin } = span?;
        let span = match origin {
            Some(origin) => {
                let files = compiled
                    .entry(Arc::as_ptr(&css))
                    .or_insert_with(|| SassFiles::new(&css, sources));
                files.span(&name, &origin, sources)
            }
            // The user's Sass compiler gave no source map.
            None if !css.sources.is_empty() => {
                let source = sources.read(&css.file);
                Span::of_text(&source, &name).unwrap_or_else(|| Span::new(&source, 0..0))
            }
            None => {
                let source = plain
                    .entry(Arc::as_ptr(&css))
                    .or_insert_with(|| sources.with_text(&css.file, &css.text));
                let range = name_at(&source.text, offset);
                Span::new(source, range)
            }
        };
        Some(Rule {
            name,
            is_pattern,
            needs_use,
            span,
            definition_id,
            provenance: Provenance::Vendor,
            may_be_absent: false,
            css,
            offset,
        })
    };
    all.filter_map(rule).collect()
}
