//! Finds a template's tags and masks them, so that the rest can be read as plain HTML.
//!
//! Start at [`interpolate`]. Each template language is a [`Syntax`] in a file of its own, which
//! recognises one tag at a time with the help of `scanner`. `expression` evaluates the code in a
//! tag.

mod calls;
mod expression;
mod handlebars;
mod jinja;
mod ructe;
mod sailfish;
mod scanner;

pub use calls::note_calls;
pub use handlebars::HANDLEBARS;
pub use jinja::JINJA;
pub use ructe::RUCTE;
pub use sailfish::SAILFISH;
pub use scanner::Syntax;

use super::facts::{FileFacts, NamedTemplate};
use crate::files::{Delimiters, JINJA_DELIMITERS, Syntaxes};
use crate::text::{InterpolatedText, Slot, SpannedText, Tag, TagKind, Text};
use scanner::Scanner;
use std::cell::LazyCell;

/// The template languages whose tags are recognised when a file's name does not identify its
/// language, as with `.html`.
pub const ANY: &[Syntax] = &[HANDLEBARS, JINJA, SAILFISH];

/// The most bytes in the body of a `{% block %}` or `{% macro %}` for it to count as a possible
/// list of classes.
const LONGEST_BLOCK: usize = 300;

/// Replaces a template's tags, such as `{{ name }}`, by filler characters, so that the rest can be
/// parsed as HTML. It also records the possible classes in the tags and in short `{% block %}`s.
pub fn interpolate(
    template: &SpannedText,
    syntaxes: &[Syntax],
    facts: &mut FileFacts,
) -> InterpolatedText {
    mask(template, syntaxes, &JINJA_DELIMITERS, facts)
}

/// Replaces the tags of a template that may be Askama's by filler characters, so that the rest can
/// be parsed as HTML. It uses the custom delimiters in `askama` if there are any, and otherwise the
/// languages in `syntaxes`.
pub fn interpolate_askama(
    template: &SpannedText,
    syntaxes: &[Syntax],
    askama: &Syntaxes,
    facts: &mut FileFacts,
) -> InterpolatedText {
    let (syntaxes, delimiters) = match askama.delimiters() {
        // Packages choose other delimiters in order to leave `{{ .. }}` to a script in the browser.
        Some(chosen) => (&[JINJA, HANDLEBARS][..], chosen),
        None => (syntaxes, &*JINJA_DELIMITERS),
    };
    let interpolated = mask(template, syntaxes, delimiters, facts);
    let tags = interpolated.tags.iter().filter(|_| askama.are_defined());
    let paths =
        tags.filter_map(|it| jinja::named_template(&template[it.range.clone()], delimiters));
    facts
        .templates
        .extend(paths.map(|it| NamedTemplate { path: it.into(), syntaxes: askama.clone() }));
    interpolated
}

fn mask(
    template: &SpannedText,
    syntaxes: &[Syntax],
    delimiters: &Delimiters,
    facts: &mut FileFacts,
) -> InterpolatedText {
    let (mut scanner, mut tags) = (Scanner::new(template, delimiters), Vec::<Tag>::new());
    let mut starts: Vec<_> = syntaxes.iter().flat_map(|it| it.starts).copied().collect();
    for start in delimiters.pairs().iter().filter_map(|[start, _]| start.chars().next()) {
        starts.extend((!syntaxes.is_empty() && !starts.contains(&start)).then_some(start));
    }
    while !starts.is_empty() && scanner.seek(&starts) {
        let found = if scanner.at < scanner.raw_end {
            tag_of_the_browser(&mut scanner)
        } else {
            syntaxes.iter().find_map(|it| (it.tag)(&mut scanner))
        };
        let Some((len, kind)) = found else {
            scanner.at += scanner.rest().chars().next().map_or(1, char::len_utf8);
            continue;
        };
        let code = template.slice(scanner.at..scanner.at + len);
        match kind {
            TagKind::Open | TagKind::Block(_) | TagKind::Definition(_) => scanner.open_tags += 1,
            TagKind::Close => scanner.open_tags = scanner.open_tags.saturating_sub(1),
            _ => {}
        }
        if !matches!(kind, TagKind::Comment) {
            for string in expression::strings(&code) {
                facts.string(string);
            }
        }
        let inside = delimiters.inside(&code).or_else(|| JINJA_DELIMITERS.inside(&code));
        if let TagKind::Value(_) | TagKind::Open = kind {
            calls::note_arguments(&code.part(inside.unwrap_or(&code)), &scanner, facts);
        }
        // A `-` removes the space beside a tag, and so does Handlebars's `~`. A `{{ .. }}` that
        // is not a value, such as `{{#if x}}`, can only be Handlebars.
        let tilde_trims = code.starts_with("{{")
            && (syntaxes.iter().all(|it| it.tilde_trims) || !matches!(kind, TagKind::Value(_)));
        let trims = |mark: Option<u8>| mark == Some(b'-') || (mark == Some(b'~') && tilde_trims);
        let mut marks = inside.unwrap_or_default().bytes();
        let (before, after) = (&template[..scanner.at], &template[scanner.at + len..]);
        let before = if trims(marks.clone().next()) { before.trim_ascii_end() } else { before };
        let after = if trims(marks.next_back()) { after.trim_ascii_start() } else { after };
        scanner.at = template.len() - after.len();
        let start = before.len().max(tags.last().map_or(0, |it| it.range.end));
        tags.push(Tag { range: start..scanner.at, kind });
    }
    let interpolated = InterpolatedText::new(template, tags);
    note_short_blocks(&interpolated, facts);
    interpolated
}

/// Recognises a `{{ .. }}` inside `{% raw %}`, which a script in the browser will fill in.
fn tag_of_the_browser(scanner: &mut Scanner<'_>) -> Option<(usize, TagKind)> {
    let len = scanner.comment("{{", "}}").filter(|len| scanner.at + len <= scanner.raw_end)?;
    Some((len, TagKind::Value(Text::Unknown)))
}

/// Records the body of each short `{% block %}`, `{% macro %}` or `{% set %}` that has no markup,
/// as it may fill a `class` attribute elsewhere.
fn note_short_blocks(interpolated: &InterpolatedText, facts: &mut FileFacts) {
    let (mut open, is_child) =
        (Vec::new(), LazyCell::new(|| interpolated.masked.source.text.contains("extends")));
    for tag in &interpolated.tags {
        let start = match tag.kind {
            TagKind::Open | TagKind::Block(_) | TagKind::Definition(_) => {
                open.push(tag);
                continue;
            }
            TagKind::Close => open.pop(),
            _ => None,
        };
        let Some(Tag { range, kind: kind @ (TagKind::Block(_) | TagKind::Definition(_)) }) = start
        else {
            continue;
        };
        let inside = range.end..tag.range.start;
        let text = interpolated.masked.slice(inside.clone());
        let is_short = text.len() <= LONGEST_BLOCK && !text.contains('<');
        if is_short {
            facts.string(text);
        }
        let slot = match kind {
            TagKind::Block(name) if is_short && *is_child => Slot::Block(name.clone()),
            TagKind::Definition(slot) => slot.clone(),
            _ => continue,
        };
        let text = if is_short { interpolated.text(inside) } else { Text::Unknown };
        facts.names.slots.push((slot, text));
    }
}
