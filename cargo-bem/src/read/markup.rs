//! Whether a string that has a tag or a `class=` is HTML, and not SQL, a log line or XML.

use crate::text::{BLANK, HOLE};

/// The elements of HTML and SVG that a piece of a page may begin with.
const ELEMENTS: &str = "a abbr address area article aside audio b bdi bdo blockquote body br button \
    canvas caption center circle cite code col colgroup data datalist dd defs del details dfn dialog \
    div dl dt ellipse em embed fieldset figcaption figure font footer foreignobject form g h1 h2 h3 \
    h4 h5 h6 head header hgroup hr html i iframe image img input ins kbd label legend li line link \
    main map mark math menu meta meter nav noscript ol optgroup option output p path picture polygon \
    polyline pre progress q rect rp rt ruby s samp script search section select slot small source \
    span stop strong style sub summary sup svg symbol table tbody td template text textarea tfoot th \
    thead time title tr tspan tt u ul use var video wbr";

/// `start` is where the first tag or the `class=` is.
pub fn is_html(text: &str, start: usize) -> bool {
    let (before, markup) = text.split_at(start);
    let Some(tag) = markup.strip_prefix('<') else { return is_inside_a_tag(before, markup) };
    let name =
        tag.trim_start_matches('/').split(|c: char| !c.is_ascii_alphanumeric() && c != '-').next();
    let name = name.unwrap_or_default().to_ascii_lowercase();
    if before.contains("<?xml") {
        return matches!(&*name, "html" | "svg");
    }
    // With no name, a hole gives it.
    name.is_empty() || name.contains('-') || ELEMENTS.split(' ').any(|it| it == name)
}

/// Whether only attributes come before a `class=`, or its tag ends right after its value.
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
