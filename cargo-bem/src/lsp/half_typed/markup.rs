//! Finds unfinished syntax in HTML and in the tags of a template.

use super::flaws::Flaws;
use super::stylesheet;
use crate::files::Syntaxes;
use crate::lsp::css::Syntax;
use crate::read::read;
use crate::source::Source;
use crate::text::{BLANK, InterpolatedText, TagKind};
use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent as Event};
use html5gum::{Error, Span, Tokenizer, naive_next_state};
use std::path::Path;

/// The delimiters that begin a tag in the usual template languages, for noticing a tag that has no
/// end yet.
const TAG_STARTS: [&str; 4] = ["{{", "{%", "{#", "<%"];

/// Returns the signs that a template's own tags are unfinished, such as a `{{` with no `}}` or an
/// `{% if %}` with no end. `text` is the template as written, with its tags still in it.
pub fn template_flaws(text: &str, template: &InterpolatedText) -> Flaws {
    let mut flaws = Flaws::default();
    // A tag that never ends is not masked.
    flaws.run_ons += TAG_STARTS.iter().map(|it| template.masked.matches(it).count()).sum::<usize>();
    let mut open_blocks = 0_usize;
    for tag in &template.tags {
        // A tag that has lost its end runs to the end of the next such tag.
        let code = text.get(tag.range.clone()).unwrap_or_default().trim_start();
        let has_second_start =
            |it: &&str| code.strip_prefix(*it).is_some_and(|rest| rest.contains(it));
        flaws.note(TAG_STARTS.iter().any(has_second_start));
        match tag.kind {
            TagKind::Open | TagKind::Block(_) | TagKind::Definition(_) => open_blocks += 1,
            TagKind::Close => open_blocks = open_blocks.saturating_sub(1),
            _ => {}
        }
    }
    flaws.run_ons += open_blocks;
    flaws
}

/// Returns the signs that HTML is unfinished, most of which are a browser's parse errors. In
/// `masked`, template tags such as `{{ x }}` are already blanked out.
pub fn html_flaws(masked: &str) -> Flaws {
    let html = masked.replace(BLANK, " ");
    let mut flaws = Flaws::default();
    // The name of the open element whose contents are not markup, such as `style`.
    let mut raw_element = None;
    let mut emitter = CallbackEmitter::new(|event: Event<'_>, span: Span<usize>| {
        let before = html.get(..span.start).unwrap_or_default();
        match event {
            Event::Error(
                Error::EofInTag
                | Error::EofInComment
                | Error::EofInDoctype
                | Error::EofBeforeTagName,
            ) => flaws.ends_open = true,
            Event::Error(
                Error::MissingWhitespaceBetweenAttributes
                | Error::UnexpectedCharacterInAttributeName
                | Error::UnexpectedCharacterInUnquotedAttributeValue
                | Error::IncorrectlyOpenedComment
                | Error::NestedComment,
            ) => flaws.run_ons += 1,
            Event::OpenStartTag { name } => {
                flaws.note(name.contains(&b'<'));
                raw_element =
                    naive_next_state(name).map(|_| String::from_utf8_lossy(name).into_owned());
            }
            Event::EndTag { name } => {
                flaws.note(name.contains(&b'<'));
                raw_element = None;
            }
            // In `class= hidden`, the value is not typed yet, and the next attribute stands in for it.
            Event::AttributeValue { .. } => flaws.note(before.ends_with(char::is_whitespace)),
            // A browser reads a lone `</` as a comment, up to the end of the next tag.
            Event::Comment { value } => {
                let is_real = html.get(span.start..).is_some_and(|it| it.starts_with("<!--"));
                flaws.note(!is_real && value.contains(&b'<'));
            }
            Event::String { value } => {
                if let Some(name) = &raw_element {
                    flaws.add_embedded(raw_text_flaws(name, &String::from_utf8_lossy(value)));
                }
            }
            _ => {}
        }
        None::<()>
    });
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(&html, emitter).for_each(drop);
    flaws.note(raw_element.is_some());
    flaws
}

/// Returns the signs of unfinished syntax in the contents of an element such as `<style>`,
/// `<script>` or `<textarea>`.
fn raw_text_flaws(element: &str, text: &str) -> Flaws {
    let mut flaws = Flaws::default();
    match element {
        "style" => flaws = stylesheet::flaws(text, Syntax::Css),
        "script" => {
            let script = Source::new(Path::new("inline.js"), text);
            flaws.note(read(&script, &Syntaxes::default()).error.is_some());
        }
        _ => {}
    }
    // An element that has no end tag yet runs to the end of the next such element.
    flaws.note(text.contains(&format!("<{element}")));
    flaws
}
