//! Gives each rule that `bem-sheets` read its place in the file where it was written.

use super::rule::{Owner, Rule};
use super::sass_places::SassFiles;
use super::sources::Sources;
use crate::place::Place;
use crate::text::name_at;
use crate::uses::Key;
use bem_sheets::Sheets;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Each is taken for a library's until its sheet is known.
pub fn take_rules(sheets: &mut Sheets, key: Option<Key>, sources: &mut Sources<'_>) -> Vec<Rule> {
    let (mut plain, mut compiled) = (FxHashMap::default(), FxHashMap::default());
    let classes = std::mem::take(&mut sheets.classes).into_iter().map(|it| (it, false));
    let all = classes.chain(std::mem::take(&mut sheets.patterns).into_iter().map(|it| (it, true)));
    let rule = |(bem_sheets::Rule { name, place, needs_use }, is_pattern)| {
        let bem_sheets::Place { css, offset, origin } = place?;
        let place = match origin {
            Some(origin) => {
                let files = compiled
                    .entry(Arc::as_ptr(&css))
                    .or_insert_with(|| SassFiles::new(&css, sources));
                files.place(&name, &origin, sources)
            }
            // A `sass-command` gave no source map.
            None if !css.sources.is_empty() => {
                let source = sources.read(&css.file);
                Place::of_text(&source, &name).unwrap_or_else(|| Place::new(&source, 0..0))
            }
            None => {
                let source = plain
                    .entry(Arc::as_ptr(&css))
                    .or_insert_with(|| sources.with_text(&css.file, &css.text));
                let range = name_at(&source.text, offset);
                Place::new(source, range)
            }
        };
        Some(Rule {
            name,
            is_pattern,
            needs_use,
            place,
            key,
            owner: Owner::Vendor,
            may_be_absent: false,
            css,
            offset,
        })
    };
    all.filter_map(rule).collect()
}
