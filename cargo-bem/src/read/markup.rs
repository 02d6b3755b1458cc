//! Decides whether a string with a tag or a `class=` is HTML, and not SQL, a log line or XML.

use crate::ecosystem::markup::ELEMENTS;
use crate::text::{BLANK, HOLE};

/// Returns whether `text` looks like HTML. `start` is the offset of its first tag or `class=`.
pub fn is_html(text: &str, start: usize) -> bool {
    let (before, markup) = text.split_at(start);
    let Some(tag) = markup.strip_prefix('<') else { return is_inside_a_tag(before, markup) };
    let name =
        tag.trim_start_matches('/').split(|c: char| !c.is_ascii_alphanumeric() && c != '-').next();
    let name = name.unwrap_or_default().to_ascii_lowercase();
    if before.contains("<?xml") {
        return matches!(&*name, "html" | "svg");
    }
    // An empty name is interpolated, and a name with a hyphen is a custom element.
    name.is_empty() || name.contains('-') || ELEMENTS.has(&name)
}

/// Returns whether a `class=` in a string with no `<` before it is an HTML attribute. It is if only
/// attributes come before it, or if a `>` follows its value.
fn is_inside_a_tag(before: &str, attribute: &str) -> bool {
    let is_attribute =
        |word: &str| word.contains(['=', '"', '\'', HOLE, BLANK]) && !word.ends_with([',', ':']);
    let after_value = attribute.splitn(3, ['"', '\'']).nth(2).unwrap_or_default();
    // A log line has pairs too, but quotes few of them: `level=info class="Worker"`.
    let is_unquoted = |word: &str| {
        word.split_once('=')
            .is_some_and(|(_, value)| !value.is_empty() && !value.contains(['"', '\'']))
    };
    let in_tag = [before, after_value.split('>').next().unwrap_or_default()];
    let has_unquoted = in_tag.iter().flat_map(|it| it.split_ascii_whitespace()).any(is_unquoted);
    (before.split_ascii_whitespace().all(is_attribute) && !has_unquoted)
        || after_value.trim_start_matches([' ', '/']).starts_with('>')
}
