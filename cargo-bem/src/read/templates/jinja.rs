//! Recognises the tags of Jinja and its relatives: Askama, Tera, Liquid, Twig and Nunjucks.

use super::expression::{self, LONGEST_CODE};
use super::scanner::{Scanner, Syntax, branch, words};
use crate::files::Delimiters;
use crate::text::{Name, Slot, TagKind, Text};

pub const JINJA: Syntax = Syntax { tilde_trims: false, starts: &['{'], tag };

/// The most bytes between `endcomment` and the `}` that closes its tag.
const LONGEST_TAG_END: usize = 10;

fn tag(scanner: &mut Scanner<'_>) -> Option<(usize, TagKind)> {
    let marks = scanner.delimiters;
    if let Some(len) = scanner.comment(&marks.comment_start, &marks.comment_end) {
        return Some((nested_comment(scanner.rest(), len, marks).unwrap_or(len), TagKind::Comment));
    }
    if let Some((len, code)) = scanner.code(&marks.expr_start, &marks.expr_end) {
        return Some((len, TagKind::Value(scanner.value(code))));
    }
    // Askama's folder may also hold the templates of another engine, with the usual delimiters.
    let own = scanner.code(&marks.block_start, &marks.block_end);
    let (len, code) = own.or_else(|| scanner.code("{%", "%}"))?;
    let mut words = words(code);
    let keyword = words.next().unwrap_or_default();
    let rest = code.strip_prefix(keyword).unwrap_or_default();
    let kind = match keyword {
        _ if code.starts_with('#') => TagKind::Comment,
        "comment" => {
            let name = scanner.comment("", "endcomment")?;
            let end =
                scanner.rest()[name..].bytes().take(LONGEST_TAG_END).position(|byte| byte == b'}');
            return Some((name + end.map_or(0, |at| at + 1), TagKind::Comment));
        }
        "raw" | "verbatim" => {
            let name = scanner.comment("", &format!("end{keyword}"));
            let end = name.and_then(|name| scanner.rest()[..name].rfind(&marks.block_start));
            scanner.raw_end = scanner.at + end.unwrap_or(0);
            TagKind::Statement
        }
        "for" => {
            scanner.forget(rest.split(" in ").next().unwrap_or_default());
            TagKind::Open
        }
        "if" | "unless" | "match" | "case" => TagKind::Open,
        "block" => TagKind::Block(words.next().unwrap_or_default().into()),
        "macro" => definition(scanner, rest),
        "set" | "capture" if !rest.contains('=') && has_end(scanner, keyword) => {
            let slot = Slot::Capture {
                file: scanner.template.source.id(),
                offset: scanner.template.offset(scanner.at),
            };
            scanner.bind(words.next().unwrap_or_default(), Text::named(Name::Slot(slot.clone())));
            TagKind::Definition(slot)
        }
        "let" | "set" | "set_global" | "assign" | "with" => {
            scanner.assign(rest);
            TagKind::Statement
        }
        "else" => branch(code),
        "elif" | "elsif" | "elseif" | "when" => TagKind::ElseIf,
        "endmacro" => {
            scanner.variables.clear();
            TagKind::Close
        }
        "endif" | "endunless" | "endfor" | "endmatch" | "endcase" | "endblock" | "endcapture"
        | "endset" => TagKind::Close,
        "endwith" | "endwhen" | "endraw" | "endverbatim" | "endcall" => TagKind::Statement,
        "call" => TagKind::Value(scanner.value(rest)),
        _ => TagKind::Value(Text::Unknown),
    };
    Some((len, kind))
}

/// Returns the path in a tag such as `{% include "row.html" %}`, if the tag loads a template.
pub fn named_template<'a>(tag: &'a str, marks: &Delimiters) -> Option<&'a str> {
    let code = tag.trim_ascii().strip_prefix(&marks.block_start)?;
    let is_loading = matches!(words(code).next()?, "include" | "extends" | "import");
    code.split('"').nth(1).filter(|_| is_loading)
}

/// Returns whether an end tag such as `endset` follows. Without one, Askama's `{% set name %}` only
/// declares a name.
fn has_end(scanner: &mut Scanner<'_>, keyword: &str) -> bool {
    scanner.comment("", &format!("end{keyword}")).is_some()
}

/// Reads the signature of a `{% macro %}`, such as `name(a, b="x")`. Each parameter becomes a
/// variable that may hold its default or whatever callers pass.
fn definition(scanner: &mut Scanner<'_>, code: &str) -> TagKind {
    let (name, list) = code.split_once('(').unwrap_or((code, ""));
    let (name, list) = (name.trim(), list.trim_end().strip_suffix(')').unwrap_or_default());
    let given = |key: String| Text::named(Name::Slot(Slot::Argument { of: name.into(), key }));
    for (number, parameter) in expression::arguments(list).into_iter().enumerate() {
        let (key, default) = match parameter.name {
            Some(key) => (key, Some(scanner.value(parameter.value))),
            None => (parameter.value.trim(), None),
        };
        let texts = [given(number.to_string()), given(key.into())].into_iter().chain(default);
        scanner.variables.insert(key.into(), Text::either(texts));
    }
    TagKind::Definition(Slot::Body(name.into()))
}

/// Returns the length of a `{# .. #}` comment that holds other comments, as Askama allows. Jinja's
/// do not nest, so if the marks do not balance, this returns `None` and the first `#}` ends the
/// comment.
fn nested_comment(text: &str, first_end: usize, marks: &Delimiters) -> Option<usize> {
    let (start, end, mut depth) = (&marks.comment_start, &marks.comment_end, 0);
    let is_at = |at: usize, mark: &str| text.as_bytes()[at..].starts_with(mark.as_bytes());
    for at in 0..text.len().min(first_end + 10 * LONGEST_CODE) {
        depth += i32::from(is_at(at, start)) - i32::from(is_at(at, end) && at >= start.len());
        if depth == 0 {
            return Some(at + end.len());
        }
    }
    None
}
