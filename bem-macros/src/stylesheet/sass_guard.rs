//! Keeps Sass from overflowing the stack or looping for ever, which would take rustc down too.
//!
//! The embedded compiler has no such limits. So each source is scanned for its depth, and each
//! mixin, function and `@while` begins with a call that fails once a limit is passed.

use crate::limits::DEEPEST_NESTING;
use sasso::{Options, Syntax};
use std::cell::Cell;
use std::rc::Rc;

pub(super) const STACK_SIZE: usize = 256 << 20;
const MOST_STACK_USED: usize = 32 << 20;
const MOST_LOOP_ROUNDS: usize = 200_000;

const CALL_GUARD: &str = "$_bem-guard: bem-guard-call();";
const LOOP_GUARD: &str = "$_bem-guard: bem-guard-loop();";
/// Sass's `null`, as the compiler takes it from a host function.
const NULL: [u8; 1] = [0];

/// Defines the functions that the guards call. Use it on the thread that compiles.
pub(super) fn watch(options: Options<'_>) -> Options<'_> {
    let (base, rounds) = (stack_position(), Cell::new(0));
    let verdict =
        |is_fine: bool, fault: &str| if is_fine { Ok(NULL.into()) } else { Err(fault.to_owned()) };
    let on_call = move |_: &[u8]| {
        verdict(
            base.abs_diff(stack_position()) < MOST_STACK_USED,
            "a mixin or function calls itself without end",
        )
    };
    let on_round = move |_: &[u8]| {
        verdict(
            rounds.replace(rounds.get() + 1) < MOST_LOOP_ROUNDS,
            "`@while` loops pass the limit of 200,000 rounds",
        )
    };
    options
        .with_function("bem-guard-call()", Rc::new(on_call))
        .with_function("bem-guard-loop()", Rc::new(on_round))
}

fn stack_position() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

/// The source with its guards, on the lines where they belong. `None` if it nests too deep.
pub fn guarded(source: &str, syntax: Syntax) -> Option<String> {
    if syntax == Syntax::Sass && indentation_depth(source) > DEEPEST_NESTING {
        return None;
    }
    let (mut text, mut rest) = (String::with_capacity(source.len()), source);
    // The closing character of each open bracket or string, and the guard that awaits its block.
    let (mut open, mut waiting) = (Vec::new(), None);
    while let Some(first) = rest.chars().next() {
        let is_in_string = matches!(open.last(), Some('"' | '\''));
        let up_to = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
        let (mut len, mut guard) = (first.len_utf8(), None);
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
                guard = waiting.take();
            }
            ';' => waiting = None,
            '@' if syntax == Syntax::Scss => waiting = guard_for(&rest[1..]),
            _ => {}
        }
        if open.len() > DEEPEST_NESTING + usize::from(matches!(open.last(), Some('"' | '\''))) {
            return None;
        }
        text.push_str(&rest[..len]);
        text.push_str(guard.unwrap_or_default());
        rest = &rest[len..];
    }
    Some(text)
}

fn guard_for(at_rule: &str) -> Option<&'static str> {
    let mut words = at_rule.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
    match words.next()? {
        // `@function --name` is CSS's own, and passed through.
        "mixin" | "function" if !words.next()?.starts_with("--") => Some(CALL_GUARD),
        "while" => Some(LOOP_GUARD),
        _ => None,
    }
}

/// In one of these, `//` and quotes are just text.
fn is_unquoted_url(text: &str) -> bool {
    let is_url = text.get(..4).is_some_and(|name| name.eq_ignore_ascii_case("url("));
    is_url && text[4..].chars().find(|c| "\"'()".contains(*c)) == Some(')')
}

fn indentation_depth(source: &str) -> usize {
    let (mut indents, mut deepest) = (Vec::new(), 0);
    for line in source.lines().filter(|line| !line.trim().is_empty()) {
        let indent = line.len() - line.trim_start().len();
        indents.truncate(indents.partition_point(|&outer| outer < indent));
        deepest = deepest.max(indents.len());
        indents.push(indent);
    }
    deepest
}
