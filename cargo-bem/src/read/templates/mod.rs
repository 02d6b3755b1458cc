//! Finds a template's own tags. Each language is a [`Syntax`] in a file of its own.

mod expression;
mod handlebars;
mod jinja;
mod ructe;
mod sailfish;
mod scanner;

pub use handlebars::HANDLEBARS;
pub use jinja::JINJA;
pub use ructe::RUCTE;
pub use sailfish::SAILFISH;
pub use scanner::Syntax;

use super::notes::Notes;
use crate::text::{Passage, Tag, TagKind, Woven};
use scanner::Scanner;
use std::cell::LazyCell;

/// For a file whose name does not tell its language.
pub const ANY: &[Syntax] = &[HANDLEBARS, JINJA, SAILFISH];

/// Bytes of a block that may still be a list of classes.
const LONGEST_BLOCK: usize = 300;

/// Masks the tags, and notes the strings in them.
pub fn weave(template: &Passage, syntaxes: &[Syntax], notes: &mut Notes) -> Woven {
    let (mut scanner, mut tags) = (Scanner::new(template), Vec::<Tag>::new());
    let starts: Vec<_> = syntaxes.iter().flat_map(|it| it.starts).copied().collect();
    while !starts.is_empty() && scanner.seek(&starts) {
        let Some((len, kind)) = syntaxes.iter().find_map(|it| (it.tag)(&mut scanner)) else {
            scanner.at += 1;
            continue;
        };
        let code = template.slice(scanner.at..scanner.at + len);
        if !matches!(kind, TagKind::Comment) {
            notes.strings.extend(expression::strings(&code));
        }
        // A tag such as `{%- if a -%}` removes the space beside it.
        let trims = |mark: Option<u8>| code.starts_with('{') && matches!(mark, Some(b'-' | b'~'));
        let (before, after) = (&template[..scanner.at], &template[scanner.at + len..]);
        let before = if trims(code.bytes().nth(2)) { before.trim_ascii_end() } else { before };
        let after = if trims(code.bytes().nth_back(2)) { after.trim_ascii_start() } else { after };
        scanner.at = template.len() - after.len();
        let start = before.len().max(tags.last().map_or(0, |it| it.range.end));
        tags.push(Tag { range: start..scanner.at, kind });
    }
    let woven = Woven::new(template, tags);
    note_short_blocks(&woven, notes);
    woven
}

/// A block with no markup may fill a `class` of the parent template.
fn note_short_blocks(woven: &Woven, notes: &mut Notes) {
    let (mut open, is_child) =
        (Vec::new(), LazyCell::new(|| woven.masked.source.text.contains("extends")));
    for tag in &woven.tags {
        match tag.kind {
            TagKind::Open | TagKind::Block(_) => open.push(tag),
            TagKind::Close => {
                let Some(Tag { range, kind: TagKind::Block(name) }) = open.pop() else { continue };
                let inside = range.end..tag.range.start;
                let text = woven.masked.slice(inside.clone());
                if text.len() <= LONGEST_BLOCK && !text.contains('<') {
                    notes.strings.push(text);
                    if *is_child {
                        notes.names.replace_block(name, woven.text(inside));
                    }
                }
            }
            _ => {}
        }
    }
}
