//! Recognises the tags of Sailfish, such as `<%= value %>`, which hold Rust.

use super::scanner::{Scanner, Syntax, branch};
use crate::text::TagKind;

pub const SAILFISH: Syntax = Syntax { tilde_trims: false, starts: &['<'], tag };

/// Guesses the character that a template uses for the `%` of `<% %>`, as Sailfish lets users choose
/// it.
fn delimiter(template: &str) -> char {
    /// The most characters that are tried as a Sailfish template's replacement for the `%` of
    /// `<% %>`, as each costs a search of the whole text.
    const MOST_TRIED: usize = 8;
    let opening = |(at, _): (usize, &str)| {
        let mark = template[at + 1..].chars().next()?;
        let code = &template[at + 1 + mark.len_utf8()..];
        let starts = ["=", "- ", "+ ", " if ", " for ", " let ", " include!"];
        let is_code = starts.iter().any(|it| code.starts_with(it));
        (is_code && !mark.is_alphanumeric() && !mark.is_whitespace() && !"!/<=>-\"'".contains(mark))
            .then_some(mark)
    };
    let mut marks = template.match_indices('<').filter_map(opening).take(MOST_TRIED);
    marks.find(|mark| template.contains(&format!("{mark}>"))).unwrap_or('%')
}

fn tag(scanner: &mut Scanner<'_>) -> Option<(usize, TagKind)> {
    let mark = *scanner.sailfish_delimiter.get_or_init(|| delimiter(scanner.template));
    let inside =
        scanner.rest().strip_prefix('<')?.strip_prefix(mark).filter(|it| !it.starts_with(mark))?;
    let (open, close) = (format!("<{mark}"), format!("{mark}>"));
    if inside.starts_with('#') {
        return Some((scanner.comment(&open, &close)?, TagKind::Comment));
    }
    let (len, code) = scanner.code(&open, &close)?;
    let kind = match (code.starts_with('}'), code.ends_with('{')) {
        _ if inside.starts_with(['=', '-', '+']) => {
            TagKind::Value(scanner.value(code.trim_start_matches('=')))
        }
        (true, true) => branch(code),
        (false, true) => TagKind::Open,
        (true, false) => TagKind::Close,
        (false, false) => {
            if let Some(assignment) = code.strip_prefix("let ") {
                scanner.assign(assignment.trim_end_matches(';'));
            }
            TagKind::Statement
        }
    };
    Some((len, kind))
}
