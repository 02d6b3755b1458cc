//! Keeps Sass from overflowing the stack, which would take rustc down too.
//!
//! The embedded compiler has no limit on depth. So each source is scanned for its nesting, and
//! each mixin and function begins with a call that fails once the stack is deep.

use crate::limits::DEEPEST_NESTING;
use sasso::{Options, Syntax};
use std::rc::Rc;

pub(super) const STACK_SIZE: usize = 256 << 20;
const MOST_STACK_USED: usize = 32 << 20;

pub(super) const ENDLESS: &str = "a mixin or function calls itself without end";
const GUARD: &str = "$_bem-guard: bem-guard();";
/// Sass's `null`, as the compiler takes it from a host function.
const NULL: [u8; 1] = [0];

/// Defines the function that the guards call. Use it on the thread that compiles.
pub(super) fn watch(options: Options<'_>) -> Options<'_> {
    let base = stack_position();
    let guard = move |_: &[u8]| match base.abs_diff(stack_position()) {
        ..MOST_STACK_USED => Ok(NULL.into()),
        _ => Err(ENDLESS.into()),
    };
    options.with_function("bem-guard()", Rc::new(guard))
}

fn stack_position() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

/// The source with its guards. `None` if it nests too deep.
pub(super) fn guarded(source: &str, syntax: Syntax) -> Option<String> {
    let text = guard_braces(source, syntax)?;
    if syntax == Syntax::Sass { guard_indented(&text) } else { Some(text) }
}

fn guard_braces(source: &str, syntax: Syntax) -> Option<String> {
    let (mut text, mut rest) = (String::with_capacity(source.len()), source);
    // The closing character of each open bracket or string, and whether the next block is guarded.
    let (mut open, mut awaits_guard) = (Vec::new(), false);
    while let Some(first) = rest.chars().next() {
        let is_in_string = matches!(open.last(), Some('"' | '\''));
        let up_to = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
        let (mut len, mut guard) = (first.len_utf8(), "");
        match first {
            '\\' => len += rest[1..].chars().next().map_or(0, char::len_utf8),
            '#' if rest.starts_with("#{") => {
                open.push('}');
                len = 2;
            }
            _ if open.last() == Some(&first) || (is_in_string && first == '\n') => _ = open.pop(),
            _ if is_in_string => {}
            '/' if rest.starts_with("/*") => len = up_to("*/"),
            '/' if rest.starts_with("//") && syntax != Syntax::Css => len = up_to("\n"),
            'u' | 'U' if is_unquoted_url(rest) => len = up_to(")"),
            '"' | '\'' => open.push(first),
            '(' => open.push(')'),
            '[' => open.push(']'),
            '{' => {
                open.push('}');
                guard = if std::mem::take(&mut awaits_guard) { GUARD } else { "" };
            }
            ';' => awaits_guard = false,
            '@' if syntax == Syntax::Scss => awaits_guard = needs_guard(&rest[1..]),
            _ => {}
        }
        if open.len() > DEEPEST_NESTING + usize::from(matches!(open.last(), Some('"' | '\''))) {
            return None;
        }
        text.push_str(&rest[..len]);
        text.push_str(guard);
        rest = &rest[len..];
    }
    Some(text)
}

fn needs_guard(at_rule: &str) -> bool {
    let mut words = at_rule.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
    // `@function --name` is CSS's own, and passed through.
    matches!(words.next(), Some("mixin" | "function"))
        && words.next().is_some_and(|name| !name.starts_with("--"))
}

/// In one of these, `//` and quotes are just text.
fn is_unquoted_url(text: &str) -> bool {
    let is_url = text.get(..4).is_some_and(|name| name.eq_ignore_ascii_case("url("));
    is_url && text[4..].chars().find(|c| "\"'()".contains(*c)) == Some(')')
}

fn guard_indented(source: &str) -> Option<String> {
    let (mut text, mut indents, mut awaits_guard) = (String::new(), Vec::new(), false);
    for line in source.lines() {
        let statement = line.trim_start();
        let indent = &line[..line.len() - statement.len()];
        if !statement.is_empty() {
            if awaits_guard && indents.last() < Some(&indent.len()) {
                text.extend([indent, GUARD.trim_end_matches(';'), "\n"]);
            }
            indents.truncate(indents.partition_point(|&outer| outer < indent.len()));
            if indents.len() > DEEPEST_NESTING {
                return None;
            }
            indents.push(indent.len());
            awaits_guard =
                statement.starts_with('=') || statement.strip_prefix('@').is_some_and(needs_guard);
        }
        text.extend([line, "\n"]);
    }
    Some(text)
}
