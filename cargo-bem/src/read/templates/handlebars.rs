//! Recognises the tags of Handlebars and Mustache, such as `{{value}}` and `{{#if on}}`.

use super::scanner::{Scanner, Syntax, words};
use crate::text::{TagKind, Text};

pub const HANDLEBARS: Syntax = Syntax { tilde_trims: true, starts: &['{'], tag };

fn tag(scanner: &mut Scanner<'_>) -> Option<(usize, TagKind)> {
    let comments =
        [("{{!--", "--}}"), ("{{~!--", "--~}}"), ("{{~!--", "--}}"), ("{{!", "}}"), ("{{~!", "}}")];
    if let Some(len) = comments.iter().find_map(|(open, close)| scanner.comment(open, close)) {
        return Some((len, TagKind::Comment));
    }
    if let Some((len, _)) = scanner.code("{{{", "}}}") {
        return Some((len, TagKind::Value(Text::Unknown)));
    }
    let (len, code) = scanner.code("{{", "}}")?;
    let kind = match code {
        "else" | "^" => TagKind::Else,
        _ if words(code).next() == Some("else") => TagKind::ElseIf,
        _ if code.starts_with(['#', '^']) => TagKind::Open,
        _ if code.starts_with('/') => TagKind::Close,
        _ => TagKind::Value(scanner.value(code)),
    };
    Some((len, kind))
}
