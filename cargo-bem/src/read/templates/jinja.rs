//! Jinja, and its relatives Askama, Tera, Liquid, Twig and Nunjucks.

use super::expression;
use super::scanner::{LONGEST_CODE, Scanner, Syntax, words};
use crate::text::{TagKind, Text};

pub const JINJA: Syntax = Syntax { starts: &['{'], tag };

fn tag(scanner: &mut Scanner<'_>) -> Option<(usize, TagKind)> {
    if let Some(len) = scanner.comment("{#", "#}") {
        return Some((nested_comment(scanner.rest(), len).unwrap_or(len), TagKind::Comment));
    }
    if let Some((len, code)) = scanner.code("{{", "}}") {
        return Some((len, TagKind::Value(expression::value(&scanner.template.part(code)))));
    }
    let (len, code) = scanner.code("{%", "%}")?;
    let mut words = words(code);
    let kind = match words.next().unwrap_or_default() {
        _ if code.starts_with('#') => TagKind::Comment,
        "comment" => {
            let name = scanner.comment("", "endcomment")?;
            let end = scanner.rest()[name..].bytes().take(10).position(|byte| byte == b'}');
            return Some((name + end.map_or(0, |at| at + 1), TagKind::Comment));
        }
        "if" | "unless" | "for" | "match" | "case" => TagKind::Open,
        // Liquid's `capture` is a name for some text too.
        "block" | "capture" => TagKind::Block(words.next().unwrap_or_default().into()),
        "else" => TagKind::Else(words.next().is_none()),
        "elif" | "elsif" | "elseif" | "when" => TagKind::Else(false),
        "endif" | "endunless" | "endfor" | "endmatch" | "endcase" | "endblock" | "endcapture" => {
            TagKind::Close
        }
        "let" | "set" | "assign" | "with" | "endwith" | "endwhen" | "raw" | "endraw" => {
            TagKind::Statement
        }
        _ => TagKind::Value(Text::Unknown),
    };
    Some((len, kind))
}

/// Askama's comments nest. Jinja's do not, so with no end for each start, the first end holds.
fn nested_comment(text: &str, first_end: usize) -> Option<usize> {
    let (mut depth, near) = (0, text.as_bytes().windows(2).take(first_end + 10 * LONGEST_CODE));
    for (at, pair) in near.enumerate() {
        depth += i32::from(pair == b"{#") - i32::from(pair == b"#}" && at > 1);
        if depth == 0 {
            return Some(at + 2);
        }
    }
    None
}
