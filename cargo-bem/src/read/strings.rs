//! Reads a string in Rust, a script or an attribute, which may hold HTML or CSS.

use super::facts::{DEEPEST, FileFacts, LinkKind};
use super::{html, markup};
use crate::text::InterpolatedText;

/// Records the possible classes in a string literal, the HTML in it, and the stylesheet that it
/// names if it is a path ending in `.css`.
pub fn read(string: &InterpolatedText, facts: &mut FileFacts) {
    let text = &string.masked;
    let ending = text.split('?').next().and_then(|path| path.rsplit_once('.'));
    let is_url = !text.contains(' ') && ending.is_some_and(|(_, ending)| ending == "css");
    if is_url {
        facts.link(LinkKind::String, text.clone());
    }
    match html::start_in(text).filter(|_| facts.depth < DEEPEST) {
        // What comes before the markup may be the end of an attribute that another string began.
        Some(start) => {
            facts.string(text.slice(0..start));
            facts.depth += 1;
            if markup::is_html(text, start) {
                html::read_from(string, start, facts);
            } else {
                // In case it is HTML after all, its classes still keep their rules.
                let other =
                    InterpolatedText { masked: text.unchecked(), tags: string.tags.clone() };
                html::read_from(&other, start, facts);
            }
            facts.depth -= 1;
        }
        None => facts.string(text.clone()),
    }
}
