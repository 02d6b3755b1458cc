//! Handlebars and Mustache.

use super::expression;
use super::scanner::{Scanner, Syntax, words};
use crate::text::{TagKind, Text};

pub const HANDLEBARS: Syntax = Syntax { starts: &['{'], tag };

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
        "else" | "^" => TagKind::Else(true),
        _ if words(code).next() == Some("else") => TagKind::Else(false),
        _ if code.starts_with(['#', '^']) => TagKind::Open,
        _ if code.starts_with('/') => TagKind::Close,
        _ => TagKind::Value(expression::value(&scanner.template.part(code))),
    };
    Some((len, kind))
}
